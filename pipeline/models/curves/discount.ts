/** Annually compounded spot rates. Entry k is for a maturity of k + 1 years. */
export type SpotRates = readonly number[];

/** Prices of zero-coupon bonds. Entry t is for a maturity of t years, so the first is 1. */
export type Discount = readonly number[];

export function discountFactors(spot: SpotRates): number[] {
  return [1, ...spot.map((rate, k) => (1 + rate) ** -(k + 1))];
}

/** The price of 1 a year, paid at the end of each of `term` years. */
export function annuity(discount: Discount, term: number): number {
  let price = 0;
  for (let year = 1; year <= term; year++) price += discount[year]!;
  return price;
}

/** The annual coupon at which a bond is worth its nominal. */
export function parCoupon(discount: Discount, term: number): number {
  return (1 - discount[term]!) / annuity(discount, term);
}

/** Entry t of `flows` is paid after t years. */
export function presentValue(flows: ArrayLike<number>, factor: (year: number) => number): number {
  let value = 0;
  for (let year = 0; year < flows.length; year++) value += flows[year]! * factor(year);
  return value;
}

/** The mean date of `flows`, weighted by `factor`: Macaulay's duration when that discounts. */
export function duration(flows: ArrayLike<number>, factor: (year: number) => number): number {
  return presentValue(flows, (year) => year * factor(year)) / presentValue(flows, factor);
}
