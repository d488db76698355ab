import { describe, expect, it } from "vitest";
import { readConsensus, readExperts } from "../../pipeline/ingest/elicitation/judgements.ts";
import { readAnchoring, readFraming } from "../../pipeline/ingest/experiments/experiments.ts";
import { readResponses } from "../../pipeline/ingest/survey/responses.ts";
import { sourceFile } from "../shared.ts";

const csv = (header) => (rows, settings) => sourceFile(`${header}\n${rows.join("\n")}\n`, settings);

async function refusal(reading) {
  const error = await reading.then(
    () => expect.unreachable("the file was accepted"),
    (thrown) => thrown,
  );
  const { line, message, remedy } = error.list?.[0] ?? error.data;
  return { line, text: `${message} ${remedy}` };
}

describe("survey responses", () => {
  const file = csv("respondent,item,arm,answer");
  const values = async (id, rows, settings) => (await readResponses(file(rows, settings))).items[id].value;

  it("numbers the people, and keeps none of their ids", async () => {
    expect(
      await readResponses(file(["ann,Q5,High,105", "bob,q5,low,88", "ann,q4,,Neither", "bob,q4,none,a"])),
    ).toEqual({
      respondents: 2,
      items: {
        q5: { respondent: [0, 1], arm: [1, 0], value: [105, 88] },
        q4: { respondent: [0, 1], arm: [0, 0], value: [4, 1] },
      },
    });
  });

  it("tells no ratio from no answer, and reads a ratio that Excel took for a duration", async () => {
    const answers = ["2009:1 2010:2", "none", "", "2009:02:00", '"2009:1, 2009:1; 2015:1"'];
    const source = file(answers.map((answer, i) => `r${i},c4_exclusions,plain,${answer}`));
    expect((await readResponses(source)).items.c4_exclusions.value).toEqual([1 + 2 ** 8, 0, 2, 1 + 2 ** 27]);
    expect(source.warnings).toEqual([expect.stringMatching(/blank on row 4.*"none"/)]);
  });

  it("reads methods between spaces or commas", async () => {
    const rows = ["a,methods_known,,chain-ladder mack", 'b,methods_known,,"Chain Ladder, GLM"'];
    expect(await values("methods_known", rows)).toEqual([1 + 8, 1 + 32]);
  });

  it("reads percentages with or without the sign, so that ties stay ties", async () => {
    expect(await values("q5", ["a,q5,low,57%", "b,q5,low,57"])).toEqual([57, 57]);
    expect(await values("q5", ["a,q5,low,0.57", "b,q5,low,1.1"], { unit: "decimal" })).toEqual([57, 110]);
  });

  it("reads a French spreadsheet's decimal commas, in arms too", async () => {
    const text = "respondent;item;arm;answer\na;c1_tail;1,002;1,005\nb;c1_tail;none;1\na;q5;low;87,5\n";
    const { items } = await readResponses(sourceFile(text));
    expect(items.c1_tail).toMatchObject({ arm: [1, 0], value: [1.005, 1] });
    expect(items.q5.value).toEqual([87.5]);
    const alone = await readResponses(sourceFile("respondent;item;arm;answer\na;c1_tail;none;1,005\n"));
    expect(alone.items.c1_tail.value).toEqual([1.005]);
  });

  it.each([
    ["b,q55,low,90", /"q55" is not an item.*"q5"/],
    ["b,constructor,low,90", /not an item/],
    ["b,q5,medium,90", /"medium" is not an arm of q5.*low, high/],
    ["b,q5,,90", /needs an arm/],
    ["b,q4,low,a", /has no arms/],
    ["a,q5,high,95", /duplicate.*row 2/],
    ["b,q6,gain,shure", /"shure" is not an answer.*"sure"/],
    ["b,q5,low,ninety", /ninety/],
    ["b,q2_confidence,motor,120", /from 0 to 100/],
    ["b,q2_confidence,motor,0.8", /fractions/],
    ["b,c3_reserve,low,-4", /cannot be an answer/],
    ["b,c3_reserve,low,40%", /40%/],
    ["b,c2_exclusions,review,2015:2", /"2015:2" is not a ratio/],
  ])("refuses %s, with its row", async (row, cause) => {
    expect(await refusal(readResponses(file(["a,q5,low,88", row])))).toEqual({
      line: 3,
      text: expect.stringMatching(cause),
    });
  });

  it("warns of a wrong unit and of mixed arms by row, quoting no id and no answer", async () => {
    const source = file(["zoe,c3_reserve,low,64270351", "zoe,q3_1y,low,90", "zoe,q3_5y,high,90"]);
    await readResponses(source);
    expect(source.warnings).toEqual([
      expect.stringMatching(/row 2.*unit/),
      expect.stringMatching(/row 4.*arm/),
    ]);
    expect([...source.warnings, ...source.notes].join()).not.toMatch(/zoe|64270351/);
  });
});

describe("experts", () => {
  const file = csv("expert,lower,q1,median,q3,upper,weight");

  it("weighs them equally unless told", async () => {
    expect(await readExperts(csv("expert,lower,q1,median,q3,upper")(["A,0,1,2,3,4"]))).toEqual([
      { expert: "A", lower: 0, q1: 1, median: 2, q3: 3, upper: 4, weight: 1 },
    ]);
  });

  it.each([
    ["B,0,30,25,40,100,1", /out of order: median \(25\) is not above q1 \(30\)/],
    ["B,0,30,35,40,40,1", /out of order: upper/],
    ["B,0,30,35,40,1e12,1", /millionth/],
    ["A,0,30,35,40,100,1", /duplicate.*row 2/],
    ["B,0,30,35,40,100,", /weight/],
    ["B,0,30,35,40,100,-1", /weight/],
  ])("refuses %s, with its row", async (row, cause) => {
    expect(await refusal(readExperts(file(["A,0,25,30,35,100,1", row])))).toEqual({
      line: 3,
      text: expect.stringMatching(cause),
    });
  });

  it("refuses weights that are all zero, and a consensus of two rows", async () => {
    expect((await refusal(readExperts(file(["A,0,1,2,3,4,0"])))).text).toMatch("every weight is 0");
    expect((await refusal(readConsensus(file(["A,0,1,2,3,4,1", "B,0,1,2,3,4,1"])))).text).toMatch("one row");
  });
});

describe("experiments", () => {
  it("counts choices, and sets blanks aside", async () => {
    const file = csv("frame,choice");
    expect(await readFraming(file(["gain,sure", "Gain,Risky", "loss,", "loss,risky"]))).toEqual({
      gain: { count: 1, n: 2 },
      loss: { count: 0, n: 1 },
      blank: 1,
    });
    expect((await refusal(readFraming(file(["gain,sure", "neutral,sure"])))).line).toBe(3);
  });

  it.each([
    ["x,low,11,5", /one anchor/],
    ["x,high,10,5", /not above the low/],
    ["x,middle,50,5", /low or high/],
  ])("refuses the anchored answer %s", async (row, cause) => {
    const file = csv("item,condition,anchor,estimate")(["x,low,10,5", row]);
    expect(await refusal(readAnchoring(file))).toEqual({ line: 3, text: expect.stringMatching(cause) });
  });
});
