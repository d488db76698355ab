reserving:
  # Each case's exclusions, factors, tail and prior: see docs/inputs/triangles.md.
  cases:
    c5:
      # Our assumption, in thousands of euros for each origin: the paper prints no premiums.
      premium: 35000
      # Our assumption: the loss ratio expected before any claim is seen.
      loss_ratio: 0.7
  # Bootstrap draws for each case.
  draws: 10000
  # Selections of link ratios drawn for each range of reserves.
  selections: 4000
  # Our assumption: the chance that an actuary leaves out a column's highest ratio, and likewise its lowest.
  extreme_rate: 0.5
  # Our assumption: the chance that an actuary leaves out any other ratio.
  other_rate: 0.1
