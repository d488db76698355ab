format: 1
title: My thesis
# subtitle, author, institution and date print on the title page when they are given.
language: en # or fr, for labels and number formats
seed: my-thesis

parameters:
  example:
    loading: 0.1 # assumed margin on the mean loss
