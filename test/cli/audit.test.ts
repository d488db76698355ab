import { createHash } from "node:crypto";
import fs from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { project } from "../project.ts";
import { EXTERNAL, SMALL, small } from "../small.ts";

const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const FROZEN = "data/frozen/plums.mean.json";

const p = small(EXTERNAL);
beforeAll(async () => {
  await p.ask("freeze", "--data", "outside");
  await p.ask("build");
});

/** Runs `check` with a file changed, then puts the file back. */
async function withForged(name, from, to, check) {
  const before = p.read(name);
  p.edit(name, from, to);
  try {
    return await check();
  } finally {
    p.write(name, before);
  }
}

async function verdict(where, ...args) {
  const { exitCode, stdout, stderr } = await where.run(["verify", ...args, "--json"]);
  return { exitCode, stderr, ...JSON.parse(stdout || "{}") };
}

test("explain lists what an item rests on and nothing else, by id or by printed number", async () => {
  const figure = await p.ask("explain", "Figure 1.1");
  expect(figure).toEqual(await p.ask("explain", "apple-bars"));
  expect(figure.steps.map(({ id }) => id)).toEqual(["figure:apple-bars", "source:apples"]);
  expect(figure.sources).toMatchObject([
    { id: "apples", kind: "published", sha256: sha256(SMALL["data/raw/apples.csv"]) },
  ]);
  const value = await p.ask("explain", "apples.scaled.total");
  expect([value.value, value.steps[0].parameters]).toEqual([12, { "apples.factor": 2 }]);
  expect((await p.ask("explain", "plum-mean")).sources).toMatchObject([
    { frozen: true, sha256: sha256(EXTERNAL["outside/orchard/plums.csv"]) },
  ]);
  const { stdout } = await p.run(["explain", "table", "2.1"]);
  expect(stdout).toContain("data/raw/pears.csv");
  expect(stdout).not.toContain("apples");
  expect((await p.run(["explain", "apple-bar"])).stderr).toContain('"apple-bars"');
});

test("a claim can agree, differ or cease to apply", async () => {
  const claim = async (...flags) => (await p.ask("claims", ...flags))[0];
  expect(await claim()).toMatchObject({
    printed: 12,
    recomputed: 12,
    status: "agrees",
    tolerance: { within: 0.5 },
  });
  expect(await claim("--set", "apples.factor=3")).toMatchObject({ recomputed: 18, status: "differs" });
  expect(await claim("--input", "apples=data/raw/pears.csv")).toMatchObject({
    status: "not-checkable",
    applies: false,
    basis: "own",
  });
});

describe("verify", () => {
  test("passes, and lists what it took frozen", async () => {
    expect(await verdict(p)).toMatchObject({ exitCode: 0, differ: [], frozen: ["plums.mean"] });
    expect(await verdict(p, "--data", "outside")).toMatchObject({
      exitCode: 0,
      frozen: [],
      recomputed: ["plums.mean"],
    });
  });

  test("catches a forged figure and a forged value", async () => {
    const found = await withForged("build/figures/apple-bars.svg", "Weight", "Height", () =>
      withForged("build/values.json", '"apples.sum.total": 6', '"apples.sum.total": 7', () => verdict(p)),
    );
    expect(found).toMatchObject({
      exitCode: 1,
      differ: ["figures/apple-bars.svg", "values.json"],
      values: ["apples.sum.total"],
    });
  });

  test("catches a forged raw cell, and names the source", async () => {
    const found = await withForged("data/raw/apples.csv", "c,3", "c,4", () => verdict(p));
    expect(found).toMatchObject({ exitCode: 1, inputs: [{ what: "source apples" }] });
  });

  test("catches a forged frozen result, checksum and all, once its source is at hand", async () => {
    const honest = p.read(FROZEN);
    const forged = JSON.parse(honest);
    forged.result.weight = 9;
    p.write(FROZEN, JSON.stringify({ ...forged, checksum: sha256(JSON.stringify([forged.result])) }));
    await p.ask("build");
    expect(p.json("build/values.json")["plums.double.weight"]).toBe(18);
    expect(await verdict(p, "--data", "outside")).toMatchObject({ exitCode: 1, differ: [FROZEN] });
    p.write(FROZEN, honest);
    await p.ask("build");
  });

  test("uses the last build's flags, and --seeds shows what moves and what flips", async () => {
    const { "pears.luck.draw": draw } = p.json("build/values.json");
    const q = small({
      "report/3-luck.md": `# Luck\n\n{% holds pears.luck.draw == ${draw} %}Lucky.{% endholds %}\n`,
    });
    await q.ask("build", "--set", "apples.factor=3");
    const { exitCode, seeds } = await verdict(q, "--seeds", "2");
    expect([exitCode, seeds.values.map(({ id }) => id)]).toEqual([0, ["pears.luck.draw"]]);
    expect(seeds.values[0].spread.sd).toBeGreaterThan(0);
    expect(seeds.conclusions).toMatchObject([{ file: "report/3-luck.md", line: 3, flips: 2 }]);
  });
});

test("diff says what moved, by how much, and because of which input", async () => {
  p.write("more.csv", "name,weight\nx,1\ny,2\nz,3\n");
  await p.ask("build", "--out", "other", "--set", "apples.factor=4", "--input", "pears=more.csv");
  const found = await p.ask("diff", "build", "other");
  expect(found.values).toEqual([
    {
      id: "apples.scaled.total",
      before: 12,
      after: 24,
      change: 12,
      relative: 1,
      causes: ["parameter apples.factor"],
    },
    { id: "pears.luck.count", before: 6, after: 9, change: 3, relative: 0.5, causes: ["source pears"] },
  ]);
  expect([found.figures, found.tables]).toEqual([[], [{ id: "pear-list", causes: ["source pears"] }]]);
  expect(found.claims).toMatchObject([{ status: { before: "agrees", after: "differs" } }]);
  expect(found.conclusions).toMatchObject([
    { text: "That is little.", after: false, causes: ["parameter apples.factor"] },
  ]);
  expect((await p.run(["diff", "build", "."])).stdout).toContain("the same");
});

describe("archive", () => {
  const elsewhere = project();
  let entries;
  const text = (name) => Buffer.from(entries[name]).toString();
  beforeAll(async () => {
    await p.ask("archive", "--data", "outside");
    entries = unzipSync(fs.readFileSync(p.path("archive.zip")));
  });

  test("is the same from another folder and time zone, and holds no external row", async () => {
    const twin = small(EXTERNAL);
    fs.cpSync(twin.path("outside"), twin.path("data/external"), { recursive: true });
    await twin.run(["archive"], { TZ: "Pacific/Auckland" });
    expect(sha256(fs.readFileSync(twin.path("archive.zip")))).toBe(
      sha256(fs.readFileSync(p.path("archive.zip"))),
    );
    expect(Object.keys(entries)).toEqual(
      expect.arrayContaining([
        "package-lock.json",
        "bin/thesis.mjs",
        "data/raw/apples.csv",
        FROZEN,
        "build/thesis.pdf",
      ]),
    );
    expect(Object.keys(entries).filter((name) => text(name).includes("rowsecret"))).toEqual([]);
  });

  test("meets what RO-Crate 1.1 requires of the descriptor, the root and the data entities", () => {
    const crate = JSON.parse(text("ro-crate-metadata.json"));
    const byId = new Map(crate["@graph"].map((entity) => [entity["@id"], entity]));
    expect([crate["@context"][0], byId.size]).toEqual([
      "https://w3id.org/ro/crate/1.1/context",
      crate["@graph"].length,
    ]);
    expect(byId.get("ro-crate-metadata.json")).toMatchObject({
      "@type": "CreativeWork",
      about: { "@id": "./" },
      conformsTo: { "@id": "https://w3id.org/ro/crate/1.1" },
    });
    const root = byId.get("./");
    expect(root).toMatchObject({
      "@type": "Dataset",
      name: "Small",
      description: expect.any(String),
      datePublished: "2026-01-31",
    });
    expect(Object.keys(byId.get(root.license["@id"]))).toEqual(
      expect.arrayContaining(["name", "description"]),
    );
    expect(root.hasPart.map((part) => decodeURIComponent(part["@id"])).sort()).toEqual(
      Object.keys(entries)
        .filter((name) => name !== "ro-crate-metadata.json")
        .sort(),
    );
    // Flattened: an entity refers to another by its id alone, and each local one is described.
    for (const link of crate["@graph"]
      .flatMap(Object.values)
      .flat()
      .filter((value) => typeof value === "object")) {
      expect(Object.keys(link)).toEqual(["@id"]);
      expect(byId.has(link["@id"]) || link["@id"].startsWith("https:")).toBe(true);
    }
  });

  test("verifies in another folder, and says that this runs its code", async () => {
    fs.copyFileSync(p.path("archive.zip"), elsewhere.path("a.zip"));
    const found = await verdict(elsewhere, "a.zip");
    expect(found).toMatchObject({ exitCode: 0, differ: [], frozen: ["plums.mean"] });
    expect(found.stderr).toContain("runs the code in it");
    expect((await p.ask("diff", "archive.zip", "build")).files).toEqual([]);
  });

  test("a forgery with a matching checksum is caught by the rebuild", async () => {
    const forged = text("build/thesis.md").replace("12.0", "13.0");
    const crate = text("ro-crate-metadata.json").replace(sha256(entries["build/thesis.md"]), sha256(forged));
    elsewhere.write(
      "b.zip",
      zipSync({
        ...entries,
        "build/thesis.md": Buffer.from(forged),
        "ro-crate-metadata.json": Buffer.from(crate),
      }),
    );
    expect(await verdict(elsewhere, "b.zip")).toMatchObject({ exitCode: 1, differ: ["thesis.md"] });
  });

  const withEntry = (name, content) => () =>
    zipSync({ ...entries, [name]: Buffer.from(content) }, { level: 0 });
  test.each([
    ["a cut", () => fs.readFileSync(p.path("archive.zip")).subarray(0, 9000), "damaged"],
    [
      "an altered entry",
      withEntry("data/raw/apples.csv", "name,weight\na,9\n"),
      "data/raw/apples.csv does not match",
    ],
    ["an added entry", withEntry("bin/extra.mjs", ""), "not in the list"],
    ["a newer format", withEntry("thesis-archive.json", '{"format": 2}'), "format 2"],
    ["an entry above it", withEntry("../escaped.txt", ""), "points outside"],
    ["an absolute entry", () => withEntry(elsewhere.path("escaped.txt"), "")(), "points outside"],
    ["a Windows path", withEntry("a\\..\\..\\escaped.txt", ""), "points outside"],
  ])("%s is refused, and nothing is written", async (_, make, reason) => {
    elsewhere.write("bad.zip", make());
    const temporary = project();
    const { exitCode, stderr } = await elsewhere.run(["verify", "bad.zip"], { TMPDIR: temporary.dir });
    expect(stderr).toContain(reason);
    expect([exitCode, elsewhere.exists("escaped.txt")]).toEqual([1, false]);
    expect(fs.readdirSync(temporary.dir).filter((name) => !name.startsWith("tsx-"))).toEqual([]);
  });

  test("leaves out private rows; the rest verifies without them, and all of it with them", async () => {
    const q = small({
      "data/people.sources.yaml":
        "sources:\n  people: { title: People, kind: own, citation: Ours, terms: Private, private: true }\n",
      "answers.csv": "name,weight\nrowsecret,70\n",
      "pipeline/stages/people.ts": `import { source, stage } from "solvency-thesis";
import { read } from "./fruit/sources.ts";
export const people = source({ id: "people", read });
export const rows = stage({ id: "people.rows", inputs: { people }, run: ({ people }) => ({ people, count: people.length }) });`,
    });
    expect((await q.ask("archive", "--input", "people=answers.csv")).withheld).toEqual(["people"]);
    const files = unzipSync(fs.readFileSync(q.path("archive.zip")));
    expect(Object.keys(files).filter((name) => Buffer.from(files[name]).includes("rowsecret"))).toEqual([]);
    expect(await verdict(q, "archive.zip")).toMatchObject({
      exitCode: 0,
      missing: ["people"],
      compared: 4,
      unchecked: expect.arrayContaining(["thesis.pdf"]),
    });
    expect(await verdict(q, "archive.zip", "--input", "people=answers.csv")).toMatchObject({
      exitCode: 0,
      missing: [],
      unchecked: [],
    });
  });
});
