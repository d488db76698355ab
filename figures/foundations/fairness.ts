import { colour, figure } from "solvency-thesis";
import { fairness } from "../../pipeline/stages/foundations/fairness.ts";
import { only, seriesLines } from "../resistance/encoding.ts";

const MEAN = "Portfolio's mean";

export default figure({
  id: "foundations-fairness",
  inputs: { fairness },
  run: ({ fairness: { orders, envelope, factors } }) => ({
    alt: `Lines of one person's pure premium as ${factors} rating factors are added in three orders, beside the portfolio's constant mean.`,
    data: [
      ...orders.flatMap(({ order, premiums }) =>
        premiums.map((premium, count) => ({ part: "line", series: order, count, premium })),
      ),
      ...envelope.flatMap(({ count, least, most, mean }) => [
        { part: "line", series: MEAN, count, premium: mean },
        { part: "range", count, premium: least, most },
      ]),
    ],
    spec: {
      height: 200,
      encoding: {
        x: {
          field: "count",
          type: "quantitative",
          title: "Rating factors in the tariff",
          axis: { tickMinStep: 1, format: "d" },
        },
        y: { field: "premium", type: "quantitative", title: "Pure premium (€ a year)" },
      },
      layer: [
        {
          transform: only("range"),
          mark: { type: "area", color: colour.pale, opacity: 0.5 },
          encoding: { y2: { field: "most" } },
        },
        {
          transform: only("line"),
          mark: "line",
          encoding: seriesLines([...orders.map(({ order }) => order), MEAN]),
        },
      ],
    },
  }),
});
