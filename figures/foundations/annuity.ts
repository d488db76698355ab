import { colour, figure } from "solvency-thesis";
import { annuity, lifetimes, pooling } from "../../pipeline/stages/foundations/annuity.ts";
import { only, seriesLines } from "../resistance/encoding.ts";

const ERRORS = ["Exact table", "Table in error"];

export default figure({
  id: "foundations-annuity",
  inputs: { lifetimes, pooling, lives: annuity.lives },
  run: ({ lifetimes, pooling, lives }) => {
    const data = [
      ...lifetimes.forecast.map((row) => ({ part: "forecast", ...row })),
      ...lifetimes.observed.map((row) => ({ part: "portfolio", ...row })),
      { part: "one life", years: lifetimes.one },
      ...pooling.curve.flatMap(({ size, independent, with_common }) =>
        [independent, with_common].map((error, i) => ({ part: "error", series: ERRORS[i], size, error })),
      ),
    ];
    const peak =
      1.1 * Math.max(...[...lifetimes.forecast, ...lifetimes.observed].map(({ density }) => density));
    const horizon = lifetimes.forecast.at(-1)!.years;
    const x = {
      field: "years",
      type: "quantitative",
      title: "Years lived",
      scale: { domain: [0, horizon] as number[], nice: false },
      axis: { tickCount: 4, grid: false },
    } as const;
    const y = { field: "density", type: "quantitative", scale: { domain: [0, peak] as number[] } } as const;
    const small = (text: string) => ({
      width: 112,
      height: 80,
      title: { text, fontSize: 11, anchor: "middle" as const },
    });
    const before = (title: string) => ({
      ...small(title),
      transform: only("forecast"),
      mark: { type: "area", color: colour.pale, line: { color: colour.ink, strokeWidth: 1 } } as const,
      encoding: {
        x,
        y: { ...y, title: "Chance a year", axis: { format: ".0%", tickCount: 3, grid: false } },
      },
    });
    return {
      alt: `A forecast of lifetimes beside the outcome for one annuitant and for ${lives}, and the forecast error by number of lives.`,
      data,
      spec: {
        hconcat: [
          {
            columns: 2,
            spacing: 12,
            concat: [
              before("One life, before"),
              {
                ...small("One life, after"),
                transform: only("one life"),
                mark: { type: "rule", color: colour.ink, strokeWidth: 2.5 },
                encoding: { x },
              },
              before("Portfolio, before"),
              {
                ...small("Portfolio, after"),
                transform: only("portfolio"),
                mark: { type: "rect", color: colour.grey },
                encoding: { x, x2: { field: "until" }, y: { ...y, axis: null }, y2: { datum: 0 } },
              },
            ],
          },
          {
            width: 160,
            height: 225,
            transform: only("error"),
            mark: "line",
            encoding: {
              x: {
                field: "size",
                type: "quantitative",
                title: "Lives in the portfolio",
                scale: { type: "log" },
                axis: { values: [1, 1e3, 1e6], format: "," },
              },
              y: {
                field: "error",
                type: "quantitative",
                title: "Error in the mean lifetime",
                scale: { type: "log" },
                axis: { values: [1e-5, 1e-4, 0.001, 0.01, 0.1, 1, 10], format: ".3~%" },
              },
              ...seriesLines(ERRORS),
            },
          },
        ],
        resolve: { legend: { color: "independent", strokeDash: "independent" } },
      },
    };
  },
});
