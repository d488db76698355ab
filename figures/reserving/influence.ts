import { colour, figure } from "solvency-thesis";
import { analyses } from "../../pipeline/stages/reserving/analysis.ts";
import { ranges } from "../../pipeline/stages/reserving/range.ts";
import { grid, shown } from "./panels.ts";

export default figure({
  id: "reserving-influence",
  inputs: { analyses, ranges },
  run: ({ analyses, ranges }) => {
    const data = shown(analyses).flatMap(([key, { label, fit }]) =>
      fit.reserve > 0
        ? ranges[key]!.influential.map(({ ratio, change }) => ({
            case: label,
            ratio,
            change: change / fit.reserve,
          }))
        : [],
    );
    if (data.length === 0) return null;
    const { layout, size } = grid(data, 52);
    return {
      alt: "For each case, bars of the change in the reserve from leaving out each of its most influential ratios.",
      data,
      spec: {
        ...layout,
        resolve: { scale: { x: "independent", y: "independent" } },
        spec: {
          width: size.width,
          height: Math.min(size.height, 90),
          mark: { type: "bar", color: colour.blue },
          encoding: {
            x: {
              field: "change",
              type: "quantitative",
              title: "Change in the reserve",
              axis: { format: "~%", tickCount: 3, labelSeparation: 4 },
            },
            y: { field: "ratio", type: "nominal", title: null, sort: null, axis: { labelLimit: 62 } },
          },
        },
      },
    };
  },
});
