import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { readTriangle } from "../../../pipeline/ingest/reserving/triangle.ts";
import { chainLadder } from "../../../pipeline/models/reserving/chain-ladder.ts";
import { mackError, oneYearError } from "../../../pipeline/models/reserving/prediction-error.ts";
import { developmentSteps } from "../../../pipeline/models/reserving/sigma.ts";
import { root, shared, sourceFile } from "../../shared.ts";

/** Origins from 2001 and developments from 1. */
export function triangle(cumulative, periodsPerYear = 1) {
  return {
    origins: cumulative.map((_, i) => String(2001 + i)),
    developments: cumulative[0].map((_, j) => j + 1),
    cumulative,
    periodsPerYear,
  };
}

export const paperCase = (key) =>
  readTriangle(sourceFile(readFileSync(join(root, "data/raw/triangles", `${key}.csv`))));
export const classic = (name) =>
  readTriangle(sourceFile(readFileSync(shared("data", "triangles", `${name}.csv`))));

export function analyse(data, options = {}) {
  const fit = chainLadder(data, options);
  const steps = developmentSteps(data, fit, options.sigma);
  return {
    fit,
    steps,
    mack: mackError(data, fit, steps, options.estimation),
    oneYear: oneYearError(data, fit, steps),
  };
}

/** Every number anywhere inside a result. */
export function numbersIn(value) {
  if (typeof value === "number") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(numbersIn) : [];
}

export const SMALL = [[100, 200, 260, 286, 290], [120, 210, 290, 310], [90, 200, 250], [110, 230], [130]];

/** Square triangles of positive amounts, whose ratios may fall below 1. */
export const anyTriangle = fc.integer({ min: 4, max: 8 }).chain((size) =>
  fc
    .array(fc.integer({ min: 80, max: 300 }), { minLength: size * size, maxLength: size * size })
    .map((cells) =>
      triangle(
        Array.from({ length: size }, (_, i) => {
          let amount = 1000;
          return cells.slice(i * size, (i + 1) * size - i).map((percent) => (amount *= percent / 100));
        }),
      ),
    ),
);

/** An origin's amounts from 100, under these link ratios. */
export function grown(ratios) {
  const row = [100];
  for (const ratio of ratios) row.push(row.at(-1) * ratio);
  return row;
}
