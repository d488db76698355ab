format: 1
sources:
  returns:
    title: Macrohistory Database, release 6
    kind: external
    file: returns/JSTdatasetR6.xlsx
    sha256: cb58592f2bf918ea025f7f76307ed23ea25f3622ddda54c3fdfd721788f09d19
    alternatives:
      - file: returns/jst_R6_returns.csv
        sha256: 0529888c96ad93a05ca23f313d226fd999ed0b73f9622bb9e1548000cc90ddf6
    url: https://www.macrohistory.net/app/download/9834512569/JSTdatasetR6.xlsx
    obtain: Download the Excel workbook of release 6 from https://www.macrohistory.net/database/
    citation: >-
      Jordà, Knoll, Kuvshinov, Schularick and Taylor (2019), The Rate of Return on Everything, 1870-2015,
      Quarterly Journal of Economics 134; Jordà, Schularick and Taylor (2017), Macrofinancial History and
      the New Business Cycle Facts, NBER Macroeconomics Annual 31
    terms: CC BY-NC-SA 4.0 (attribution, no commercial use, share alike)
  returns-printed-statistics:
    title: Printed means and volatilities of returns
    kind: published
    file: raw/returns-printed-statistics.csv
    sha256: dcc0cb7da6bff3aa347fb348b900687cc26614b48d2e648180b4ab776ba078af
    citation: Institut Louis Bachelier (2021), Table 2
    terms: Figures transcribed from a published note
  returns-printed-var:
    title: Printed estimates of the autoregression
    kind: published
    file: raw/returns-printed-var.csv
    sha256: 90974dcc223826ee4a5b7b2b96a6d2ee565901637ecb2bc8ced56ca89f1c2fbd
    citation: Institut Louis Bachelier (2021), Table 3
    terms: Figures transcribed from a published note
