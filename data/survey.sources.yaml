format: 1
sources:
  survey-published:
    title: Aggregate results of a survey of actuaries
    kind: published
    file: raw/survey-published.csv
    sha256: 811a17105f3bb0a7435ced20c27640e0b5f5863fc8c5146732c72dd2ead8dbf3
    citation: Chabert, Tables 4.5, 7.1 to 7.14 and C.1, and chapters 6 and 8
    terms: Figures transcribed from a published dissertation
  survey-responses:
    title: Answers to the survey, one row an answer
    kind: simulated
    private: true
    citation: Simulated to match the aggregates that Chabert prints
    terms: Invented data. The study's own responses are confidential
  elicitation:
    title: Experts' limits and quartiles
    kind: simulated
    citation: Simulated, since Chabert does not print the experts' figures
    terms: Invented data
  elicitation-consensus:
    title: The limits and quartiles that the experts agreed on
    kind: own
    citation: Supplied by the user
    terms: The user's own
  framing-experiment:
    title: Many Labs 1, gain and loss framing
    kind: external
    file: experiments/manylabs1_gainloss.csv
    sha256: 12f11d3be54b0c4b393c022c8a25720049b1e4abb1e092e81615fc8e4343d018
    citation: Klein et al. (2014), Many Labs 1
    terms: CC0
    obtain: >-
      Take the gain-loss item of the Many Labs 1 data (osf.io/wx7ck) and save it as frame,choice.
      Ours comes from the copy in the GitHub repository kunalmokashi/Machine-Learning-Project.
  anchoring-experiment:
    title: Many Labs 1, anchoring
    kind: external
    file: experiments/manylabs1_anchoring.csv
    sha256: 5bfda9ce406f7375cb2a61185e1541da6ffc07b3da4bbd501781f321e5fb4643
    citation: Klein et al. (2014), Many Labs 1
    terms: CC BY 4.0, for the extract in the GitHub repository CasGoos/measurement_and_replication
    obtain: >-
      Take the four anchoring items of the Many Labs 1 data (osf.io/wx7ck) and save them as
      item,condition,anchor,estimate. Ours come from the extract named in the terms.
