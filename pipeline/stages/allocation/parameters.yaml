returns:
  first_year: 1945 # First year of the sample. Changing it needs the raw returns
  last_year: 2016 # Last year of the sample. Changing it needs the raw returns
allocation:
  paths: 100000 # Simulated paths, the same for every portfolio, horizon and regime
  gamma: 7 # Relative risk aversion
  profit_sharing: 0.85 # Share of gains that goes to policyholders
  housing_cap: 0.2 # Greatest weight of housing
  means: # Mean log returns, a year
    bills: 0.005
    equity: 0.045
    housing: 0.035
    bonds: 0.015
  bond_scale: 0.8 # Scales the bond return, for a shorter duration than in the data
  held_yield: # Yield of a bond held for 1 year and for 20, linear in between
    shortest: 0.005
    longest: 0.01
  amortisation: # Liabilities run off at |z| a year, with z normal
    mean: 0.04
    deviation: 0.01
  cost_of_capital: 0.06 # Yearly cost of each unit of regulatory capital
  shocks: # Standard-formula shocks, before absorption. Bills have none
    equity: 0.44
    housing: 0.25
    bonds: 0.03
  absorption: # Share of a loss absorbed by deferred taxes, and by technical provisions
    taxes: 0.13
    provisions: 0.57
  correlations: # Between the shocks (the paper's Table 1)
    equity_housing: 0.75
    equity_bonds: 0.75
    housing_bonds: 0.5
  vif: # Value in force lost for each unit moved out of bills
    equity: 0.19
    housing: 0.15
    bonds: -0.025
  sensitivity: # Our own variants of the 10-year result
    gammas: [3, 5, 10] # Other degrees of risk aversion
    equity_shift: 0.01 # Taken from the mean return of equity, and added to it
