/** The solvency ratio when expected profits count as own funds (Frezal 2020, chapter 6, Schéma 7). */
export interface Insurer {
  capital: number;
  expectedProfits: number;
  /** The loss under stress, when no profit is left. */
  stressedLoss: number;
}

export function balanceSheet({ capital, expectedProfits, stressedLoss }: Insurer) {
  const ownFunds = capital + expectedProfits;
  const stressedFunds = capital - stressedLoss;
  const scr = ownFunds - stressedFunds;
  return { ownFunds, stressedFunds, scr, ratio: ownFunds / scr };
}
