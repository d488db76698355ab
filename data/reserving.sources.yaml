format: 1
sources:
  triangle-c1:
    title: Case C1, motor liability (synthetic claims, thousands of euros)
    kind: published
    file: raw/triangles/c1.csv
    sha256: 9b5a73151b5b4f9a446382a86e8838bbdfc265a81332ff8fd63ddeb42cb68f69
    citation: Chabert, Table B.1
    terms: Figures transcribed from a published dissertation
  triangle-c2:
    title: Case C2, motor damage (synthetic claims, thousands of euros)
    kind: published
    file: raw/triangles/c2.csv
    sha256: 113e59d1c0ed6a09632dc93ac99236c4d5973631b8b4739baf081cc77e5d3064
    citation: Chabert, Table B.3
    terms: Figures transcribed from a published dissertation
  triangle-c3:
    title: Case C3, household (synthetic claims, thousands of euros)
    kind: published
    file: raw/triangles/c3.csv
    sha256: f6b72ab61ec3b4fc831857983a253523b9233d811b2e2f99b4c2e14cdcf7c8db
    citation: Chabert, Table B.7
    terms: Figures transcribed from a published dissertation
  triangle-c4:
    title: Case C4, fire (synthetic claims, thousands of euros)
    kind: published
    file: raw/triangles/c4.csv
    sha256: ea40c04f02498a5edbf468feb4e90cbad91d2b820a0cc409f1d3c450881589bf
    citation: Chabert, Table B.11
    terms: Figures transcribed from a published dissertation
  triangle-c5:
    title: Case C5, case C3 rescaled (synthetic claims, thousands of euros)
    kind: published
    file: raw/triangles/c5.csv
    sha256: f17a49b3fbd75fb8ad53a827d40b8ca14ce9e1d159a8af2059dfd20943f9a463
    citation: Chabert, Table B.15, with one cell inferred
    terms: Figures transcribed from a published dissertation
  triangle-*:
    title: A triangle of your own
    kind: own
    folder: raw/triangles
    citation: Supplied by the user
    terms: The user's own
  exclusion-rates-c2:
    title: Shares of respondents who excluded each link ratio of case C2
    kind: published
    file: raw/exclusion-rates-c2.csv
    sha256: cdc6e678357cb648a6d98ed646362abf059a7555390a1bb77024f9ae86d93b99
    citation: Chabert, Tables 7.6 and 7.12
    terms: Figures transcribed from a published dissertation
  exclusion-rates-c4:
    title: Shares of respondents who excluded each link ratio of case C4
    kind: published
    file: raw/exclusion-rates-c4.csv
    sha256: 389ace5b4dfe7f05e1401a13296a3d68e64a6932d854d512252a03a4150bf313
    citation: Chabert, Table 7.9
    terms: Figures transcribed from a published dissertation
  link-ratios:
    title: Link ratios of cases C1 to C5, as printed
    kind: published
    file: raw/link-ratios.csv
    sha256: e82672009d3f43d78aaa998cad6eb84658ec8d011bad50f541520dd9d1fb6d01
    citation: Chabert, Tables B.2, B.4, B.8, B.12 and B.16
    terms: Figures transcribed from a published dissertation
  calendar-counts:
    title: Counts of the calendar-year test for cases C1 to C4, as printed
    kind: published
    file: raw/calendar-counts.csv
    sha256: de0826420a1f09da3c2861dde92b00ce0175b3b7cf012c5fc39e3d89e2dd1c23
    citation: Chabert, Tables 4.3, B.6, B.10 and B.14
    terms: Figures transcribed from a published dissertation
  schedule-p:
    title: Paid triangles of United States insurers, from Schedule P
    kind: external
    file: triangles/clrd.csv
    sha256: 5785a95d5d24943f601a9c46b83cb313ba5109a374331a71e28a86eb702d9eef
    citation: Casualty Actuarial Society, loss reserve database, as copied in chainladder-python
    terms: The copy used is under the Mozilla Public License 2.0; the publisher's own terms were not seen
    obtain: It is the sample file clrd.csv of the repository casact/chainladder-python.
