/** The whole thesis with every source replaced by a file of another size, with other labels. */
import Papa from "papaparse";
import { beforeAll, expect, test } from "vitest";
import { thesisCopy } from "../project.ts";

const NAMES = [
  "<script>",
  "#panic()",
  "{{ 1+1 }}",
  "$x$",
  "a|b",
  "=1+1",
  "constructor",
  'It\'s "odd"',
  "A class of business whose name runs on for far too long to fit",
];

const p = thesisCopy();
let built;
let chapters;

function calibrations(shift) {
  const studies = ["First round", "Second round", "toString"];
  const rows = NAMES.map((name, i) => [
    name,
    ...studies.map((_, j) => `${4 + 3 * i + ((i * j + shift) % 3) / 2}%`),
  ]);
  return Papa.unparse([["line", ...studies], ...rows]);
}

/** A source's example as if it were real; failing that, the paper's own table cut short and relabelled. */
async function replacement({ id, file }) {
  if (id === "qis-premium" || id === "qis-reserve") return calibrations(id.length);
  if (id === "qis-correlations") return "line,a|b,$x$\na|b,1,0.9\n$x$,0.9,1\n";
  if (!file || /^(triangle|pension|resistance)-/.test(id)) {
    const { ok, stdout } = await p.run(["data", "example", id, "--seed", id]);
    if (ok || !file) return ok ? stdout.replace(/^#.*\n/, "") : undefined;
  }
  const lines = p.read(file).trimEnd().split("\n");
  const kept = /internal-model|^returns-|^spread-|^survey-/.test(id) ? lines : lines.slice(0, -1);
  return `${kept.join("\n").replace(/"Motor, [^"]*"|Assistance|Credit and suretyship/g, (name) => `Class ${name.length} ${name.at(-2)}`)}\n\n`;
}

beforeAll(async () => {
  const flags = [];
  for (const source of await p.ask("data", "list")) {
    const content = await replacement(source);
    if (content === undefined) continue;
    p.write(`mine/${source.id}.csv`, content);
    flags.push("--input", `${source.id}=mine/${source.id}.csv`);
  }
  built = await p.run(["build", ...flags, "--set", "allocation.paths=5000"]);
  expect(built.exitCode, built.stderr.replace(/^\[.*\n/gm, "")).toBe(0);
  chapters = p.read("build/thesis.md").split('id="sec-references"')[0];
});

test("no sentence or caption states the old data", () => {
  const old = [
    "Motor, other classes",
    "Credit and suretyship",
    "EURO STOXX",
    "TGF05",
    "German government",
    "Many Labs 1",
    "release 6",
    "Casualty Actuarial",
  ];
  expect(old.filter((words) => chapters.includes(words))).toEqual([]);
  expect(chapters).not.toMatch(/Data: [^*]*published|\bNaN\b|Infinity/);
});

test("each conclusion that fails is named, and marked in the text", () => {
  const failed = p.json("build/provenance.json").conclusions.filter(({ holds }) => !holds);
  expect(failed.map(({ text }) => text)).toContain(
    "The noise in these parameters is larger than the signal.",
  );
  expect(chapters.split("does not hold on these data")).toHaveLength(failed.length + 1);
  for (const { file, line } of failed)
    expect(built.stderr).toContain(`${file}:${line}: this conclusion does not hold`);
});

test("no claim that rests on a replaced source still counts", () => {
  const { steps } = p.json("build/provenance.json");
  const resting = p.json("build/claims.json").filter(({ step }) => steps[step].sources.length > 0);
  expect(resting.length).toBeGreaterThan(0);
  expect(resting.filter(({ applies, status }) => applies || status !== "not-checkable")).toEqual([]);
});

test("no figure is so large that its type would shrink below two thirds on the page", () => {
  const sizes = Object.keys(p.hashes("build/figures"))
    .filter((name) => name.endsWith(".svg"))
    .map((name) => [
      name,
      ...p
        .read(`build/figures/${name}`)
        .match(/width="(\d+)" height="(\d+)"/)
        .slice(1),
    ]);
  expect(sizes.filter(([, width, height]) => width > 840 || height > 1050)).toEqual([]);
});
