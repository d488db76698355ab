format: 1
sources:
  resistance-bonds:
    title: Corporate bonds and their resistance
    kind: published
    file: raw/resistance-bonds.csv
    sha256: 6174f3456c539a6c9daf01fdf70f0a1170ce9eba222db3409d1edd88ba9db788
    citation: Amundi Recherche Quantitative, Procyclicité des classes d'actifs dans Solvency II, the table in "Le crédit"
    terms: Figures transcribed from a published note
  equity-index:
    title: EURO STOXX 50, daily closes
    kind: external
    file: equity/eurostoxx50_daily_1986_2015.csv
    sha256: 4630c067e48253f29c3c52bac1b16c1c94f9132b281d06c69e5b66af084f18c7
    citation: EURO STOXX 50 closes, 1986 to 2015, as distributed in the R package qrmdata
    terms: The package is under the GPL. The closes are not redistributed here
    obtain: Install the R package qrmdata from CRAN, and save its EURO STOXX 50 series as CSV with the columns date and close.
