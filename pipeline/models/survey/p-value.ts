export const NOT_ENOUGH = "not enough answers";
export const NO_VARIATION = "answers do not vary";

/** A test that cannot be made says why, in place of its p. */
export type PValue = number | typeof NOT_ENOUGH | typeof NO_VARIATION;

export function testable(sizes: readonly number[]): boolean {
  return sizes.every((n) => n >= 2);
}

export function pOf(test: { p: number } | null, sizes: readonly number[]): PValue {
  return testable(sizes) ? (test?.p ?? NO_VARIATION) : NOT_ENOUGH;
}
