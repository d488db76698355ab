/** The betas are rates, as decimals. The taus are in years. */
export interface Svensson {
  beta0: number;
  beta1: number;
  beta2: number;
  beta3: number;
  tau1: number;
  tau2: number;
}

const slope = (x: number) => -Math.expm1(-x) / x;
const hump = (x: number) => slope(x) - Math.exp(-x);

/** The Nelson-Siegel-Svensson spot rate: a level, a slope and two humps. */
export function svenssonRate({ beta0, beta1, beta2, beta3, tau1, tau2 }: Svensson, maturity: number): number {
  return (
    beta0 + beta1 * slope(maturity / tau1) + beta2 * hump(maturity / tau1) + beta3 * hump(maturity / tau2)
  );
}
