import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  expectedProfit,
  raisedCapital,
  scr,
  selfFinancingReturn,
  sensitivity,
  solvencyOneCapital,
} from "../../../pipeline/models/withprofit/one-period.ts";
import { checkProperties } from "../../../pipeline/models/withprofit/properties.ts";
import { between } from "./fixtures.ts";

const paper = { insurerShare: 0.1, guaranteedRate: 0.03, volatility: 0.005, stress: 0.01 };
const contracts = fc.record({
  insurerShare: between(0.01, 1),
  guaranteedRate: between(-0.01, 0.06),
  volatility: fc.oneof(fc.constant(0), between(0.0005, 0.05)),
  stress: between(0.001, 0.05),
});
const always = (check) =>
  fc.assert(fc.property(contracts, between(-0.1, 0.15), between(0.0001, 0.03), check), {
    seed: 2,
    numRuns: 300,
  });

it("has the expected profit that quadrature gives", () => {
  for (const expected of [0.02, 0.03, 0.037]) {
    let total = 0;
    for (let z = -8 + 0.0005; z < 8; z += 0.001) {
      const margin = expected + 0.005 * z - 0.03;
      total += (Math.min(margin, 0.1 * margin) * Math.exp((-z * z) / 2) * 0.001) / Math.sqrt(2 * Math.PI);
    }
    expect(expectedProfit(paper, expected)).toBeCloseTo(total, 9);
  }
});

describe("over random contracts", () => {
  it("Property 1: expected profit rises, is concave, and joins its two asymptotes", () =>
    always((contract, r, h) => {
      const at = (expected) => expectedProfit(contract, expected);
      expect(at(r + h)).toBeGreaterThan(at(r));
      expect(at(r + h) + at(r - h)).toBeLessThan(2 * at(r) + 1e-14);
      expect(at(contract.guaranteedRate + 1)).toBeCloseTo(contract.insurerShare, 12);
      expect(at(contract.guaranteedRate - 1)).toBeCloseTo(-1, 12);
    }));

  it("Property 2: the SCR falls from s to αs", () =>
    always((contract, r, h) => {
      expect(scr(contract, r + h)).toBeLessThan(scr(contract, r) + 1e-14);
      expect(scr(contract, -1)).toBeCloseTo(contract.stress, 12);
      expect(scr(contract, 1)).toBeCloseTo(contract.insurerShare * contract.stress, 12);
    }));

  it("Property 3: raised capital is negative above one return, and has no bound below", () =>
    always((contract, _, h) => {
      const threshold = selfFinancingReturn(contract);
      expect(raisedCapital(contract, threshold + h)).toBeLessThan(0);
      expect(raisedCapital(contract, threshold - h)).toBeGreaterThan(0);
      expect(raisedCapital(contract, -1000)).toBeGreaterThan(999);
    }));

  it("reports all three properties as holding", () =>
    always((contract) => {
      expect(Object.values(checkProperties(contract))).not.toContain(false);
    }));
});

it("reports a property as failing where it does", () => {
  expect(checkProperties({ ...paper, insurerShare: 1.5 })).toMatchObject({ concave: false, falling: false });
  expect(checkProperties({ ...paper, insurerShare: 0 }).selfFinancing).toBe(false);
});

it("has a sensitivity that is the slope of the raised capital", () => {
  const slope = (raisedCapital(paper, 0.036 - 1e-6) - raisedCapital(paper, 0.036 + 1e-6)) / 2e-6;
  expect(sensitivity(paper, 0.036)).toBeCloseTo(slope, 7);
});

it("adds only expected losses to Solvency I's margin", () => {
  expect(solvencyOneCapital(paper, 0.05, 0.04)).toBe(0.04);
  expect(solvencyOneCapital(paper, 0.01, 0.04)).toBeCloseTo(0.06, 14);
});
