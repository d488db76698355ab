import fc from "fast-check";
import { expect, it } from "vitest";
import { FAMILIES } from "../../pipeline/models/elicitation/families.ts";
import { bestFit, fitFamily, fitted, linearPool } from "../../pipeline/models/elicitation/fit.ts";
import { describeShared, sharedRows } from "../shared.ts";

const judged = (lower, q1, median, q3, upper) => ({ lower, q1, median, q3, upper });
const normal = (mean, sd) => fitted(null, { family: "normal", parameters: [mean, sd] });

describeShared("R's SHELF", () => {
  it("gives its parameters, errors, quantiles and probabilities", () => {
    const rows = sharedRows("expected", "shelf.csv");
    expect(rows.length).toBeGreaterThan(40);
    for (const { values, lower, upper, distribution, quantity, value } of rows) {
      const judgement = judged(+lower, ...values.split(";").map(Number), +upper);
      const fit = fitFamily(judgement, distribution);
      const law = fitted(judgement, fit);
      const label = `${values} ${distribution} ${quantity}`;
      if (quantity.startsWith("shape")) {
        expect(Math.abs(fit.parameters[quantity.at(-1) - 1] / value - 1), label).toBeLessThan(1e-3);
      } else if (quantity === "ssq") {
        // R stops its simplex sooner: our minimum may be lower than its own, but no higher.
        expect(fit.ssq, label).toBeLessThan(value * (1 + 1e-6) + 1e-14);
        expect(fit.ssq, label).toBeGreaterThan(value - 1e-8);
      } else {
        const ours =
          quantity[0] === "q" ? law.quantile(+quantity.slice(1)) : law.cdf(+quantity.match(/\d+/)[0]);
        expect(Number(ours.toPrecision(3)), label).toBe(+value);
      }
    }
  });
});

it.each([
  ["normal", [5, 2]],
  ["t3", [5, 2]],
  ["gamma", [0.4, 3]],
  ["lognormal", [1, 0.5]],
  ["logt3", [1, 0.3]],
  ["beta", [0.6, 4]],
])("recovers a %s from its own quartiles, and its density is its slope", (family, parameters) => {
  const law = fitted({ lower: -10, upper: 40 }, { family, parameters });
  const judgement = judged(-10, ...[0.25, 0.5, 0.75].map(law.quantile), 40);
  const fit = fitFamily(judgement, family);
  expect(fit.parameters[0]).toBeCloseTo(parameters[0], 4);
  expect(fit.parameters[1]).toBeCloseTo(parameters[1], 4);
  const x = judgement.median;
  expect((law.cdf(x + 1e-6) - law.cdf(x - 1e-6)) / 2e-6).toBeCloseTo(law.density(x), 5);
});

it("gives symmetric quartiles to the first family that fits them exactly", () => {
  const fits = ["normal", "t3", "beta"].map((family) => fitFamily(judged(0, 40, 50, 60, 100), family));
  expect(bestFit(fits).family).toBe("normal");
  expect(bestFit(fits.toReversed()).family).toBe("beta");
});

it("fits any ordered judgement at least as well as matching two of its quartiles", () => {
  const gap = fc.double({ min: -2.5, max: 2.5, noNaN: true }).map((power) => 10 ** power);
  const property = fc.property(gap, gap, gap, gap, fc.constantFrom(1e-3, 1, 1e8), (a, b, c, d, unit) => {
    const judgement = judged(...[0, a, a + b, a + b + c, a + b + c + d].map((x) => (x - 7) * unit));
    for (const family of Object.keys(FAMILIES)) {
      // Through the outer quartiles, the median's probability is out by less than a quarter.
      expect(fitFamily(judgement, family).ssq, family).toBeLessThan(1 / 16);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("pools by weight", () => {
  const parts = [normal(0, 1), normal(100, 1)];
  expect(linearPool(parts, [3, 1]).quantile(0.375)).toBeCloseTo(0, 8);
  expect(linearPool(parts, [3, 1]).quantile(0.875)).toBeCloseTo(100, 8);
  expect(linearPool(parts, [0, 2]).quantile(0.5)).toBeCloseTo(100, 8);
  expect(linearPool([parts[0]], [1]).quantile(0.975)).toBeCloseTo(1.959964, 6);
});
