/** The seven variables of the model, in the order of the rows and columns of Φ and Σ. */
export const RETURNS = ["bills", "equity", "housing", "bonds"] as const;
export const VARIABLES = [...RETURNS, "yield", "dp", "rp"] as const;
/** The four assets with random returns, then a bond held to the horizon. */
export const ASSETS = [...RETURNS, "held"] as const;

export type Return = (typeof RETURNS)[number];
export type Variable = (typeof VARIABLES)[number];
export type Asset = (typeof ASSETS)[number];

export const LONGEST_HORIZON = 20;

/** Each variable's column in the Macrohistory Database. */
export const COLUMNS = {
  bills: "bill_rate",
  equity: "eq_tr",
  housing: "housing_tr",
  bonds: "bond_tr",
  yield: "ltrate",
  dp: "eq_dp",
  rp: "housing_rent_yd",
} as const satisfies Record<Variable, string>;

export interface CountryYear {
  country: string;
  year: number;
  /** Simple rates as decimals, in the order of `VARIABLES`. */
  rates: (number | null)[];
}

/** Returns and the long yield as log(1 + r); the dividend and rent yields as logs. */
export function toState(rates: readonly number[]): number[] {
  return rates.map((rate, i) => (i <= VARIABLES.indexOf("yield") ? Math.log1p(rate) : Math.log(rate)));
}

export function keyed<K extends string, T>(
  keys: readonly K[],
  value: (key: K, index: number) => T,
): Record<K, T> {
  return Object.fromEntries(keys.map((key, index) => [key, value(key, index)])) as Record<K, T>;
}
