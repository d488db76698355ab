resistance:
  # Own funds over the SCR before the fall, as in the paper.
  initial_ratio: 1.5
  # The fall, as a share of the regulatory stress, as in the paper.
  intensity: 0.5
  # The confidence level that a full stress is meant to have.
  confidence: 0.995
  currency:
    # The stress on a floating currency, such as the dollar.
    usd: 0.25
    # The stress on the Danish krone, which is pegged to the euro.
    dkk: 0.0239
  equity:
    # The stress on developed-market equity, before the dampener.
    stress: 0.39
    # The dampener stays within this, either way.
    bound: 0.1
    # The months over which the index is averaged.
    window_months: 36
    # The enacted dampener is this share of the gap less the offset (Regulation 2015/35, Article 172).
    enacted_weight: 0.5
    # The gap at which the enacted dampener is zero.
    enacted_offset: 0.08
  downgrade:
    # The share of a holding that is downgraded, as in the paper.
    share: 0.1
    # The spread charge per year of duration before the downgrade (BB).
    from: 0.045
    # The same after it (B).
    to: 0.075
  portfolio:
    # The standard formula's correlation between the equity and spread charges.
    correlation: 0.75
    # The maturity of the credit holding, in years: the paper's A-rated bond.
    bond_maturity: 5
    # Its spread charge.
    bond_scr: 0.07
    # Our assumption: the expected yearly return of equity over cash.
    equity_premium: 0.04
    # Our assumption: the same for the bond, net of defaults.
    credit_premium: 0.008
    # Our assumption: the equity share, with no credit, that sets the expected return to be kept.
    equity_share: 0.15
