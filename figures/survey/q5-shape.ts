import { figure } from "solvency-thesis";
import { normalDensity } from "solvency-thesis/stats/normal";
import { survey } from "../../pipeline/stages/survey/analysis.ts";
import { ARM_COLOURS } from "./boxes.ts";

const CURVE_POINTS = 60;
const only = (part: string) => [{ filter: { field: "part", equal: part } }];

export default figure({
  id: "survey-q5-shape",
  inputs: { survey },
  run: ({ survey: { q5Shapes, summaries } }) => {
    if (q5Shapes.length === 0) return null;
    const data = q5Shapes.flatMap(({ arm, bins, points }) => {
      const { mean, sd } = summaries.find(({ item, group }) => item === "q5" && group === arm)!;
      const [from, to] = [bins[0]!.from, bins.at(-1)!.to];
      const grid = Array.from(
        { length: sd ? CURVE_POINTS + 1 : 0 },
        (_, k) => from + ((to - from) * k) / CURVE_POINTS,
      );
      return [
        ...bins.map(({ from, to, density }) => ({ part: "bin", arm, answer: from, to, density })),
        ...grid.map((answer) => ({
          part: "normal",
          arm,
          answer,
          density: normalDensity((answer - mean!) / sd!) / sd!,
        })),
        ...points.map((point) => ({ part: "point", arm, ...point })),
        ...points.map(({ score }) => ({ part: "line", arm, score, answer: mean! + (sd ?? 0) * score })),
      ];
    });
    const domain = q5Shapes.map(({ arm }) => arm);
    const arm = {
      field: "arm",
      type: "nominal",
      title: "Anchor",
      scale: { domain },
      legend: { orient: "bottom", titleOrient: "left" },
    } as const;
    const color = {
      ...arm,
      scale: { domain, range: domain.map((name) => ARM_COLOURS.range[ARM_COLOURS.domain.indexOf(name)]!) },
    };
    const strokeDash = { condition: { test: { field: "arm", equal: "high" }, value: [5, 3] }, value: [1, 0] };
    const answer = {
      field: "answer",
      type: "quantitative",
      title: "Combined ratio (%)",
      scale: { zero: false, nice: false, padding: 6 },
      axis: { tickCount: 6 },
    } as const;
    const density = {
      field: "density",
      type: "quantitative",
      title: "Density (per point)",
      axis: { tickCount: 4 },
    } as const;
    const score = {
      field: "score",
      type: "quantitative",
      title: "Normal score",
      axis: { tickCount: 5 },
    } as const;
    return {
      alt: "Histograms of the answers to Q5 in each arm with fitted normal curves, and their quantiles against normal scores.",
      data,
      spec: {
        hconcat: [
          {
            width: 240,
            height: 170,
            layer: [
              {
                transform: only("bin"),
                mark: { type: "rect", fillOpacity: 0.25 },
                encoding: { x: answer, x2: { field: "to" }, y: density, y2: { datum: 0 }, color },
              },
              {
                transform: only("normal"),
                mark: "line",
                encoding: { x: answer, y: density, color, strokeDash },
              },
            ],
          },
          {
            width: 190,
            height: 170,
            layer: [
              {
                transform: only("line"),
                mark: { type: "line", strokeWidth: 1 },
                encoding: { x: score, y: answer, color, strokeDash },
              },
              {
                transform: only("point"),
                mark: { type: "point", filled: true, opacity: 1 },
                encoding: { x: score, y: answer, color, shape: arm },
              },
            ],
          },
        ],
      },
    };
  },
});
