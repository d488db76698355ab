"""The 80 optimisations in vectorised NumPy and SciPy, with analytic gradients and warm starts.

Reads a study as JSON on standard input. Prints the seconds taken, without imports, the peak memory,
and the weights by horizon and regime.
"""

import json
import resource
import sys
import time

import numpy as np
from scipy.optimize import minimize

study = json.load(sys.stdin)
market, insurer, rules = study["market"], study["insurer"], study["regulation"]
paths, exponent = study["paths"], int(insurer["gamma"]) - 1

CLASSES = ["equity", "housing", "bonds"]
EXPOSURE = np.array([[0, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 1]])
retained = (1 - rules["absorption"]["taxes"]) * (1 - rules["absorption"]["provisions"])
shocks = retained * np.diag([rules["shocks"][name] for name in CLASSES]) @ EXPOSURE
eh, eb, hb = (rules["correlations"][pair] for pair in ["equity_housing", "equity_bonds", "housing_bonds"])
scr_form = shocks.T @ np.array([[1, eh, eb], [eh, 1, hb], [eb, hb, 1]]) @ shocks
vif = np.array([rules["vif"][name] for name in CLASSES]) @ EXPOSURE


def power(base, exponent):
    """By squaring, which is several times as fast as NumPy's general power."""
    if exponent == 1:
        return base
    half = power(base * base, exponent // 2)
    return half * base if exponent % 2 else half


def objective(weights, gross, sharing, years, with_scr, with_vif):
    """Minus the certainty-equivalent growth in basis points a year, and its gradient."""
    scr = np.sqrt(weights @ scr_form @ weights)
    marginal = with_scr * scr_form @ weights / max(scr, 1e-12) + with_vif * vif
    cost = years * np.log1p(rules["cost_of_capital"])
    after_charge = np.exp(-cost * (marginal @ weights))
    assets = (after_charge * weights) @ gross
    shared = sharing * (assets > 1)
    liabilities = 1 + shared * (assets - 1)
    counts = power(liabilities / assets, exponent)
    to_weights = after_charge * (gross @ (counts * (1 - shared) / (liabilities * assets)))
    total, scale = counts.sum(), 1e4 / years
    gradient = ((weights @ to_weights) * cost * marginal - to_weights) / total
    return scale * np.log(total / paths) / exponent, scale * gradient


def solve():
    random = np.random.default_rng(1)
    phi, root = np.array(market["phi"]), np.linalg.cholesky(market["sigma"])
    means = np.array(market["means"])[:, None]
    state, log_returns, amortised = np.zeros((7, paths)), np.zeros((4, paths)), np.zeros(paths)
    gross = np.empty((5, paths))
    regimes = {"free": (0, 0), "scr": (1, 0), "vif": (0, 1), "full": (1, 1)}
    best = {regime: np.array([0.25, 0.25, 0, 0.25, 0.25]) for regime in regimes}
    bounds = [(0, 1), (0, 1), (0, insurer["housing_cap"]), (0, 1), (0, 1)]
    budget = {"type": "eq", "fun": lambda weights: weights.sum() - 1, "jac": lambda _: np.ones(5)}
    for years, held_yield in enumerate(market["heldYields"], start=1):
        state = phi @ state + root @ random.standard_normal((7, paths))
        log_returns += state[:4] + means
        amortised += np.abs(random.normal(study["amortisation"]["mean"], study["amortisation"]["deviation"], paths))
        np.exp(log_returns, out=gross[:4])
        gross[4] = (1 + held_yield) ** years
        sharing = insurer["profit_sharing"] * np.exp(-amortised)
        for regime, charges in regimes.items():
            # This tolerance leaves the same error in a weight as ours does: under 0.04 of a point.
            best[regime] = minimize(
                objective, best[regime], (gross, sharing, years, *charges),
                method="SLSQP", jac=True, bounds=bounds, constraints=budget, tol=1e-5,
            ).x
        yield {regime: weights.tolist() for regime, weights in best.items()}


start, cpu_start = time.perf_counter(), time.process_time()
horizons = list(solve())
seconds, cpu = time.perf_counter() - start, time.process_time() - cpu_start
kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"seconds": seconds, "cpu": cpu, "kilobytes": kilobytes, "horizons": horizons}))
