format: 1
sources:
  pension-groups:
    title: Policyholders of the pension portfolio
    kind: published
    file: raw/pension-groups.csv
    sha256: c40b727467c3634bffd04b6ca1c5f9240b31926ae0ef6bba4d0e1377de9f023d
    citation: Frezal (2020), chapter 2, footnote 43
    terms: Figures transcribed from a published thesis
  pension-bonds:
    title: Bonds of the pension portfolio
    kind: published
    file: raw/pension-bonds.csv
    sha256: d78bfcdd6245f6bdc221b454658528ae3a729f18ab2ca7951b75a40b41f4d461
    citation: Frezal (2020), chapter 2, footnote 44
    terms: Figures transcribed from a published thesis
  spread-factors:
    title: Spread risk factors for rated bonds
    kind: published
    file: raw/spread-factors.csv
    sha256: e88a811e1db58fbb583be4c707e2aaf699fb5c173017634a9406aa3dc1e3a2ca
    citation: Delegated Regulation (EU) 2015/35, Article 176(3), as amended
    terms: Figures transcribed from the law
  mortality:
    title: TGF05 cohort life table
    kind: external
    file: mortality/TGF05.csv
    sha256: 9b3511f6d7e3be41e7ef58dd47c619c1856ba0c8df0c3fd38e43c3172e0ffc7b
    citation: French regulatory table for women's annuities, as distributed in the R package CASdatasets
    terms: The package is under the GPL, version 2 or later. Not redistributed here
    obtain: >-
      Export the table TGF05 of the R package CASdatasets (github.com/dutangc/CASdatasets) as TGF05.csv,
      with the columns x, lx1900, lx1901 and so on. Any life table also works, through --input mortality=<file>
  yield-curves:
    title: German government yield curves
    kind: external
    file: curves/bundesbank_svensson_params_daily.csv
    sha256: 8974b2f4eaf001889700f44b33732ae667f6310f21a6e498d1a668e01668e73c
    citation: Deutsche Bundesbank, daily Svensson parameters, 1997 to 2025, from a public copy
    terms: The publisher's terms were not seen. Not redistributed here
    obtain: >-
      Take the daily parameters of the term structure of listed Federal securities from the Bundesbank's
      time series, as a table with the columns date, beta0 to beta3 (in percent), tau1 and tau2.
      An EIOPA workbook or a table of spot rates also works, through --input yield-curves=<file>
