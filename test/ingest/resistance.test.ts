import { describe, expect, it } from "vitest";
import { readBonds } from "../../pipeline/ingest/resistance/bonds.ts";
import { readIndexHistory } from "../../pipeline/ingest/resistance/index-history.ts";
import { sourceFile } from "../shared.ts";

const months = (count) =>
  Array.from(
    { length: count },
    (_, i) => `${new Date(Date.UTC(2010, i, 15)).toISOString().slice(0, 10)},${100 + i}`,
  );
const index = (lines) => sourceFile(["date,close", ...lines].join("\n"));

describe("an index history", () => {
  it("reads newest first as oldest first, from exactly three years", async () => {
    const file = index(months(37).reverse());
    const closes = await readIndexHistory(file);
    expect([closes[0], closes[36]]).toEqual([
      { date: "2010-01-15", close: 100 },
      { date: "2013-01-15", close: 136 },
    ]);
    expect(file.warnings).toEqual([]);
  });

  it.each([
    [
      "a duplicate date",
      [...months(40), "2010-03-15,102"],
      /row 42.*duplicate date 2010-03-15, already in row 4/i,
    ],
    ["under three years", months(36), /2010-01-15 to 2012-12-15: under three years/],
    ["a zero", months(40).with(3, "2010-04-15,0"), /row 5.*above zero/i],
    ["a slipped decimal mark", months(40).with(3, "2010-04-15,1030"), /row 5.*jumps from 102 to 1030/i],
    ["a hole", months(60).toSpliced(10, 11), /no close for 365 days, from 2010-10-15 to 2011-10-15/],
  ])("refuses %s", async (_, lines, message) => {
    await expect(readIndexHistory(index(lines))).rejects.toThrow(message);
  });

  it.each([
    ["an empty close", months(40).with(3, "2010-04-15,"), /Left out 1 date with no close/],
    [
      "a change of frequency",
      [...months(40), ...[16, 17, 18, 19].map((day) => `2013-04-${day},140`)],
      /uneven/,
    ],
    ["a doubling", [...months(40), "2013-05-15,300"], /Row 42: the index jumps from 139 to 300/],
  ])("warns of %s", async (_, lines, message) => {
    const file = index(lines);
    await readIndexHistory(file);
    expect(file.warnings).toEqual([expect.stringMatching(message)]);
  });
});

describe("a list of bonds", () => {
  const read = (...lines) => readBonds(sourceFile(["rating,maturity,scr,downgrade", ...lines].join("\n")));

  it("gives each bond its own key", async () => {
    const bonds = await read("BB+,2.5,9%,Oui", "BB-,2.5,9%,", "A,5,7%,no", "a,5,8%,no", "3,5,12%,no");
    expect(bonds.map(({ key }) => key)).toEqual([
      "bb_plus_2_5y_downgrade",
      "bb_minus_2_5y",
      "a_5y",
      "a_5y_2",
      "bond_3_5y",
    ]);
  });

  it.each([
    ["A,2031,7%,no", /2031 is not a maturity/],
    ["A,5,0%,no", /scr/i],
    ["A,5,7%,maybe", /"maybe" is neither yes nor no/],
  ])("refuses %s", async (line, message) => {
    await expect(read(line)).rejects.toThrow(message);
  });
});
