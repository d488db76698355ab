import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DESIGN, ITEM_IDS, ITEMS } from "../../pipeline/models/survey/items.ts";
import { drawArm } from "../../pipeline/questionnaire/assignment.ts";
import { typedNumber } from "../../pipeline/questionnaire/browser/numbers.ts";
import { RATES, Rates } from "../../pipeline/questionnaire/http/rates.ts";
import { loadMaterials } from "../../pipeline/questionnaire/materials.ts";
import { AMOUNT, TAIL } from "../../pipeline/questionnaire/protocol.ts";
import { MOST_RESPONDENTS, PATIENCE_MS } from "../../pipeline/questionnaire/study.ts";
import { offline, tally } from "./helpers.ts";

const materials = await loadMaterials();
const people = (count) => Array.from({ length: count }, (_, person) => person);
const answersOf = (entry) => Object.fromEntries(entry.answers.map(([item, , answer]) => [item, answer]));

describe("assignment", () => {
  const everyone = (seed, count) => {
    const survey = offline(materials, seed);
    return people(count).map((person) => survey.reach(person, "closing"));
  };

  it("fills every arm, and every order of cases, equally", () => {
    const arms = everyone("a", 24);
    const sizes = { q1: 4, q2: 2, q3: 2, q5: 2, q6: 2, c1: 3, c2: 2, c3: 2, c4: 2, order: 6 };
    expect(Object.keys(arms[0]).sort()).toEqual(Object.keys(sizes).sort());
    for (const [scenario, size] of Object.entries(sizes))
      expect(Object.values(tally(arms.map((one) => one[scenario])))).toEqual(Array(size).fill(24 / size));
  });

  it("follows the seed, and does not tie one question's arm to another's", () => {
    const arms = everyone("a", 24);
    expect(everyone("a", 24)).toEqual(arms);
    expect(everyone("b", 24)).not.toEqual(arms);
    expect(new Set(arms.map(({ q5, c3 }) => `${q5} ${c3}`)).size).toBe(4);
  });

  it("gives the first of a block each arm equally often", () => {
    const firsts = tally(people(3000).map((seed) => drawArm(String(seed), "c1", ["a", "b", "c"], [])));
    // Four standard deviations of a binomial (3000, 1/3).
    for (const arm of ["a", "b", "c"]) expect(Math.abs(firsts[arm] - 1000)).toBeLessThan(104);
  });

  it("keeps answers level whoever leaves or skips", () => {
    const fates = fc.array(fc.constantFrom("answers", "leaves", "skips"), { minLength: 10, maxLength: 30 });
    const staysLevel = (list) => {
      const survey = offline(materials);
      const counts = Object.fromEntries(ITEMS.q1_1y.arms.map((arm) => [arm, 0]));
      for (const [person, fate] of list.entries()) {
        const { q1 } = survey.reach(person, "q1");
        if (fate === "leaves") survey.clock.now += PATIENCE_MS + 1;
        else survey.send(person, fate === "skips" ? { values: [null, null] } : {});
        if (fate === "answers") counts[q1]++;
        expect(Math.max(...Object.values(counts)) - Math.min(...Object.values(counts))).toBeLessThan(2);
      }
    };
    fc.assert(fc.property(fates, staysLevel), { seed: 1, numRuns: 30 });
  });

  it("holds a place for those who are still thinking", () => {
    const survey = offline(materials);
    expect(Object.values(tally(people(8).map((person) => survey.reach(person, "q1").q1)))).toEqual([
      2, 2, 2, 2,
    ]);
  });

  it("goes on from the journal as if nothing had happened", () => {
    const first = offline(materials);
    for (const [person, page] of ["q1", "q5", "c1", "c3", "closing"].entries()) first.reach(person, page);
    const second = offline(materials, "test", JSON.parse(JSON.stringify(first.entries)));
    for (const person of people(5)) expect(second.look(person)).toEqual(first.look(person));
    expect(second.reach(9, "closing")).toEqual(first.reach(9, "closing"));
  });

  it("takes no more respondents than its limit", () => {
    const survey = offline(materials);
    for (const person of people(MOST_RESPONDENTS)) survey.send(person);
    expect(() => survey.send(MOST_RESPONDENTS)).toThrow("full");
    expect(survey.send(0).page).toBe("profile");
  });
});

describe("pages", () => {
  it("ask every item once, with C1 first and C5 last", () => {
    const survey = offline(materials);
    for (const person of people(6)) {
      const { c2, order } = survey.reach(person, "closing");
      const entries = survey.entries.splice(0);
      const items = entries.flatMap(({ answers }) => answers.map(([item]) => item));
      expect(items.sort()).toEqual(ITEM_IDS.filter((id) => id !== "c2_review" || c2 === "own-first").sort());
      const cases = entries.map(({ page }) => page).filter((page) => /^c\d$/.test(page));
      expect(cases.join(" ")).toBe(`c1 ${order} c5`);
      // Each page takes the scripted respondent 30 seconds.
      expect(Object.assign({}, ...entries.map(answersOf))).toMatchObject({
        time_questionnaire: "3.5",
        time_c1: "0.5",
        time_c2: c2 === "own-first" ? "1" : "0.5",
      });
    }
  });

  it("show what the arm that is recorded stands for", () => {
    const survey = offline(materials);
    const draft = ["2009:1", "2010:2", "2010:3", "2011:4", "2012:1", "2012:2", "2013:1", "2013:3"];
    const check = {
      q1_1y: ({ blocks: [, { ticks }], fields }, arm) => {
        expect([ticks[0], ticks.at(-1)]).toEqual(arm.startsWith("narrow") ? [240, 265] : [140, 300]);
        expect(fields.map(({ start }) => start)).toEqual(Array(2).fill(arm.endsWith("low") ? 240 : 300));
      },
      q2: ({ fields }, arm) => expect(fields[0].options[1]).toMatch(arm === "motor" ? /Motor/ : /Burglaries/),
      q3_1y: ({ blocks }, arm) => expect(blocks[1].points.at(-1).value > 100).toBe(arm === "high"),
      q5: ({ fields }, arm) => expect(fields[0].label).toContain(arm === "low" ? "below 62%" : "above 124%"),
      q6: ({ fields }, arm) =>
        expect(fields[0].options[0]).toMatch(arm === "gain" ? /200.*saved/ : /400.*die/),
      c1_tail: ({ worksheet }, arm) => expect(worksheet.start.tail).toBe(arm === "none" ? 1 : Number(arm)),
      c2_exclusions: ({ worksheet }, arm) =>
        expect(worksheet.start.exclude).toEqual(arm === "review" ? draft : []),
      c2_review: ({ worksheet }) => expect(worksheet.start.exclude).toEqual(draft),
      c3_reserve: ({ worksheet }, arm) =>
        expect(worksheet.blocks[0].rows[0].cells[0].text).toBe(arm === "low" ? "54,930" : "80,700"),
      c4_exclusions: ({ worksheet }, arm) => expect(worksheet.blocks.length).toBe(arm === "shaded" ? 1 : 0),
    };
    const checked = new Set();
    for (const person of people(4))
      for (let page = survey.look(person); page.button; page = survey.look(person))
        for (const [item, arm] of survey.send(person).answers.filter(([item]) => item in check)) {
          check[item](page, arm);
          checked.add(`${item} ${arm}`);
        }
    expect(checked.size).toBe(22);
  });

  it("draw series that fit their axes, and past reserves with the printed means", () => {
    const [low, high] = DESIGN.q1.axis.narrow;
    expect(materials.premiums.map(({ year }) => year)).toEqual(people(13).map((k) => 1998 + k));
    expect(materials.premiums.filter(({ value }) => value < low || value > high)).toEqual([]);
    expect(materials.claims.low.slice(0, -1)).toEqual(materials.claims.high.slice(0, -1));
    const mean = (series) => series.reduce((total, { value }) => total + value, 0) / series.length;
    expect(mean(materials.pastReserves.low)).toBeCloseTo(54_428.213, 0);
    expect(mean(materials.pastReserves.high)).toBeCloseTo(81_201.524, 0);
  });

  it("store the reserve of the closed form when every factor is set by hand", () => {
    const survey = offline(materials);
    survey.reach(0, "c1");
    const factors = Object.fromEntries(people(12).map((j) => [j + 1, j === 0 ? 3 : 1]));
    const entry = survey.send(0, { work: { exclude: [], factors, tail: 1.1 } });
    const latest = materials.triangles.c1.cumulative.map((row) => row.at(-1));
    const expected = 0.1 * latest.reduce((a, b) => a + b) + 2 * 1.1 * latest.at(-1);
    expect(answersOf(entry)).toMatchObject({ c1_reserve: String(Math.round(expected)), c1_tail: "1.1" });
  });

  it("end before the exercise for those who ask", () => {
    const survey = offline(materials);
    survey.reach(0, "pause");
    expect(survey.send(0, { values: [1] })).toMatchObject({ next: "closing", drawn: {} });
  });

  it("follow the project's draft, and refuse one that cannot be shown", async () => {
    const stated = (value) => loadMaterials([{ path: ["survey", "draft"], value, origin: {} }]);
    expect((await stated("2012:2 2009:1")).draft).toEqual(["2009:1", "2012:2"]);
    await expect(stated("2016:1")).rejects.toThrow('"2016:1" is not one of its ratios');
    await expect(stated("2009:7")).rejects.toThrow("leave no ratio");
  });
});

it("reads numbers as either language types them", () => {
  for (const text of ["348000", "348 000", "348\u202f000", "348,000", "348.000"])
    expect(typedNumber(text, AMOUNT)).toBe(348_000);
  for (const text of ["1.005", "1,005", " 1,0050 "]) expect(typedNumber(text, TAIL)).toBe(1.005);
  for (const text of ["348", "348,5", "1,234.567", "3e5", "-2000", "0x1000", "=2000", "%"])
    expect(typedNumber(text, AMOUNT), text).toBeUndefined();
  expect(typedNumber(" ", AMOUNT)).toBeNull();
});

it("gives each kind of request its own allowance, which comes back with time", () => {
  const clock = { now: 0 };
  const rates = new Rates(() => clock.now);
  for (const [kind, { burst, perSecond }] of Object.entries(RATES)) {
    for (const _ of people(burst)) rates.admit(kind);
    expect(() => rates.admit(kind)).toThrow("frequent");
    clock.now += 1000;
    for (const _ of people(perSecond)) rates.admit(kind);
    expect(() => rates.admit(kind)).toThrow("frequent");
  }
});
