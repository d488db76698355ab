import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { describeShared, missedReferences, root, shared, sharedRows } from "../shared.ts";
import { chapterAlone } from "./chapter-alone.ts";

const thesis = chapterAlone("70-resistance.md", /resistance/);
const monthEnds = (count, level) =>
  `date,close\n${Array.from({ length: count }, (_, i) => `${new Date(Date.UTC(2018, i + 1, 0)).toISOString().slice(0, 10)},${level(i)}`).join("\n")}\n`;

describeShared("resistance on the default data", () => {
  it("meets the references, and gives the same values frozen and raw", async () => {
    const frozen = await thesis.ask("values", "resistance");
    expect(missedReferences(frozen, "resistance.")).toEqual([]);
    expect(await thesis.ask("values", "resistance", "--data", shared("data"))).toEqual(frozen);
  });

  it("freezes the monthly mean of a dampener worked out day by day from the closes", async () => {
    const closes = sharedRows("data", "equity", "eurostoxx50_daily_1986_2015.csv");
    const mean = (values) => values.reduce((a, b) => a + b) / values.length;
    const gaps = closes
      .filter(({ date }) => date.startsWith("2012-11"))
      .map((day) => {
        const window = closes.filter(
          ({ date }) => date > day.date.replace("2012", "2009") && date <= day.date,
        );
        return day.close / mean(window.map(({ close }) => Number(close))) - 1;
      });
    const month = (await thesis.ask("show", "resistance.dampener")).find((one) => one.month === "2012-11");
    expect(month.paper.dampener).toBeCloseTo(mean(gaps), 5);
    expect(month.enacted.dampener).toBeCloseTo((mean(gaps) - 0.08) / 2, 5);
  });
});

describe("resistance on other data", () => {
  it("freezes nothing but months and their summaries", () => {
    const text = readFileSync(join(root, "data", "frozen", "resistance.dampener.json"), "utf8");
    expect(text).toMatch(/"2008-10"/);
    expect(text).not.toMatch(/"(close|gap|date)"/);
  });

  it("takes another initial ratio with no index file", async () => {
    const values = await thesis.ask("values", "resistance.history", "--set", "resistance.initial_ratio=2");
    expect(values["resistance.history.paper.least"]).toBeCloseTo((2 * 0.29 - 0.195) / (0.805 * 0.29), 5);
  });

  it("writes the chapter from the user's index and bonds", async () => {
    thesis.write(
      "flat.csv",
      monthEnds(48, () => 250),
    );
    thesis.write("bonds.csv", "Rating;Maturité;SCR\nBBB+;1;10 %\n");
    await thesis.ask("build", "--input", "equity-index=flat.csv", "--input", "resistance-bonds=bonds.csv");
    const values = thesis.json("build/values.json");
    expect(values["resistance.history.months"]).toBe(12);
    expect(values["resistance.history.paper.median"]).toBeCloseTo(0.39 / (0.805 * 0.29), 5);
    expect(values["resistance.credit.bbb_plus_1y"]).toBeCloseTo((0.15 - 0.05 / 1.05) / (0.1 / 1.05 ** 2), 10);
    expect(thesis.read("build/thesis.md")).toContain("from 2021 to 2021");
    expect(thesis.read("build/thesis.md")).not.toContain("closes of the EURO STOXX");
  });

  it.each([
    [`${monthEnds(48, () => 250)}2018-03-31,251\n`, [], /bad\.csv:50: .*duplicate date 2018-03-31/],
    [monthEnds(30, () => 250), [], /bad\.csv.*under three years/],
    [monthEnds(48, () => 250), ["--set", "resistance.equity.window_months=60"], /shorter than the 60 months/],
  ])("names what is wrong with an index (%#)", async (content, flags, message) => {
    thesis.write("bad.csv", content);
    const result = await thesis.run([
      "values",
      "resistance.history",
      "--input",
      "equity-index=bad.csv",
      ...flags,
    ]);
    expect(result.exitCode).toBe(1);
    expect(result.stderr).toMatch(message);
  });
});
