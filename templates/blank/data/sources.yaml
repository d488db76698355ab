format: 1
sources:
  losses:
    title: Yearly losses, in € thousand
    # While the file starts with its "# Simulated" line, all that rests on it is labelled as simulated.
    kind: own
    file: raw/losses.csv
    citation: Supplied by the author
    terms: The author's own
