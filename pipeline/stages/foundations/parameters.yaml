foundations:
  annuity:
    # Our assumption: the mean lifetime left at purchase, in years. Lifetimes are log-normal.
    mean_lifetime: 20
    # Our assumption: its standard deviation between people, in years.
    lifetime_sd: 8
    # The annuitants in the simulated portfolio.
    lives: 10000
    # Our assumption: the relative error of the mortality table, common to all lives.
    common_error: 0.03
    # Our assumption: the relative forecast error that the insurer thinks negligible.
    negligible_error: 0.01
  backtest:
    # The confidence level of the value at risk.
    confidence: 0.995
    # The true chance of a breach, as a multiple of the stated one.
    understatement: 2
    # The chance of rejecting a right model, at most.
    size: 0.05
    # The chance of rejecting the wrong model, at least.
    power: 0.8
    # Our assumption: the share of a company's loss variance that is common to the market.
    common_share: 0.5
  margin:
    # The reserving case that is run off: the name after "triangle-" in its source's id.
    case: c1
    # The cost of capital that the paper reports as the regulator's.
    cost_of_capital: 0.06
    # The lowest rate that the paper reports.
    lowest_rate: 0.005
    # The highest rate that the paper reports.
    highest_rate: 0.13
    # Our assumption: a flat risk-free rate.
    discount_rate: 0.02
    # The confidence level of the capital held during the run-off.
    confidence: 0.995
balance:
  # The capital that shareholders put in, as in the paper's Schéma 7.
  capital: 50
  # The loss under stress, the same for both insurers.
  stressed_loss: 20
  # Expected profits from fees, which both insurers earn.
  fee_profits: 10
  # Expected profits from keeping a tenth of investment gains, which only one does.
  investment_profits: 20
decision:
  # The worst acceptable payoff, in the unit of the table: by default, percent of assets.
  floor: -10
fairness:
  # The mean yearly cost of claims per policy, in euros.
  mean_cost: 400
  # Our assumption: how far the traits go together, from 0 (independent) to 1.
  association: 0.6
  # Invented traits: the share who have each, its effect on cost, and whether our policyholder has it.
  factors:
    - { name: Young driver, prevalence: 0.2, relativity: 1.8, person: true }
    - { name: Lives in a city, prevalence: 0.5, relativity: 1.5, person: false }
    - { name: Powerful car, prevalence: 0.3, relativity: 1.4, person: true }
    - { name: High mileage, prevalence: 0.5, relativity: 1.7, person: false }
    - { name: Drives at night, prevalence: 0.25, relativity: 1.5, person: true }
    - { name: Brakes hard, prevalence: 0.45, relativity: 2.2, person: false }
