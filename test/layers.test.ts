/** The import rules of docs/architecture.md. */
import fs from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "./shared.ts";

const ORDER = [
  "cli",
  "questionnaire",
  "audit",
  "figures",
  "stages",
  "index.ts",
  "render",
  "engine",
  "ingest",
  "models",
  "stats",
  "base",
];

const files = ["pipeline", "figures"].flatMap((top) =>
  fs
    .readdirSync(join(root, top), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(top, name)),
);
const layerOf = (file) => file.split("/")[file.startsWith("pipeline/") ? 1 : 0];
const text = (file) => fs.readFileSync(join(root, file), "utf8");

function resolved(from, specifier) {
  if (specifier.startsWith(".")) return relative(root, join(root, dirname(from), specifier));
  const own = /^solvency-thesis(?:\/(.*))?$/.exec(specifier);
  return own ? `pipeline/${own[1] ?? "index"}.ts` : undefined;
}

const importsIn = (source, from) =>
  ts
    .preProcessFile(source)
    .importedFiles.map(({ fileName }) => ({ from, specifier: fileName, to: resolved(from, fileName) }));
const imports = files.flatMap((file) => importsIn(text(file), file));
const offenders = (test) => imports.filter(test).map(({ from, specifier }) => `${from} imports ${specifier}`);

test("every file is in a layer, and imports point down", () => {
  expect(files.filter((file) => !ORDER.includes(layerOf(file)))).toEqual([]);
  expect(
    offenders(
      ({ from, to }) => files.includes(to) && ORDER.indexOf(layerOf(to)) < ORDER.indexOf(layerOf(from)),
    ),
  ).toEqual([]);
});

test("no files import each other in a circle", () => {
  const done = new Set();
  const visit = (file, trail) => {
    expect(trail, `${[...trail, file].join(" → ")}`).not.toContain(file);
    if (done.has(file)) return;
    for (const { to } of imports.filter(({ from, to }) => from === file && files.includes(to)))
      visit(to, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
});

test("the engine, the renderer and the table reader know nothing of insurance", () => {
  const general = /^pipeline\/(engine|render|audit|ingest\/(table|file))/;
  expect(
    offenders(
      ({ from, to }) =>
        general.test(from) && /^pipeline\/(models|stages|ingest\/(?!table|file))/.test(to ?? ""),
    ),
  ).toEqual([]);
});

test("models and statistics touch no file, clock or chance of their own", () => {
  const pure = (file) => ["models", "stats"].includes(layerOf(file));
  expect(offenders(({ from, specifier }) => pure(from) && /^node:(?!crypto$)/.test(specifier))).toEqual([]);
  expect(
    files.filter(
      (file) => pure(file) && /Math\.random|Date\.now|new Date\(\)|performance\.|process\./.test(text(file)),
    ),
  ).toEqual([]);
});

test("stages and figures reach the package by its name, so that they work in a copy", () => {
  const copied = (file) => ["stages", "figures"].includes(layerOf(file));
  expect(
    offenders(({ from, to, specifier }) => copied(from) && specifier.startsWith(".") && !copied(to)),
  ).toEqual([]);
  expect(offenders(({ from, to }) => !copied(from) && to && copied(to))).toEqual([]);
});
