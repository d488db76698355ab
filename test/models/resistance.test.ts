import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { creditOutcome } from "../../pipeline/models/resistance/credit.ts";
import { countercyclicalUntil, dampener, equityOutcome } from "../../pipeline/models/resistance/equity.ts";
import {
  gapsToMean,
  meanResistance,
  monthsBefore,
  spans,
  summarise,
} from "../../pipeline/models/resistance/history.ts";
import { equallyLikelyFall, jointFall } from "../../pipeline/models/resistance/portfolio.ts";
import { held, ratioAfter, rebalanced } from "../../pipeline/models/resistance/position.ts";

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((i) => min + ((max - min) * i) / 1000);
const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 5, numRuns: 300 });
const paper = { stress: 0.39, rule: { weight: 1, offset: 0, bound: 0.1 } };
const enacted = { weight: 0.5, offset: 0.08, bound: 0.1 };

describe("a flat stress", () => {
  it("follows the paper's worked example: own funds of 25 over an SCR of 21.875", () => {
    expect(ratioAfter(1.5, held(0.25, 0.5))).toBeCloseTo(25 / 21.875, 12);
  });

  it("costs exactly the intensity when rebalanced, and less when held", () => {
    forAll(between(1.01, 3), between(0.01, 0.9), between(0.01, 1), (ratio, stress, k) => {
      expect(ratioAfter(ratio, rebalanced(stress, k))).toBeCloseTo(ratio - k, 10);
      expect(ratioAfter(ratio, held(stress, k))).toBeGreaterThan(ratio - k);
    });
  });
});

describe("equity", () => {
  it("dampens as in the paper's examples, and as enacted", () => {
    expect([-0.07, -0.12, 0.3].map((gap) => dampener(paper.rule, gap))).toEqual([-0.07, -0.1, 0.1]);
    expect([0, 0.08, -0.2, 0.4].map((gap) => dampener(enacted, gap))).toEqual([-0.04, 0, -0.1, 0.1]);
  });

  it("keeps the dampener on its cap when the index stays far above its mean", () => {
    expect(equityOutcome(paper, 0.5, 0.5).scrAfter).toBeCloseTo(0.805 * 0.49, 12);
  });

  it("is countercyclical until the intensity that a scan finds", () => {
    forAll(between(0.5, 5), between(0.21, 0.8), between(0.01, 0.2), (ratio, stress, bound) => {
      const charge = { stress, rule: { weight: 1, offset: 0, bound } };
      let k = 0.001;
      while (k * stress < 1 && ratioAfter(ratio, equityOutcome(charge, 0, k)) >= ratio) k += 0.001;
      expect(Math.abs(countercyclicalUntil(ratio, stress, bound) - k)).toBeLessThan(0.0011);
    });
  });
});

describe("credit", () => {
  it("prices a one-year bond by hand", () => {
    const { loss, scrAfter } = creditOutcome({ maturity: 1, scr: 0.1 }, 0.5, { share: 0.5, from: 1, to: 3 });
    expect(loss).toBeCloseTo(0.05 / 1.05, 12);
    expect(scrAfter).toBeCloseTo((2 * 0.1) / 1.05 ** 2, 12);
  });

  it("gains from convexity over a flat stress of the same size", () => {
    forAll(between(0.5, 40), between(0.01, 0.4), between(0.05, 1), (maturity, scr, k) => {
      expect(ratioAfter(1.5, creditOutcome({ maturity, scr }, k))).toBeGreaterThan(
        ratioAfter(1.5, held(scr, k)),
      );
    });
  });
});

describe("a portfolio", () => {
  const flat = (weight, stress) => ({ weight, outcome: (k) => held(stress, k) });

  it("of one class resists as that class does, whatever the cash", () => {
    const outcome = equallyLikelyFall([flat(0.2, 0.25), flat(0, 0.07)], 0.75, 0.5);
    expect(ratioAfter(1.5, outcome)).toBeCloseTo(25 / 21.875, 12);
  });

  it("loses the intensity times its SCR in the equally likely fall, and more in the joint one", () => {
    forAll(between(0.01, 0.5), between(0.01, 0.5), between(0, 0.99), (a, b, correlation) => {
      const holdings = [flat(a, 0.39), flat(b, 0.07)];
      const scr = Math.sqrt((0.39 * a) ** 2 + (0.07 * b) ** 2 + 2 * correlation * 0.39 * a * 0.07 * b);
      expect(equallyLikelyFall(holdings, correlation, 0.5).loss).toBeCloseTo(0.5 * scr, 12);
      expect(jointFall(holdings, correlation, 0.5).loss).toBeGreaterThan(0.5 * scr);
    });
  });
});

describe("an index's history", () => {
  const monthly = (count, level) =>
    Array.from({ length: count }, (_, i) => ({
      date: new Date(Date.UTC(2000, i, 15)).toISOString().slice(0, 10),
      close: level(i),
    }));

  it("counts months back across years and leap days", () => {
    expect(monthsBefore("2016-01-31", 1)).toBe("2015-12-31");
    const from = (date) => [{ date }, { date: "2016-02-29" }];
    expect([spans(from("2013-02-28"), 36), spans(from("2013-03-01"), 36)]).toEqual([true, false]);
  });

  it("gives steady growth the gap of a geometric series, from the first full window on", () => {
    const gaps = gapsToMean(
      monthly(40, (i) => 1.01 ** i),
      36,
    );
    expect(gaps.map(({ date }) => date)).toEqual(["2003-01-15", "2003-02-15", "2003-03-15", "2003-04-15"]);
    for (const { gap } of gaps) expect(gap).toBeCloseTo((36 * (1 - 1 / 1.01)) / (1 - 1.01 ** -36) - 1, 12);
  });

  it("summarises a month so that any initial ratio gives the mean of its days' resistance", () => {
    forAll(fc.array(between(-0.5, 0.8), { minLength: 1 }), between(0.5, 3), (gaps, ratio) => {
      const total = gaps.reduce((sum, gap) => sum + ratioAfter(ratio, equityOutcome(paper, gap, 0.5)), 0);
      expect(meanResistance(ratio, summarise(gaps, paper, 0.5))).toBeCloseTo(total / gaps.length, 5);
    });
  });
});
