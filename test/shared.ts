import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import Papa from "papaparse";
import { describe } from "vitest";
import { which } from "zx";

export const root = resolve(import.meta.dirname, "..");

/** Third-party data and reference values. They are read in place and never committed. */
export const shared = (...path) => join(root, "..", "shared", ...path);

/** A suite that needs `../shared`: skipped with a message where that is absent, but a failure in CI. */
export function describeShared(name, suite) {
  if (existsSync(shared("expected"))) return describe(name, suite);
  if (process.env.CI) throw new Error(`CI needs ../shared for "${name}"`);
  console.warn(`Skipped "${name}": ../shared is absent.`);
  return describe.skip(`${name} (needs ../shared)`, (it) => it("is skipped"));
}

export function sharedRows(...path) {
  return Papa.parse(readFileSync(shared(...path), "utf8"), { header: true, skipEmptyLines: true }).data;
}

/** The reference values under a prefix that `values` misses, each as a line of text. */
export function missedReferences(values, prefix) {
  const rows = sharedRows("expected", "values.csv").filter(({ id }) => id.startsWith(prefix));
  if (rows.length === 0) throw new Error(`No reference value starts with ${prefix}`);
  return rows
    .filter(
      ({ id, value, tolerance }) =>
        typeof values[id] !== "number" || Math.abs(values[id] - value) > +tolerance,
    )
    .map(({ id, value, tolerance }) => `${id}: ${values[id]}, expected ${value} ± ${tolerance}`);
}

/** Text or bytes as a reader gets them, with what the reader said of them. */
export function sourceFile(content, settings = {}) {
  const notes = [];
  const warnings = [];
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return {
    id: "test",
    bytes,
    settings,
    notes,
    warnings,
    note: (t) => notes.push(t),
    warn: (t) => warnings.push(t),
  };
}

/** A suite that needs a program of the system: skipped with a message without it, but a failure in CI. */
export function describeTool(tool, name, suite) {
  if (which.sync(tool, { nothrow: true })) return describe(name, suite);
  if (process.env.CI) throw new Error(`CI needs ${tool} for "${name}"`);
  console.warn(`Skipped "${name}": ${tool} is not installed.`);
  return describe.skip(`${name} (needs ${tool})`, (it) => it("is skipped"));
}
