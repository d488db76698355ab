import type { Cell } from "./cell.ts";
import type { Spot } from "./faults.ts";
import type { Unit } from "./names.ts";

export interface Label {
  text: string;
  spot: Spot;
}

/** A matrix in either layout, before its cells are read as numbers. */
export interface Labelled {
  rows: Label[];
  columns: Label[];
  /** Undefined for a pair that a long table has no row for. */
  cells: (Cell | undefined)[][];
  spot(i: number, j: number): Spot;
  unit?: Unit;
}

/** Tools that hold years as floating-point numbers write 2007.0, or 2.007E+03. */
export function wholeLabels(labels: string[]): string[] {
  const isWhole = (label: string) =>
    /^\d+(\.\d+(e\+?\d+)?)?$/i.test(label) && Number.isSafeInteger(Number(label));
  const numeric = labels.filter((label) => /^\d/.test(label));
  if (!numeric.every(isWhole)) return labels;
  return labels.map((label) => (label.includes(".") && isWhole(label) ? String(Number(label)) : label));
}
