import { figure } from "solvency-thesis";
import { survey } from "../../pipeline/stages/survey/analysis.ts";
import { publishedC1 } from "../../pipeline/stages/survey/published-cases.ts";
import { printed } from "../../pipeline/stages/survey/sources.ts";
import { type Box, boxPanel, ownFigures, printedFigures, rescaled } from "./boxes.ts";

export default figure({
  id: "survey-noise",
  inputs: { survey, printed, c1: publishedC1 },
  run: ({ survey, printed, c1: { model } }) => {
    const rows = (panel: string, item: string, per: number, more = {}) =>
      Object.entries({
        ...more,
        Printed: printedFigures(printed, item, "all"),
        Respondents: ownFigures(survey.summaries, item, "all"),
      }).flatMap(([row, figures]): Box[] =>
        figures
          ? [{ panel, row, arm: row === "Respondents" ? "low" : "all", ...rescaled(figures, (x) => x / per) }]
          : [],
      );
    const mack = model && {
      from: model.reserve - model.error,
      mean: model.reserve,
      to: model.reserve + model.error,
    };
    const data = [
      ...rows("between", "c1_reserve", 1000, { "Chain ladder": mack }),
      ...rows("within", "within", 0.01),
    ];
    return {
      alt: "The spread of reserves for case C1 between people, and the gap between one person's two reserves for the same triangle.",
      data,
      spec: {
        hconcat: [
          boxPanel(data, "between", "Between people: C1 reserve (€ million)", 175),
          boxPanel(data, "within", "Within a person: C3 against C5 (%)", 175),
        ],
      },
    };
  },
});
