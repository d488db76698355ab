import { describe, expect, it } from "vitest";
import { liabilities, outlook, unchangedOutlook } from "../../../pipeline/models/withprofit/benefits.ts";
import { annuitants } from "../../../pipeline/models/withprofit/groups.ts";
import { geometric } from "./fixtures.ts";

/** An annuity of 1 for `years` years at 3%, under a constant probability of death. */
const annuity = (death, years) => {
  const v = (1 - death) / 1.03;
  return (v * (1 - v ** years)) / (1 - v);
};

describe("reserves", () => {
  const lives = [
    { amount: 100, firstPayment: 1, survival: geometric(0.1, 30) },
    { amount: 40, firstPayment: 1, survival: geometric(0.02, 20) },
  ];

  it("hold each group's stressed survivors on the original table", () => {
    const { benefits, reserves } = liabilities(outlook(lives, 0.2), 0.03);
    const inForce = [100 * 0.92 ** 7, 40 * 0.984 ** 7];
    expect(benefits[7]).toBeCloseTo(inForce[0] + inForce[1], 10);
    expect(reserves[7]).toBeCloseTo(inForce[0] * annuity(0.1, 23) + inForce[1] * annuity(0.02, 13), 10);
    expect(reserves[0]).toBeCloseTo(100 * annuity(0.1, 30) + 40 * annuity(0.02, 20), 10);
  });

  it("can be had unstressed from a stressed outlook", () => {
    const { reserves } = liabilities(unchangedOutlook(outlook(lives, 0.2)), 0.03);
    expect(reserves[7]).toBeCloseTo(
      100 * 0.9 ** 7 * annuity(0.1, 23) + 40 * 0.98 ** 7 * annuity(0.02, 13),
      10,
    );
  });
});

describe("groups", () => {
  const survivors = { firstAge: 60, alive: [100, 80, 60, 30, 10, 0] };
  const period = { kind: "period", survivors };
  const valuation = { year: 2015, retirementAge: 62 };
  const paid = (group, table = period) => {
    const full = { name: "A", count: 10, annuity: 10, fromAge: null, ...group };
    return outlook(annuitants([full], table, valuation), 0)[0].map((amount) => Number(amount.toFixed(9)));
  };

  it("are paid at year ends from the retirement age, or from their own", () => {
    expect(paid({ age: 60 })).toEqual([0, 0, 60, 30, 10]);
    expect(paid({ age: 60, fromAge: 60 })).toEqual([0, 80, 60, 30, 10]);
  });

  it("split a fractional age between its neighbours", () => {
    // Three quarters aged 60, and a quarter aged 61.
    expect(paid({ age: 60.25 })).toEqual([
      0,
      25 * (60 / 80),
      45 + 25 * (30 / 80),
      22.5 + 25 * (10 / 80),
      7.5,
    ]);
  });

  it("follow their own cohort, and are named when the table lacks it", () => {
    const cohorts = new Map([
      [1954, { firstAge: 60, alive: [9, 8, 1] }],
      [1955, survivors],
    ]);
    expect(paid({ age: 61 }, { kind: "cohort", cohorts })).toEqual([0, 12.5]);
    expect(() => paid({ age: 62 }, { kind: "cohort", cohorts })).toThrow(
      /Group "A".*lacks the cohort born in 1953/,
    );
  });

  it.each([
    [{ age: 40 }, period, /nobody aged 40/],
    [{ age: 65 }, period, /nobody aged 65/],
    [{ age: 64 }, period, /nobody lives to receive/],
    [
      { age: 60 },
      { kind: "period", survivors: { firstAge: 60, alive: [10, 9, 8] } },
      /stops at age 62, with 80%/,
    ],
  ])("refuse %j where the table cannot value it", (group, table, message) => {
    expect(() => paid(group, table)).toThrow(message);
  });
});
