/** How variables, assets and regimes are called in figures and tables. */
export const NAMES = {
  bills: "Bills",
  equity: "Equity",
  housing: "Housing",
  bonds: "Bonds",
  held: "Held bond",
  yield: "Long yield",
  dp: "Dividend yield",
  rp: "Rent yield",
  free: "Unregulated",
  scr: "SCR only",
  vif: "VIF only",
  full: "SCR and VIF",
} as const;

/** The horizon of the paper's main result, in years. */
export const HEADLINE = 10;
