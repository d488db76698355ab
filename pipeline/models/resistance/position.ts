/** Resistance to procyclicality (Amundi, section 2): the solvency ratio of a position after a fall. */

/** What a fall does to a position. All amounts are shares of its value before the fall. */
export interface Outcome {
  scr: number;
  loss: number;
  scrAfter: number;
}

/** The position starts with own funds of `initialRatio` times its SCR, and they bear the loss. */
export function ratioAfter(initialRatio: number, { scr, loss, scrAfter }: Outcome): number {
  return (initialRatio * scr - loss) / scrAfter;
}

/** A position under a flat stress, such as a currency, that falls by `intensity` times it and is kept. */
export function held(stress: number, intensity: number): Outcome {
  const loss = intensity * stress;
  return { scr: stress, loss, scrAfter: stress * (1 - loss) };
}

/** The same, bought back to its first size. The ratio then falls by `intensity`, whatever the stress. */
export function rebalanced(stress: number, intensity: number): Outcome {
  return { scr: stress, loss: intensity * stress, scrAfter: stress };
}
