/** Assets A and liabilities L on every path, summed as expected utility and its gradient need them. */
import { sum } from "../../stats/descriptive.ts";
import { type Outcomes, slice } from "./outcomes.ts";

export interface Insurer {
  /** Relative risk aversion, at least 1. */
  gamma: number;
  /** The share of gains that goes to policyholders. */
  profit_sharing: number;
  housing_cap: number;
}

/** Whole powers go by squaring, which is several times as fast as `**`. */
function power(base: number, exponent: number): number {
  if (exponent !== (exponent | 0)) return Math.exp(exponent * Math.log(base));
  let result = 1;
  for (let bits = exponent | 0, square = base; bits > 0; bits >>= 1, square *= square)
    if (bits & 1) result *= square;
  return result;
}

/** Multiplies each path's assets by the portfolio's gross return in one period, Σ wᵢGᵢ, kept in `growth`. */
function grow(
  assets: Float64Array,
  growth: Float64Array,
  gross: Float32Array,
  weights: Float64Array,
  heldGross: number,
): void {
  const bills = weights[0]!;
  const equity = weights[1]!;
  const housing = weights[2]!;
  const bonds = weights[3]!;
  const held = weights[4]! * heldGross;
  for (let p = 0, at = 0; p < assets.length; p++, at += 4) {
    const portfolio =
      bills * gross[at]! +
      equity * gross[at + 1]! +
      (housing * gross[at + 2]! + bonds * gross[at + 3]! + held);
    growth[p] = portfolio;
    assets[p]! *= portfolio;
  }
}

/** L/A on each path, and the elasticity of A/L to A. */
function shareProfits(
  ratios: Float64Array,
  elasticities: Float64Array,
  assets: Float64Array,
  outstanding: Float32Array,
  sharing: number,
): void {
  for (let p = 0; p < assets.length; p++) {
    // A product and not a branch, which the processor could not predict.
    const shared = sharing * outstanding[p]! * +(assets[p]! > 1);
    const liabilities = 1 + shared * (assets[p]! - 1);
    ratios[p] = liabilities / assets[p]!;
    elasticities[p] = (1 - shared) / liabilities;
  }
}

/** Weighs each path's elasticity by (L/A)^(γ−1), and gives the sum of those powers. */
function weigh(elasticities: Float64Array, ratios: Float64Array, exponent: number): number {
  let total = 0;
  for (let p = 0; p < ratios.length; p++) {
    const count = power(ratios[p]!, exponent);
    elasticities[p]! *= count;
    total += count;
  }
  return total;
}

/** Adds to each asset's `marginal` its part in one period, Gᵢ / Σ wⱼGⱼ, times the weighted elasticity. */
function attribute(
  marginal: Float64Array,
  weighted: Float64Array,
  growth: Float64Array,
  gross: Float32Array,
  heldGross: number,
): void {
  let bills = 0;
  let equity = 0;
  let housing = 0;
  let bonds = 0;
  let held = 0;
  for (let p = 0, at = 0; p < weighted.length; p++, at += 4) {
    const perUnit = weighted[p]! / growth[p]!;
    bills += perUnit * gross[at]!;
    equity += perUnit * gross[at + 1]!;
    housing += perUnit * gross[at + 2]!;
    bonds += perUnit * gross[at + 3]!;
    held += perUnit;
  }
  for (const [i, part] of [bills, equity, housing, bonds, held * heldGross].entries()) marginal[i]! += part;
}

/** Short loops over a block that stays in the processor's cache run twice as fast as one long formula. */
const BLOCK = 1000;
const scratch = () => new Float64Array(BLOCK);

/** Σ(L/A)^(γ−1); the same sum weighted by each ∂log(A/L)/∂wᵢ at a fixed charge; and Σ log(L/A) if γ is 1. */
export function sumOverPaths(
  outcomes: Outcomes,
  weights: Float64Array,
  afterCharge: number,
  insurer: Insurer,
) {
  const count = outcomes.outstanding.length;
  const marginal = new Float64Array(weights.length);
  let arrays = [scratch(), scratch(), scratch(), ...outcomes.periods.map(scratch)];
  let [total, logs] = [0, 0];
  for (let from = 0; from < count; from += BLOCK) {
    const { periods, heldGross, outstanding } = slice(outcomes, from, from + BLOCK);
    if (outstanding.length < BLOCK) arrays = arrays.map((array) => array.subarray(0, outstanding.length));
    const [assets, ratios, elasticities, ...growth] = arrays as [
      Float64Array,
      Float64Array,
      Float64Array,
      ...Float64Array[],
    ];
    assets.fill(afterCharge);
    for (const [t, gross] of periods.entries()) grow(assets, growth[t]!, gross, weights, heldGross);
    shareProfits(ratios, elasticities, assets, outstanding, insurer.profit_sharing);
    total += weigh(elasticities, ratios, insurer.gamma - 1);
    if (insurer.gamma === 1) logs += sum(ratios.map(Math.log));
    for (const [t, gross] of periods.entries())
      attribute(marginal, elasticities, growth[t]!, gross, heldGross);
  }
  return { marginal: [...marginal], total, logs };
}
