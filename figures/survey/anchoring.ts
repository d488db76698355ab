import { figure } from "solvency-thesis";
import { survey } from "../../pipeline/stages/survey/analysis.ts";
import { printed } from "../../pipeline/stages/survey/sources.ts";
import { type Box, boxPanel, ownFigures, printedFigures, rescaled } from "./boxes.ts";

const PANELS = [
  { item: "q5", title: "Q5: combined ratio (%)", per: 1 },
  { item: "c3_reserve", title: "C3: reserve (€ million)", per: 1000 },
] as const;

export default figure({
  id: "survey-anchoring",
  inputs: { survey, printed },
  run: ({ survey, printed }) => {
    const data = PANELS.flatMap(({ item, per }) =>
      (["low", "high"] as const).flatMap((arm) => {
        const both = {
          printed: printedFigures(printed, item, arm),
          respondents: ownFigures(survey.summaries, item, arm),
        };
        return Object.entries(both).flatMap(([source, figures]): Box[] => {
          const row = `${arm === "low" ? "Low" : "High"}, ${source}`;
          const anchor = survey.anchors[item][arm];
          return figures
            ? [{ panel: item, row, arm, ...rescaled({ ...figures, anchor }, (x) => x / per) }]
            : [];
        });
      }),
    );
    return {
      alt: "Box plots of the answers to Q5 and to C3 under a low and a high anchor.",
      data,
      spec: { hconcat: PANELS.map(({ item, title }) => boxPanel(data, item, title, 165)) },
    };
  },
});
