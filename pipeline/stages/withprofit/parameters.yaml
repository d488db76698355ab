withprofit:
  # The insurer's share of a profit, in both models: the paper's profit sharing rate is 90%.
  insurer_share: 0.1
  # Solvency I's required margin, as a share of the reserve.
  solvency_one_margin: 0.04
  one_period:
    # The guaranteed rate of the paper's example.
    guarantee: 0.03
    # The fall in the expected return that the capital must withstand, as in the paper's example.
    stress: 0.01
    # Our assumption: the standard deviation of the return about its expectation.
    volatility: 0.005
    # The expected returns at which values are published.
    returns: [0.02, 0.03, 0.05]
  # These three need the mortality table: the frozen benefits hold for the values below only.
  benefits:
    # The year in which the groups have their ages. It fixes their years of birth.
    valuation_year: 2015
    # Our assumption: the age at which a deferred annuity is first paid.
    retirement_age: 62
    # The fall in mortality rates under the longevity stress (Regulation 2015/35, Article 138).
    longevity_stress: 0.2
  curves:
    # The year ends to take from a history of Svensson parameters, or "all".
    years: [2002, 2006, 2009, 2012, 2015]
    # The longest maturity, in years, read from a Svensson curve.
    last_liquid_point: 20
    # The forward rate to which Smith-Wilson converges: EIOPA's for the euro in 2015.
    ultimate_forward_rate: 0.042
    # Smith-Wilson's alpha, close to EIOPA's for the euro in 2015.
    convergence: 0.125
  projection:
    # The guaranteed rates of the paper's two products.
    guarantees: [0.02, 0.03]
    # The years projected before the fund is settled at market value.
    horizon: 50
    # Our assumption: the maturity, in years, of the par bonds that spare cash buys.
    reinvestment_term: 10
    # Other horizons and terms, each tried alone, to see how much our rules matter.
    other_horizons: [30, 80]
    other_terms: [5, 20]
  stress:
    # Relative rises in spot rates, for maturities of 1, 2, 3... years (Article 166).
    up:
      [
        0.7,
        0.7,
        0.64,
        0.59,
        0.55,
        0.52,
        0.49,
        0.47,
        0.44,
        0.42,
        0.39,
        0.37,
        0.35,
        0.34,
        0.33,
        0.31,
        0.3,
        0.29,
        0.27,
        0.26,
      ]
    # Relative falls (Article 167).
    down:
      [
        0.75,
        0.65,
        0.56,
        0.5,
        0.46,
        0.42,
        0.39,
        0.36,
        0.33,
        0.31,
        0.3,
        0.29,
        0.28,
        0.28,
        0.27,
        0.28,
        0.28,
        0.28,
        0.29,
        0.29,
      ]
    # Both shocks then run linearly to this size...
    long: 0.2
    # ...at this maturity, in years.
    long_maturity: 90
    # The least rise in a rate.
    minimum_rise: 0.01
    # Our assumption: the credit quality step of a corporate bond that has none of its own.
    credit_step: 2
  correlation:
    # Between the rate and spread charges, when the fall in rates binds.
    down: 0.5
    # The same, when the rise binds.
    up: 0
    # Between the market and longevity charges.
    longevity: 0.25
  scenarios:
    # Antithetic pairs of Hull-White scenarios.
    pairs: 1000
    # Our assumption: the short rate's speed of mean reversion, a year.
    mean_reversion: 0.05
    # Our assumption: the short rate's yearly volatility, as a difference of rates.
    volatility: 0.007
