import { describe, expect, it } from "vitest";
import { readDecisionTable } from "../../pipeline/ingest/foundations/decision-table.ts";
import { sourceFile } from "../shared.ts";

const read = (...lines) => readDecisionTable(sourceFile(lines.join("\n")));
const WIDE = "scenario,status,probability,Keep,Cede";
const LONG = "action,scenario,payoff,status,probability";

describe("a decision table", () => {
  const table = {
    scenarios: [
      { name: "Calm", status: "believed", probability: 0.9 },
      { name: "Storm", status: "excluded", probability: 0.1 },
    ],
    actions: [
      { name: "Keep", payoffs: [12, -30] },
      { name: "Cede", payoffs: [7, -8] },
    ],
  };

  it("reads the same wide and long", async () => {
    expect(await read(WIDE, "Calm,Believed,90%,12,7", "Storm,impossible,10%,-30,-8")).toEqual(table);
    expect(
      await read(
        LONG,
        "Keep,Calm,12,believed,0.9",
        "Keep,Storm,-30,,",
        "Cede,Storm,-8,excluded,0.1",
        "Cede,Calm,7,believed,",
      ),
    ).toEqual(table);
  });

  it("needs no probabilities, and keeps actions with like names apart", async () => {
    const { scenarios, actions } = await read(
      "scenario,status,Equity (EU),Equity (US),+10%,-10%",
      "Calm,believed,1,2,3,4",
    );
    expect(scenarios[0].probability).toBeNull();
    expect(actions.map(({ name, payoffs }) => [name, ...payoffs])).toEqual([
      ["Equity (EU)", 1],
      ["Equity (US)", 2],
      ["+10%", 3],
      ["-10%", 4],
    ]);
  });

  it("scales rounded probabilities, and says so", async () => {
    const file = sourceFile(
      [WIDE, "a,believed,33%,1,1", "b,possible,33%,1,1", "c,possible,33%,1,1"].join("\n"),
    );
    expect((await readDecisionTable(file)).scenarios[0].probability).toBeCloseTo(1 / 3, 12);
    expect(file.warnings).toEqual([expect.stringMatching(/add up to 99%/)]);
  });

  it.each([
    [[WIDE, "a,possible,100%,1,1"], /No scenario is believed/],
    [[WIDE, "a,believed,50%,1,1", "b,believed,50%,1,1"], /Several scenarios are believed: "a", "b"/],
    [[WIDE, "a,belived,100%,1,1"], /"belived" is not a status/],
    [[WIDE, "a,believed,50%,1,1", "a,possible,50%,1,1"], /"a" is already in row 2/],
    [[WIDE, "a,believed,50%,1,1", "b,possible,30%,1,1"], /add up to 80%/],
    [[WIDE, "a,believed,100%,1,1", "b,possible,,1,1"], /scenario "b" has none/],
    [[WIDE, "a,believed,100%,1,"], /Cede/],
    [["scenario,status,Keep,Keep", "a,believed,1,2"], /Keep/],
    [["scenario,status", "a,believed"], /0 actions/],
    [[LONG, "x,a,1,believed,", "y,a,1,possible,"], /another status in row 2/],
    [[LONG, "x,a,1,believed,", "y,b,1,possible,"], /Action "x" has no payoff in scenario "b"/],
    [[LONG, "x,a,1,believed,", "x,a,2,,"], /already in row 2/],
  ])("refuses %j", async (lines, message) => {
    await expect(read(...lines)).rejects.toThrow(message);
  });
});
