/** The one table reader that serves every source. */
import Papa from "papaparse";
import readWorkbook from "read-excel-file/node";
import { Problem } from "../base/problem.ts";
import type { SourceFile } from "./file.ts";
import { type Column, type Columns, column, type Row } from "./table/column.ts";

export type { Column, Columns, Row };
export { column };

export interface ReadOptions {
  /** The layout's usual sheet. The user's setting comes first. */
  sheet?: string | number;
}

export interface Grid {
  sheet: string | null;
  sheets: string[];
  rows: { line: number; cells: (string | number | null)[] }[];
}

export interface Table<C extends Columns> {
  rows: Row<C>[];
  /** Each row's number in the file. */
  lines: number[];
  problem(row: number, name: keyof C & string, cause: string, remedy?: string): Problem;
  /** A text column's cells at these rows as numbers. These rows alone decide the decimal mark. */
  numbers(name: keyof C & string, rows: readonly number[]): (number | null)[];
}

export interface MatrixLayout extends ReadOptions {
  value: Column<number | null>;
  long?: { row: readonly string[]; column: readonly string[]; value: readonly string[] };
}

export interface Matrix {
  rows: string[];
  columns: string[];
  cells: (number | null)[][];
  problem(i: number, j: number, cause: string, remedy?: string): Problem;
}

const key = (name: unknown) =>
  String(name)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");

export async function readGrid(file: SourceFile, options: ReadOptions = {}): Promise<Grid> {
  let data: unknown[][];
  let sheet: string | null = null;
  let sheets: string[] = [];
  if (file.bytes[0] === 0x50 && file.bytes[1] === 0x4b) {
    const book = await readWorkbook(Buffer.from(file.bytes));
    const wanted = file.settings.sheet ?? options.sheet;
    const found = book.find((one, i) => one.sheet === wanted || i + 1 === wanted) ?? book[0]!;
    [data, sheet, sheets] = [found.data, found.sheet, book.map((one) => one.sheet)];
  } else {
    const text = new TextDecoder().decode(file.bytes).replace(/^#.*$/gm, "");
    data = Papa.parse<string[]>(text, { delimiter: "," }).data;
  }
  const cell = (raw: unknown) => {
    if (raw instanceof Date) return raw.toISOString().slice(0, 10);
    return typeof raw === "number" ? raw : String(raw ?? "").trim() || null;
  };
  const rows = data.map((cells, i) => ({ line: i + 1, cells: cells.map(cell) }));
  return { sheet, sheets, rows: rows.filter((row) => row.cells.some((one) => one !== null)) };
}

/** The header's names as typed, to choose between layouts. */
export async function readHeader(file: SourceFile, options: ReadOptions = {}): Promise<string[]> {
  return ((await readGrid(file, options)).rows[0]?.cells ?? []).map((cell) => String(cell ?? ""));
}

const find = (header: string[], name: string, wanted: Column) =>
  header.findIndex((text) => [name, ...(wanted.aliases ?? [])].some((alias) => key(alias) === key(text)));

/** Whether `readTable` would find these columns: the way to choose between layouts. */
export async function hasColumns(
  file: SourceFile,
  columns: Columns,
  options: ReadOptions = {},
): Promise<boolean> {
  const header = await readHeader(file, options);
  return Object.entries(columns).every(
    ([name, wanted]) => wanted.absentOk || find(header, name, wanted) >= 0,
  );
}

function convert(
  file: SourceFile,
  cells: (string | number | null)[],
  wanted: Column,
  fail: (i: number, cause: string) => Problem,
) {
  const unit =
    file.settings.unit ??
    wanted.unit ??
    (cells.some((cell) => Math.abs(Number(cell)) > (wanted.plausible?.[1] ?? 1)) ? "percent" : "decimal");
  return cells.map((cell, i) => {
    if (cell === null) {
      if (wanted.optional) return null;
      throw fail(i, "a value is needed");
    }
    if (wanted.kind === "text" || wanted.kind === "date") return String(cell);
    const signed = String(cell).endsWith("%");
    const value = Number(String(cell).replace(/%$/, ""));
    if (!Number.isFinite(value) || (wanted.kind === "integer" && !Number.isInteger(value)))
      throw fail(i, `"${cell}" is not a valid ${wanted.kind}`);
    return signed || (wanted.kind === "rate" && unit === "percent") ? value / 100 : value;
  });
}

export async function readTable<C extends Columns>(
  file: SourceFile,
  columns: C,
  options: ReadOptions = {},
): Promise<Table<C>> {
  const [first, ...body] = (await readGrid(file, options)).rows;
  const header = (first?.cells ?? []).map(String);
  const lines = body.map((row) => row.line);
  const problem = (row: number, name: string, cause: string, remedy?: string) =>
    new Problem(`row ${lines[row]}, column "${name}": ${cause}`, { line: lines[row], remedy });
  const rows: Record<string, unknown>[] = body.map(() => ({}));
  for (const [name, wanted] of Object.entries(columns)) {
    const at = find(header, name, wanted);
    if (at < 0 && !wanted.absentOk) throw new Problem(`There is no column "${name}".`);
    const values =
      at < 0
        ? []
        : convert(
            file,
            body.map((row) => row.cells[at] ?? null),
            wanted,
            (i, cause) => problem(i, name, cause),
          );
    for (const [i, row] of rows.entries()) row[name] = values[i] ?? null;
  }
  const numbers = (name: string, chosen: readonly number[]) =>
    convert(
      file,
      chosen.map((i) => rows[i]![name] as string | null),
      column.number({ optional: true }),
      (i, cause) => problem(chosen[i]!, name, cause),
    ) as (number | null)[];
  return { rows: rows as Row<C>[], lines, problem, numbers };
}

export async function readMatrix(
  file: SourceFile,
  layout: MatrixLayout,
  options: ReadOptions = layout,
): Promise<Matrix> {
  const long = layout.long && {
    row: column.text({ aliases: layout.long.row }),
    column: column.text({ aliases: layout.long.column }),
    value: { ...layout.value, aliases: layout.long.value },
  };
  if (long && (await hasColumns(file, long, options))) {
    const table = await readTable(file, long, options);
    const rows = [...new Set(table.rows.map((one) => one.row))];
    const columns = [...new Set(table.rows.map((one) => one.column))];
    const at = rows.map(() => columns.map(() => -1));
    for (const [n, one] of table.rows.entries()) {
      const [i, j] = [rows.indexOf(one.row), columns.indexOf(one.column)];
      if (at[i]![j]! >= 0) throw table.problem(n, "value", "this pair appears twice");
      at[i]![j] = n;
    }
    const cells = at.map((row) => row.map((n) => table.rows[n]?.value ?? null));
    return {
      rows,
      columns,
      cells,
      problem: (i, j, cause, remedy) => table.problem(at[i]![j]!, "value", cause, remedy),
    };
  }
  const [first, ...body] = (await readGrid(file, options)).rows;
  const columns = (first?.cells ?? []).slice(1).map(String);
  const problem = (i: number, j: number, cause: string, remedy?: string) =>
    new Problem(`row ${body[i]?.line}, column "${columns[j]}": ${cause}`, { line: body[i]?.line, remedy });
  const n = columns.length;
  const raw = body.flatMap((row) => columns.map((_, j) => row.cells[j + 1] ?? null));
  const values = convert(file, raw, layout.value, (k, cause) => problem(Math.floor(k / n), k % n, cause)) as (
    | number
    | null
  )[];
  return {
    rows: body.map((row) => String(row.cells[0])),
    columns,
    cells: body.map((_, i) => values.slice(i * n, (i + 1) * n)),
    problem,
  };
}
