/** What the chapter's figures share. */
import { categories } from "solvency-thesis";

const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
];

/** Lines told apart by colour and by dash, under one legend. */
export function seriesLines(names: string[], columns = names.length) {
  const shared = {
    field: "series",
    type: "nominal",
    legend: {
      title: null,
      orient: "bottom",
      columns,
      symbolType: "stroke",
      symbolSize: 500,
      labelLimit: 260,
    },
  } as const;
  return {
    color: { ...shared, scale: { domain: names, range: categories.slice(0, names.length) } },
    strokeDash: { ...shared, scale: { domain: names, range: DASHES.slice(0, names.length) } },
  };
}

export function axis(field: string, title: string | string[], format?: string) {
  return {
    field,
    type: "quantitative",
    title,
    scale: { zero: false },
    axis: { tickCount: 6, ...(format && { format }) },
  } as const;
}

/** Keeps the rows whose `part` is this constant. */
export function only(part: string) {
  return [{ filter: { field: "part", equal: part } }];
}

export function steps(from: number, to: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}
