import { colour, figure } from "solvency-thesis";
import { portfolio } from "../../pipeline/stages/resistance/portfolio.ts";
import { axis, only } from "./encoding.ts";

const STATES = [
  ["neutral", "Dampener at zero"],
  ["floor", "Dampener on its floor"],
] as const;
const MARKED = ["Equity and cash only", "Lowest SCR at that return"];

export default figure({
  id: "resistance-portfolio",
  inputs: { portfolio },
  run: ({ portfolio }) => {
    const data = STATES.flatMap(([key, state]) => {
      const { grid, path, start, leanest } = portfolio[key];
      return [
        ...grid.map((one) => ({ state, part: "allocation", ...one })),
        ...path.map((one) => ({ state, part: "same return", ...one })),
        ...[start, leanest].map((one, i) => ({ state, part: "marked", point: MARKED[i], ...one })),
      ];
    });
    const point = { field: "point", type: "nominal", legend: { title: null, orient: "bottom" } } as const;
    return {
      alt: "Resistance against SCR for allocations of equity, credit and cash, with a line through those of equal expected return.",
      data,
      spec: {
        facet: { column: { field: "state", title: null, sort: STATES.map(([, state]) => state) } },
        spec: {
          width: 235,
          height: 190,
          encoding: { x: axis("scr", "SCR (% of assets)", ".1~%"), y: axis("resistance", "Resistance") },
          layer: [
            {
              transform: only("allocation"),
              mark: { type: "circle", color: colour.grey, size: 12, opacity: 0.5 },
            },
            {
              transform: only("same return"),
              mark: { type: "line", color: colour.blue },
              encoding: { order: { field: "credit" } },
            },
            {
              transform: only("marked"),
              mark: { type: "point", filled: true, size: 70, opacity: 1 },
              encoding: {
                color: { ...point, scale: { domain: MARKED, range: [colour.ink, colour.vermilion] } },
                shape: { ...point, scale: { domain: MARKED, range: ["square", "diamond"] } },
              },
            },
          ],
        },
      },
    };
  },
});
