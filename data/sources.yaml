format: 1
sources:
  qis-premium:
    title: Premium risk calibrations by line and study
    kind: published
    file: raw/qis-premium.csv
    sha256: a7e055244271752b47bcda24317b7f8d0c3c0cb4f50d4d0462044fb8f5c20b7c
    citation: Frezal (2020), chapter 1, Figure A3
    terms: Figures transcribed from a published thesis
  qis-reserve:
    title: Reserve risk calibrations by line and study
    kind: published
    file: raw/qis-reserve.csv
    sha256: eae34e0852f1b9aa72677a15b96d23913f1e238f6e610838c30a78e951988c47
    citation: Frezal (2020), chapter 1, Figure A4
    terms: Figures transcribed from a published thesis
  qis-margins:
    title: Printed margins of the two calibration tables
    kind: published
    file: raw/qis-margins.csv
    sha256: 35dc20900d8ec11f1d402c102a8226b2123c2b6119f6817b41a15ea1857f4255
    citation: Frezal (2020), chapter 1, Figures A3 and A4
    terms: Figures transcribed from a published thesis
  qis-internal-model:
    title: Signal and noise in one insurer's internal model
    kind: published
    file: raw/qis-internal-model.csv
    sha256: 884c48cf307f496adab3447bc430e236757fece951a210dfec8e094c91fa3269
    citation: Frezal (2020), chapter 1, Figure 4
    terms: Figures transcribed from a published thesis
  qis-quartiles:
    title: Quartiles of volatility between firms
    kind: published
    file: raw/qis-quartiles.csv
    sha256: bf197dce5c96c5e1dc245ba0909b379a3ddbc6ae1be6d3449e90de793996cdb1
    citation: Frezal (2020), chapter 1, Figures 5 and 6
    terms: Figures transcribed from a published thesis
  qis-methods:
    title: Methods that fitted best and methods retained
    kind: published
    file: raw/qis-methods.csv
    sha256: 351d8a501be7523de40fef017a88027932293e8becd682a8214b6d8be9046375
    citation: Frezal (2020), chapter 1, Figure 8
    terms: Figures transcribed from a published thesis
  qis-proposals:
    title: Best-fitting and proposed average calibrations
    kind: published
    file: raw/qis-proposals.csv
    sha256: d27f885cef17e5b89b0a5376c39359c49aca20dc733c69202387201af0eeaa65
    citation: Frezal (2020), chapter 1, Figure 9
    terms: Figures transcribed from a published thesis
  qis-method-spreads:
    title: Ratios between the estimates of different methods
    kind: published
    file: raw/qis-method-spreads.csv
    sha256: a9fd4a2781b0d4e71d4288da3e1c8509a0a66862027e3db5756345e56a6ab144
    citation: Frezal (2020), chapter 1, Figures 10 and 11
    terms: Figures transcribed from a published thesis
  qis-correlations:
    title: Correlations between non-life lines
    kind: published
    file: raw/qis-correlations.csv
    sha256: 3179e9a1ded0f0116db9ed2e4c542adf8851f38b0486cb1a5b92200074a9781f
    citation: Delegated Regulation (EU) 2015/35, Annex IV, segments 1 to 9
    terms: Figures from European Union law
