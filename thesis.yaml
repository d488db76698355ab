format: 1
title: How well does Solvency II measure risk?
subtitle: A replication of four studies, with their margins of error
date: 2026-12-20
# author and institution also print on the title page when they are given.
language: en # or fr, for labels and number formats
seed: solvency-thesis

parameters:
  qis:
    draws: 10000 # resamples in the bootstrap, and shuffles in the permutation test
    confidence: 0.95 # of the bootstrap interval; tests are read at one minus this
    structures:
      tables: 400 # simulated tables behind each point
      dominance: 0.9 # assumed share of the noise's variance that comes from its main component
    charge:
      multiple: 3 # the charge is this many standard deviations
      within_line: 0.5 # correlation between a line's premium and reserve risks
      between_lines: 0.25 # assumed for a pair of lines that the source qis-correlations lacks
      premium: 100 # assumed volumes of every line, in € million
      reserve: 100
      volumes: {} # other volumes for some lines, as in  Assistance: { premium: 20, reserve: 5 }
