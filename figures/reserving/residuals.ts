import { colour, figure } from "solvency-thesis";
import { analyses } from "../../pipeline/stages/reserving/analysis.ts";
import { byCaseFacet, shown, thinned } from "./panels.ts";

export default figure({
  id: "reserving-residuals",
  inputs: { analyses },
  run: ({ analyses }) => {
    const cases = shown(analyses)
      .map(([, { label, residuals }]) =>
        residuals.map(({ residual, size, lag }) => ({ case: label, residual, size, years: 0 - lag })),
      )
      .filter((rows) => rows.length > 0);
    if (cases.length === 0) return null;
    const columns = Math.min(cases.length, 6);
    const width = Math.min(220, Math.floor(500 / columns) - 12);
    const against = (field: string, title: string) => ({
      facet: { ...byCaseFacet, header: { labelLimit: width } },
      columns,
      spacing: 12,
      resolve: { scale: { x: "independent" as const } },
      spec: {
        width,
        height: cases.length > columns ? 50 : 110,
        mark: { type: "point" as const, size: 14, strokeWidth: 1, filled: false, color: colour.blue },
        encoding: {
          x: {
            field,
            title,
            type: "quantitative" as const,
            scale: { zero: false, nice: false, padding: 6 },
            axis: { tickCount: 3, labelSeparation: 4, grid: false },
          },
          y: {
            field: "residual",
            type: "quantitative" as const,
            title: "Residual (σ)",
            axis: { tickCount: 4 },
          },
        },
      },
    });
    return {
      alt: `Standardised residuals of ${cases.length} cases, against the starting amount and against calendar time.`,
      data: thinned(cases),
      spec: { vconcat: [against("size", "Amount ÷ mean"), against("years", "Year (latest: 0)")] },
    };
  },
});
