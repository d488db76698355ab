survey:
  # The level of every test. Intervals cover the rest.
  alpha: 0.05
  # The power at which an effect counts as detectable.
  power: 0.8
  # Resamples for each bootstrap interval.
  draws: 2000
  # No summary describes fewer people than this.
  smallest_group: 5
  # Set to true to let individual answers into build/: extremes, small groups, each point of a Q-Q plot.
  individual_answers: false
  # The ratios that the draft of case C2 removes, as "2009:1 2010:2", or inferred from Table 7.6.
  draft: inferred
  # Our assumption: an inferred draft is the ratios that at least this share of direct reviewers removed.
  draft_share: 0.5
  # Our assumption, for the simulation alone: normal answers, alike in every arm, where none are printed.
  unprinted:
    q1_1y: { mean: 265, sd: 6 }
    q1_5y: { mean: 275, sd: 15 }
    q3_1y: { mean: 100, sd: 10 }
    q3_5y: { mean: 100, sd: 10 }
    confidence_sd: 20
