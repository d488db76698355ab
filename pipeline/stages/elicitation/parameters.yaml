elicitation:
  # The families to choose among; a tie goes to the first. logt3, a log-Student, may be added.
  families: [normal, t3, gamma, lognormal, beta]
  # The probabilities at which quantiles are reported.
  probabilities: [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995]
  # Our assumption, for the simulation alone: experts on case C1, in millions of euros.
  simulation:
    experts: 4
    # The middle of the peak that the dissertation reports for its consensus, 275 to 300.
    median: 287.5
    # The standard deviation, in logarithms, between the experts' medians and of each one's belief.
    disagreement: 0.12
    uncertainty: 0.15
