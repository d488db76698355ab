format: 1
sources:
  decision-table:
    title: Payoffs of actions under scenarios
    kind: simulated
    citation: Invented for illustration, after the asset allocation example of Frezal (2020), chapter 3, Appendix B
    terms: Part of this project
