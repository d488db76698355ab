import { colour, figure } from "solvency-thesis";
import { margin } from "../../pipeline/stages/foundations/margin.ts";
import { axis, only, seriesLines } from "../resistance/encoding.ts";

const HELD = ["Best estimate", "Capital"];

export default figure({
  id: "foundations-margin",
  inputs: { margin },
  run: ({ margin }) => {
    if (!margin) return null;
    const years = [...margin.years, { year: margin.years.length, reserve: 0, capital: 0 }];
    const data = [
      ...years.flatMap(({ year, reserve, capital }) =>
        [reserve, capital].map((amount, i) => ({ part: "run-off", series: HELD[i], year, amount })),
      ),
      ...margin.curve.map((row) => ({ part: "curve", ...row })),
      { part: "central", ...margin.central },
    ];
    const size = { width: 118, height: 165 };
    const byRate = (field: string, title: string) => ({
      ...size,
      encoding: {
        x: {
          field: "rate",
          type: "quantitative",
          title: "Cost of capital",
          axis: { format: ".1~%", tickCount: 3 },
        } as const,
        y: axis(field, title, ".1~%"),
      },
      layer: [
        { transform: only("curve"), mark: { type: "line", color: colour.ink } as const },
        {
          transform: only("central"),
          mark: { type: "circle", color: colour.ink, size: 50, opacity: 1 } as const,
        },
      ],
    });
    return {
      alt: `The reserve and capital over ${margin.years.length} years of run-off, then the risk margin and the chance that provisions suffice, by cost of capital.`,
      data,
      spec: {
        hconcat: [
          {
            ...size,
            transform: only("run-off"),
            mark: "line",
            encoding: {
              x: {
                field: "year",
                type: "quantitative",
                title: "Years from now",
                axis: { format: "d", tickMinStep: 1, tickCount: 3 },
              },
              y: axis("amount", "Share of today's best estimate", ".0%"),
              ...seriesLines(HELD),
            },
          },
          byRate("margin", "Margin (% of the best estimate)"),
          byRate("chance", "Chance that provisions suffice"),
        ],
      },
    };
  },
});
