import { colour, figure } from "solvency-thesis";
import { backtest, readings } from "../../pipeline/stages/foundations/backtest.ts";
import { axis, only, seriesLines } from "../resistance/encoding.ts";

const READINGS = ["Across companies", "Across years"];

export default figure({
  id: "foundations-backtest",
  inputs: { backtest, readings },
  run: ({ backtest, readings }) => {
    const data = [
      ...backtest.curve.map((row) => ({ part: "test", ...row })),
      ...readings.curve.flatMap(({ share, good, median, bad }) => [
        { part: "band", share, quantile: good, upper: bad },
        ...[median, readings.across_years].map((quantile, i) => ({
          part: "reading",
          series: READINGS[i],
          share,
          quantile,
        })),
      ]),
    ];
    const size = { width: 210, height: 185 };
    return {
      alt: "The years needed to reject a wrong value at risk, by how wrong it is, and two readings of the same quantile, by the weight of a common factor.",
      data,
      spec: {
        hconcat: [
          {
            ...size,
            transform: only("test"),
            mark: { type: "line", color: colour.ink, point: { color: colour.ink } },
            encoding: {
              x: {
                ...axis("multiple", "True chance of a breach over the stated one"),
                scale: { type: "log", domain: [1, 10] },
                axis: { values: [1, 1.5, 2, 3, 5, 10], format: "~g" },
              },
              y: {
                ...axis("years", "Years of data needed"),
                scale: { type: "log" },
                axis: { values: [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7], format: "," },
              },
            },
          },
          {
            ...size,
            encoding: {
              x: axis("share", "Common share of the variance", ".0%"),
              y: axis("quantile", "Loss quantile (standard deviations)"),
            },
            layer: [
              {
                transform: only("band"),
                mark: { type: "area", color: colour.sky, opacity: 0.25 },
                encoding: { y2: { field: "upper" } },
              },
              { transform: only("reading"), mark: "line", encoding: seriesLines(READINGS) },
            ],
          },
        ],
        resolve: { legend: { color: "independent", strokeDash: "independent" } },
      },
    };
  },
});
