/** Reads `respondent,item,arm,answer`. Warnings reach the provenance, so they quote no id and no answer. */
import { suggest } from "../../base/nearest.ts";
import { Problems } from "../../base/problem.ts";
import { ITEM_IDS, ITEMS, type Item, type ItemId, NOTHING, type NumberAnswer } from "../../models/survey/items.ts";
import type { Responses } from "../../models/survey/responses.ts";
import type { SourceFile } from "../file.ts";
import { column, readTable, type Table } from "../table.ts";
import { type Fault, plain, readArm, readOptions } from "./answer.ts";

const COLUMNS = {
  respondent: column.text({ aliases: ["respondent id", "participant", "répondant"] }),
  item: column.text({ aliases: ["question"] }),
  arm: column.text({ optional: true, aliases: ["condition", "version"] }),
  answer: column.text({ optional: true, aliases: ["response", "réponse"] }),
};

type Rows = Table<typeof COLUMNS>;
type Report = (row: number, name: keyof typeof COLUMNS, fault: Fault) => void;

const MOST_FAULTS = 10;
const BY_NAME = new Map(ITEM_IDS.map((id) => [plain(id), id]));

function where(table: Rows, rows: readonly number[]): string {
  const lines = rows.slice(0, 5).map((row) => table.lines[row]);
  const more = rows.length > lines.length ? ` and ${rows.length - lines.length} more` : "";
  return `row${rows.length > 1 ? "s" : ""} ${lines.join(", ")}${more}`;
}

/** Percentages are held as 93, whether the file has `93`, `93%` or, if the user says so, `0.93`. */
function inPercent(file: SourceFile, table: Rows, id: ItemId, rows: number[], values: number[], report: Report) {
  const signed = rows.map((row) => table.rows[row]!.answer!.includes("%"));
  const bare = values.filter((_, i) => !signed[i]);
  const fractions = bare.every((value) => value <= 3) && bare.some((value) => !Number.isInteger(value));
  if (fractions && !file.settings.unit) {
    report(rows[signed.indexOf(false)]!, "answer", {
      cause: `the answers to ${id} look like fractions, but the layout has percentages`,
      remedy: `Write 93 or 93% for 93 percent, or set sources.${file.id}.unit to decimal or to percent.`,
    });
  }
  const decimal = file.settings.unit === "decimal";
  return values.map((value, i) => (signed[i] || decimal ? Number((value * 100).toPrecision(15)) : value));
}

function readNumbers(file: SourceFile, table: Rows, id: ItemId, rows: number[], report: Report): number[] {
  const { unit, bounds, usual } = ITEMS[id].answer as NumberAnswer;
  const read = table.numbers("answer", rows).map((value) => value ?? Number.NaN);
  const values = unit === "percent" ? inPercent(file, table, id, rows, read, report) : read;
  const unusual = rows.filter((row, i) => {
    const [value, text] = [values[i]!, table.rows[row]!.answer!];
    if (!(value >= bounds[0] && value <= bounds[1]) || (unit !== "percent" && text.includes("%"))) {
      const remedy = `Give a number from ${bounds[0]} to ${bounds[1]} (${unit}), or leave it blank.`;
      report(row, "answer", { cause: `"${text}" cannot be an answer to ${id}`, remedy });
    }
    return value < usual[0] || value > usual[1];
  });
  if (unusual.length > 0) {
    const range = `the usual ${usual[0]} to ${usual[1]} (${unit})`;
    file.warn(`${id} is outside ${range} on ${where(table, unusual)}. It is kept: check the unit.`);
  }
  return values;
}

/** The rows of each item that hold an answer, with each row's person and arm. */
function sortRows(file: SourceFile, table: Rows, report: Report) {
  const people = new Map<string, number>();
  const [person, arm] = [new Int32Array(table.rows.length), new Uint8Array(table.rows.length)];
  const items = new Map<ItemId, Map<number, number>>();
  const blank: number[] = [];
  table.rows.forEach((cells, row) => {
    const id = Object.hasOwn(ITEMS, cells.item) ? (cells.item as ItemId) : BY_NAME.get(plain(cells.item));
    if (!id) return report(row, "item", { cause: `"${cells.item}" is not an item`, remedy: suggest(cells.item, ITEM_IDS) });
    const index = cells.answer === null && cells.arm === null ? 0 : readArm(id, ITEMS[id], cells.arm);
    if (typeof index !== "number") return report(row, "arm", index);
    if (cells.answer === null) return void blank.push(row);
    if (!people.has(cells.respondent)) people.set(cells.respondent, people.size);
    [person[row], arm[row]] = [people.get(cells.respondent)!, index];
    if (!items.has(id)) items.set(id, new Map());
    const earlier = items.get(id)!.get(person[row]!);
    if (earlier === undefined) return void items.get(id)!.set(person[row]!, row);
    report(row, "answer", {
      cause: `duplicate answer: "${cells.respondent}" already answered ${id} on row ${table.lines[earlier]}`,
      remedy: "Keep one of the two rows, or give each person an id of their own.",
    });
  });
  if (blank.length > 0) {
    const hint = `To say that no ratio was excluded, write "${NOTHING}".`;
    const ratios = blank.some((row) => /^c[24]/i.test(table.rows[row]!.item));
    file.warn(`The answer is blank on ${where(table, blank)}, and is left out.${ratios ? ` ${hint}` : ""}`);
  }
  return { respondents: people.size, person, arm, items };
}

/** The items of one scenario share an arm, so a person in two is likely a slip of the keyboard. */
function warnOfMixedArms(file: SourceFile, table: Rows, { items, arm }: ReturnType<typeof sortRows>) {
  const first = new Map<string, Map<number, number>>();
  for (const [id, rows] of items) {
    const { scenario, arms }: Item = ITEMS[id];
    const other = first.get(scenario);
    if (!other) first.set(scenario, rows);
    if (!other || arms.length === 0) continue;
    const mixed = [...rows].filter(([who, row]) => arm[other.get(who) ?? row] !== arm[row]).map(([, row]) => row);
    if (mixed.length > 0)
      file.warn(`On ${where(table, mixed)}, the arm of ${id} is not the person's arm for the rest of ${scenario}.`);
  }
}

export async function readResponses(file: SourceFile): Promise<Responses> {
  const table = await readTable(file, COLUMNS);
  const faults: Problems["list"] = [];
  const report: Report = (row, name, { cause, remedy }) => {
    faults.push(table.problem(row, name, cause, remedy).data);
    if (faults.length === MOST_FAULTS) throw new Problems(faults);
  };
  const sorted = sortRows(file, table, report);
  const items: Responses["items"] = {};
  for (const [id, byPerson] of sorted.items) {
    const rows = [...byPerson.values()];
    const { answer } = ITEMS[id];
    const value =
      answer.kind === "number"
        ? readNumbers(file, table, id, rows, report)
        : rows.map((row) => {
            const bits = readOptions(id, answer, table.rows[row]!.answer!);
            if (typeof bits === "number") return bits;
            report(row, "answer", bits);
            return 0;
          });
    items[id] = { respondent: [...byPerson.keys()], arm: rows.map((row) => sorted.arm[row]!), value };
  }
  if (faults.length > 0) throw new Problems(faults);
  warnOfMixedArms(file, table, sorted);
  file.note(`${sorted.respondents} respondents, ${sorted.items.size} of the ${ITEM_IDS.length} items.`);
  return { respondents: sorted.respondents, items };
}
