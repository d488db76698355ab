import { parameters } from "solvency-thesis";
import { z } from "zod";

const share = z.number().min(0).max(1);
const rate = z.number().min(-0.1).max(0.3);
const gamma = z.number().min(1).max(50);
const byClass = (each: z.ZodNumber) => ({ equity: each, housing: each, bonds: each });

export const { paths } = parameters("allocation", { paths: z.number().int().min(200).max(2_000_000) });

export const insurer = parameters("allocation", {
  gamma,
  profit_sharing: z.number().min(0).max(0.99),
  housing_cap: share,
});

export const calibration = {
  ...parameters("allocation", { bond_scale: z.number().min(0.1).max(3) }),
  means: parameters("allocation.means", { bills: rate, ...byClass(rate) }),
  held_yield: parameters("allocation.held_yield", { shortest: rate, longest: rate }),
};

export const amortisation = parameters("allocation.amortisation", { mean: share, deviation: share });

export const regulation = {
  ...parameters("allocation", { cost_of_capital: z.number().min(0).max(0.3) }),
  shocks: parameters("allocation.shocks", byClass(share)),
  absorption: parameters("allocation.absorption", { taxes: share, provisions: share }),
  correlations: parameters("allocation.correlations", {
    equity_housing: share,
    equity_bonds: share,
    housing_bonds: share,
  }),
  vif: parameters("allocation.vif", byClass(z.number().min(-1).max(1))),
};

export const sensitivity = parameters("allocation.sensitivity", {
  gammas: z.array(gamma).max(6),
  equity_shift: z.number().min(0.001).max(0.05),
});
