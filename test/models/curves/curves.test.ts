import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { discountFactors, duration, parCoupon } from "../../../pipeline/models/curves/discount.ts";
import { shockDown, shockUp } from "../../../pipeline/models/curves/shocks.ts";
import { completeCurve, smithWilson } from "../../../pipeline/models/curves/smith-wilson.ts";
import { svenssonRate } from "../../../pipeline/models/curves/svensson.ts";
import { describeShared, sharedRows } from "../../shared.ts";
import { between, flat, rateShocks } from "../withprofit/fixtures.ts";

const rule = { ultimateForwardRate: 0.042, convergence: 0.125 };
const quotesOf = (rates) => rates.map((rate, k) => ({ maturity: k + 1, rate }));
const widestGap = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));
const BASIS_POINT = 1e-4;

describe("discounting", () => {
  it.each([0.03, 0, -0.005])("makes the par coupon of a flat curve at %f that rate", (rate) => {
    expect(parCoupon(discountFactors(flat(rate)), 12)).toBeCloseTo(rate, 14);
  });

  it("gives a par bond the duration (1 + i)(1 − vⁿ) / i", () => {
    const flows = [0, ...new Array(9).fill(0.05), 1.05];
    expect(duration(flows, (t) => 1.05 ** -t)).toBeCloseTo((1.05 * (1 - 1.05 ** -10)) / 0.05, 12);
  });
});

describe("Svensson", () => {
  const curve = { beta0: 0.05, beta1: -0.02, beta2: 0.03, beta3: -0.01, tau1: 2, tau2: 7 };

  it("is the mean of its instantaneous forward rates", () => {
    const forward = (t) =>
      0.05 - 0.02 * Math.exp(-t / 2) + 0.03 * (t / 2) * Math.exp(-t / 2) - 0.01 * (t / 7) * Math.exp(-t / 7);
    const midpoints = Array.from({ length: 10_000 }, (_, i) => forward((i + 0.5) / 1000));
    expect(svenssonRate(curve, 10)).toBeCloseTo(midpoints.reduce((a, b) => a + b) / 10_000, 9);
  });
});

describe("Smith-Wilson", () => {
  it("passes through its quotes, negative ones too, and ends at the ultimate forward rate", () => {
    const property = fc.property(between(-0.01, 0.04), between(-0.005, 0.02), (short, rise) => {
      const quotes = [0.5, 1, 3, 10, 20].map((maturity) => ({
        maturity,
        rate: short + (rise * maturity) / 20,
      }));
      const price = smithWilson(quotes, rule);
      for (const { maturity, rate } of quotes)
        expect(price(maturity)).toBeCloseTo((1 + rate) ** -maturity, 10);
      expect(price(149) / price(150) - 1).toBeCloseTo(0.042, 6);
    });
    fc.assert(property, { seed: 5 });
  });

  it("refuses a curve whose prices turn negative", () => {
    const steep = quotesOf([...flat(0.02, 19), 0.06]);
    expect(() => completeCurve(steep, rule, 150)).toThrow(/no positive price/);
  });
});

describe("the rate shocks", () => {
  it("raise a rate by a point at least, and leave a negative one where it is", () => {
    expect(shockUp([-0.004, 0.01, 0.05], rateShocks)).toEqual(
      [0.006, 0.02, 0.082].map((x) => expect.closeTo(x, 12)),
    );
    expect(shockDown([-0.004, 0.01], rateShocks)).toEqual([-0.004, expect.closeTo(0.0035, 12)]);
  });

  it("run linearly from 20 to 90 years", () => {
    const down = shockDown(flat(0.04), rateShocks);
    expect(down[54]).toBeCloseTo(0.04 * (1 - (0.29 + 0.2) / 2), 12);
    expect(down[119]).toBeCloseTo(0.032, 12);
  });
});

describeShared("against EIOPA's year ends", () => {
  const rows = sharedRows("data", "curves", "eur_spot_yearends.csv");
  const published = (date, name) => rows.filter((row) => row.date === date).map((row) => Number(row[name]));
  const sets = sharedRows("data", "curves", "eur_smith_wilson_params.csv");

  it.each(sets)(
    "rebuilds $date $curve from 20 maturities, to 2 basis points",
    ({ date, curve, ufr_pct, alpha }) => {
      const spot = published(date, `spot_${curve.toLowerCase()}`);
      const own = { ultimateForwardRate: ufr_pct / 100, convergence: Number(alpha) };
      expect(spot).toHaveLength(150);
      expect(widestGap(completeCurve(quotesOf(spot.slice(0, 20)), own, 150), spot)).toBeLessThan(
        2 * BASIS_POINT,
      );
    },
  );

  it("matches every shocked curve, to the rounding of EIOPA's fifth decimal", () => {
    const dates = new Set(rows.filter((row) => row.no_va_shock_up).map((row) => row.date));
    expect(dates.size).toBe(9);
    for (const date of dates) {
      const spot = published(date, "spot_no_va");
      expect(widestGap(shockUp(spot, rateShocks), published(date, "no_va_shock_up"))).toBeLessThan(5.01e-6);
      expect(widestGap(shockDown(spot, rateShocks), published(date, "no_va_shock_down"))).toBeLessThan(
        5.01e-6,
      );
    }
  });
});
