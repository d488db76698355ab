import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readYieldCurves } from "../../../pipeline/ingest/curves/read.ts";
import { describeShared, shared, sharedRows, sourceFile } from "../../shared.ts";

const read = (content, settings) => readYieldCurves(sourceFile(content, settings));
const rates = async (content, settings) =>
  Object.fromEntries(
    (await read(content, settings)).curves.map(({ label, quotes }) => [
      label,
      quotes.flatMap(({ maturity, rate }) => [maturity, Number(rate.toFixed(9))]),
    ]),
  );

describe("spot rates", () => {
  it.each([
    ["decimals", "maturity,rate\n1,-0.004\n10,0.012\n", {}],
    ["percent signs, in any order", "rate,maturity\n1.2%,10\n-0.4%,1\n", {}],
    ["a stated unit", "maturity,rate\n1,-0.4\n10,1.2\n", { unit: "percent" }],
    ["a unit in the header", "maturity,rate (%)\n1,-0.4\n10,1.2\n", {}],
    ["French Excel", "Maturité;Taux\n1;-0,004\n10;0,012\n", {}],
    ["scientific notation", "maturity,rate\n1E+00,-4E-03\n1E+01,1.2E-02\n", {}],
    ["tenors", "tenor,spot\n0,0\n12M,-0.004\n10Y,0.012\n", {}],
    ["a chosen column", "maturity,rate,adjusted\n1,0,-0.004\n10,0,0.012\n", { column: "adjusted" }],
  ])("are read from %s", async (_, text, settings) => {
    expect(await rates(text, settings)).toEqual({ supplied: [1, -0.004, 10, 0.012] });
  });

  it("are read by date, by year, by name, or a column a curve", async () => {
    expect(await rates("date,maturity,rate\n31/12/2020,5,0.01\n31/12/2019,5,0.02\n")).toEqual({
      "2019-12-31": [5, 0.02],
      "2020-12-31": [5, 0.01],
    });
    expect(await rates("date,maturity,rate\n2019,5,0.02\n")).toEqual({ 2019: [5, 0.02] });
    expect(await rates("curve,maturity,rate\nLow,5,0.02\n")).toEqual({ Low: [5, 0.02] });
    const wide = "maturity,2019,High\n5,0.01,0.04\n10,,0.05\n";
    expect(await rates(wide)).toEqual({ 2019: [5, 0.01], High: [5, 0.04, 10, 0.05] });
    expect(await rates(wide, { column: "2019" })).toEqual({ supplied: [5, 0.01] });
  });

  it("are converted from continuous compounding", async () => {
    const text = `maturity,rate\n10,${Math.log(1.05)}\n`;
    expect(await rates(text, { compounding: "continuous" })).toEqual({ supplied: [10, 0.05] });
  });

  it("keep each year's last date of a long history, with a warning", async () => {
    const months = Array.from({ length: 48 }, (_, i) =>
      new Date(Date.UTC(2010, i, 28)).toISOString().slice(0, 10),
    );
    const file = sourceFile(`date,maturity,rate\n${months.map((date) => `${date},10,0.02`).join("\n")}`);
    const { curves } = await readYieldCurves(file);
    expect(curves.map(({ label }) => label)).toEqual([2010, 2011, 2012, 2013].map((year) => `${year}-12-28`));
    expect(file.warnings.join()).toMatch(/48 dates/);
  });

  it.each([
    ["maturity,rate\n1,2.5\n10,3.1\n", /row 2.*250%.*unit/is],
    ["maturity,rate\n1,-0.6\n10,-0.3\n", /row 2.*unit/is],
    ["maturity,rate\n1,0.01\n10,1.2\n", /row 3.*unit/is],
    [
      "date,maturity,rate\n2019-12-31,5,0.01\n2019-12-31,5,0.02\n",
      /row 3.*duplicate maturity 5 for 2019-12-31/is,
    ],
    ["maturity,rate\n360,0.01\n", /column "maturity".*"360" is not a number of years/],
    ["maturity,rate\n1,0.01\n", /stops before 5 years/],
    ["maturity,rate\n10,\n", /no rates/],
    ["maturity,price\n10,0.9\n", /unit/],
    ["age,lx\n1,2\n", /not a file of yield curves/],
  ])("refuse %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe("Svensson parameters", () => {
  const history = (...rows) => `date,beta0,beta1,beta2,beta3,tau1,tau2\n${rows.join("\n")}\n`;

  it("give each year's last curve, whatever the order, and skip closed days", async () => {
    const text = history(
      "2001-12-28,4,0,0,0,1,2",
      "2001-12-31,,,,,,",
      "2001-03-01,9,0,0,0,1,2",
      "2000-12-29,-0.5,0,0,0,1,2",
    );
    const { curves } = await read(text);
    expect(curves.map(({ label, quotes }) => [label, quotes[19].rate])).toEqual([
      ["2000-12-29", -0.005],
      ["2001-12-28", 0.04],
    ]);
  });

  it("are read as decimals only when that is stated", async () => {
    const text = history("2001-12-28,0.04,0,0,0,1,2");
    await expect(read(text)).rejects.toThrow(/wrong unit/);
    expect((await read(text, { unit: "decimal" })).curves[0].quotes[0].rate).toBe(0.04);
  });

  it.each([
    [["2001-12-28,4,0,0,0,1,2", "2001-12-28,5,0,0,0,1,2"], /duplicate date 2001-12-28, also in row 2/],
    [["2001-12-28,400,0,0,0,1,2"], /wrong unit/],
    [["2001-12-28,4,0,0,0,0,2"], /tau1.*positive/s],
    [["2001-12-28,4,,0,0,1,2"], /beta1/],
  ])("refuse %j", async (rows, message) => {
    await expect(read(history(...rows))).rejects.toThrow(message);
  });
});

describe("EIOPA's layout, saved as CSV", () => {
  const sheet = [
    ";Main menu;Euro;Switzerland",
    ";;EUR_30_6_2021_SWP_LLP_20_EXT_40_UFR_3.6;CH_30_6_2021_SWP_LLP_25_EXT_40_UFR_2.6",
    ";LLP;20;25",
    ";UFR;3,6;2,6",
    ...[1, 2, 3, 4, 5].map((year) => `;${year};0,${year}00%;-0,00${year}`),
  ].join("\n");

  it("gives the euro, or the country asked for", async () => {
    expect((await rates(sheet))["2021-06-30"].slice(-2)).toEqual([5, 0.005]);
    expect((await rates(sheet, { column: "CH" }))["2021-06-30"].slice(-2)).toEqual([5, -0.005]);
  });

  it("refuses an unknown country, a missing row and a blank rate", async () => {
    await expect(read(sheet, { column: "Swizerland" })).rejects.toThrow(/no column "Swizerland"/);
    await expect(read(sheet.replace(/;3;.*\n/, ""))).rejects.toThrow(/maturity is 4, where 3 is due/);
    await expect(read(sheet.replace("0,200%", ""))).rejects.toThrow(/row 6.*not a rate/);
  });
});

describeShared("EIOPA's own files", () => {
  const bytes = (name) => readFileSync(shared("data", "curves", name));

  it("give the same 2015 curves from the workbook and from the table", async () => {
    const rows = sharedRows("data", "curves", "eur_spot_yearends.csv").filter(
      (row) => row.date === "2015-12-31",
    );
    const published = (name) => rows.flatMap((row) => [Number(row.maturity), Number(row[name])]);
    const workbook = bytes("EIOPA_RFR_20151231_Term_Structures.xlsx");
    expect(await rates(workbook)).toEqual({ "2015-12-31": published("spot_no_va") });
    expect(await rates(workbook, { sheet: "RFR_spot_with_VA" })).toEqual({
      "2015-12-31": published("spot_with_va"),
    });
    expect((await rates(bytes("eur_spot_yearends.csv")))["2015-12-31"]).toEqual(published("spot_no_va"));
  });
});
