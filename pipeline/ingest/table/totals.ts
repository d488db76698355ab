import { Problem } from "../../base/problem.ts";
import { type Cell, listed, quote, textOf } from "./cell.ts";
import type { Document } from "./document.ts";
import type { Spot } from "./faults.ts";
import { key, keyWithoutUnit } from "./names.ts";
import { type Mark, readNumeral } from "./numeral.ts";
import { howToSet } from "./settings.ts";
import { type Slot, suits } from "./slot.ts";

/** A label that may be a total's, and one that is nothing else. `Total loss cover` is only the first. */
const HINT = /\b((sub)?tota(le?s?|ux)|sum|somme|mean|average|moyenne|ensemble|overall|all lines|toutes)\b/i;
const PLAIN =
  /^((grand|sub|sous)?tota(le?s?|ux)(general)?|sum|somme|mean|(weighted)?average|moyenne(ponderee)?|alllines|toutes(branches|lignes))$/;

const MARKS: Mark[] = [".", ","];

/** Running sums of one column. The decimal mark is not known yet, so there is one under each. */
class Sum {
  private count = 0;
  private readonly total = { ".": 0, ",": 0 };

  add(cell: Cell | undefined): void {
    const numeral = readNumeral(cell);
    if (!numeral) return;
    this.count++;
    for (const mark of MARKS) this.total[mark] += numeral[mark] ?? Number.NaN;
  }

  /** Whether `cell` is this sum or its mean, give or take rounding. */
  explains(cell: Cell | undefined, label: string): boolean {
    const divisor = /mean|average|moyenne/i.test(label) ? this.count : 1;
    return MARKS.some((mark) => {
      const expected = this.total[mark] / divisor;
      return Math.abs((readNumeral(cell)?.[mark] ?? Number.NaN) - expected) <= 0.005 * Math.abs(expected);
    });
  }
}

/** The labelled rows whose numbers add up the whole table, or the rows since the last such label. */
function addingUp(rows: Cell[][], labels: Map<number, number>, slots: Slot[]): Set<number> {
  const amounts = slots.filter(({ kind }) => kind === "number" || kind === "rate");
  const columns = (amounts.length > 0 ? amounts : slots.filter(({ kind }) => kind === "integer")).map(
    ({ at }) => at,
  );
  const fresh = () => columns.map(() => new Sum());
  const add = (sums: Sum[], cells: Cell[]) => {
    for (const [j, at] of columns.entries()) sums[j]!.add(cells[at]);
  };
  const explained = (sums: Sum[], cells: Cell[], label: string) => {
    const given = columns.flatMap((at, j) =>
      readNumeral(cells[at]) ? [sums[j]!.explains(cells[at], label)] : [],
    );
    const nonZero = columns.some(
      (at) => (readNumeral(cells[at])?.["."] ?? readNumeral(cells[at])?.[","] ?? 0) !== 0,
    );
    return nonZero && given.every(Boolean);
  };
  const found = new Set<number>();
  const whole = fresh();
  let [section, length] = [fresh(), 0];
  for (const [i, cells] of rows.entries()) {
    const label = labels.has(i) ? textOf(cells[labels.get(i)!]) : undefined;
    if (label !== undefined && length > 1 && explained(section, cells, label)) {
      found.add(i);
      [section, length] = [fresh(), 0];
    } else if (label === undefined || !PLAIN.test(key(label))) {
      add(section, cells);
      add(whole, cells);
      length++;
    }
  }
  if (rows.length - labels.size < 2) return found;
  for (const [i, at] of labels) if (explained(whole, rows[i]!, textOf(rows[i]![at]))) found.add(i);
  return found;
}

export interface TotalsSearch {
  rows: Cell[][];
  slots: Slot[];
  /** Names a row for messages. A matrix's columns are searched as rows too. */
  spot(index: number): Spot;
  /** Leave doubtful rows in, for a later search to judge. */
  lenient?: boolean;
}

/** The rows that are totals. A label is never enough: the row must add up, or be unfit as data. */
export function findTotals(document: Document, { rows, slots, spot, lenient }: TotalsSearch): Set<number> {
  const totals = new Set<number>();
  if (document.stated.totals === "keep") return totals;
  const keys = slots.filter(({ kind }) => kind !== "number" && kind !== "rate");
  const counters = keys.filter(({ kind }) => kind !== "text");
  const hinted = (cell: Cell | undefined) => typeof cell === "string" && HINT.test(cell);
  const labels = new Map<number, number>();
  for (const [i, cells] of rows.entries()) {
    const first = cells.findIndex((cell) => cell !== null);
    const at = hinted(cells[first]) ? first : counters.find((slot) => hinted(cells[slot.at]))?.at;
    if (at !== undefined) labels.set(i, at);
  }
  if (labels.size === 0) return totals;
  const summed = addingUp(rows, labels, slots);
  const labelOf = (i: number) => textOf(rows[i]![labels.get(i)!]);
  const uses = new Map<string, number>();
  for (const i of labels.keys()) uses.set(labelOf(i), (uses.get(labelOf(i)) ?? 0) + 1);
  const lastData = rows.findLastIndex((_, i) => !labels.has(i));
  for (const [i, at] of labels) {
    const own = slots.find((slot) => slot.at === at);
    const plain = PLAIN.test(keyWithoutUnit(labelOf(i)));
    const unfit = (own && !suits(rows[i]!, own)) || (plain && keys.some((slot) => !suits(rows[i]!, slot)));
    // A label that recurs, or stands in the thick of the table, is one of the table's own.
    const atEdge = uses.get(labelOf(i)) === 1 && (i === 0 || i > lastData) && lastData >= 0;
    const stated = plain && document.stated.totals === "drop";
    if (
      unfit ||
      stated ||
      (summed.has(i) && (plain || /^(grand |sub|sous.)?total\b|\btotal$/i.test(labelOf(i)) || atEdge))
    ) {
      totals.add(i);
    } else if (plain && atEdge && !lenient) {
      throw new Problem(
        `${spot(i).where}: ${quote(labelOf(i))} is named like a total, but does not add up the others.`,
        {
          line: spot(i).line,
          remedy: `Remove it, or say what to do with ${howToSet(document, "totals", "drop", "keep")}.`,
        },
      );
    }
  }
  const names = [...totals].map((i) => `${spot(i).where} (${quote(labelOf(i))})`);
  if (totals.size > 0) document.warn(`Left out as a total: ${listed(names, 5)}.`);
  return totals;
}
