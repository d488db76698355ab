import fs from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { authored, small } from "../small.ts";

const STAGES = "pipeline/stages/fruit/stages.ts";
const HELPER = "pipeline/stages/fruit/helper.ts";

describe("one project, edited step by step", () => {
  const p = small();
  const ran = async (...flags) => (await p.ask("build", ...flags)).ran;
  beforeAll(async () => expect(await ran()).toContain("pdf"));

  test("a second build runs nothing, by the quick way and by the long one", async () => {
    const quick = await p.ask("build");
    expect(quick.ran).toEqual([]);
    p.remove(".cache/stamps");
    expect(await p.ask("build")).toEqual(quick);
  });

  test("a touched file, a comment and a change of format rerun nothing", async () => {
    for (const name of [STAGES, "data/raw/apples.csv", "thesis.yaml"]) fs.utimesSync(p.path(name), 1, 1);
    p.write(
      HELPER,
      `// Adds up.\n${p.read(HELPER).replace("=> rows.reduce", "=>\n  /* all */ rows.reduce")}`,
    );
    p.write(STAGES, `/** Stages. */\n${p.read(STAGES).replaceAll('"', "'")}`);
    p.write("thesis.yaml", `# Settings\n${p.read("thesis.yaml")}`);
    expect(await ran()).toEqual([]);
  });

  test("an edited cell reruns its own branch, even with the file's size and time unchanged", async () => {
    p.edit("data/raw/apples.csv", "c,3", "c,4");
    fs.utimesSync(p.path("data/raw/apples.csv"), 1, 1);
    const { steps } = await p.ask("status");
    expect(steps.find(({ id }) => id === "source:apples")).toMatchObject({
      state: "stale",
      reasons: ["the file of the source apples changed"],
    });
    expect(steps.find(({ id }) => id === "apples.sum").state).toBe("waiting");
    expect(steps.find(({ id }) => id === "pears.luck").state).toBe("fresh");

    const ids = await ran();
    expect(authored(ids)).toEqual(["apples.scaled", "apples.sum", "figure:apple-bars", "source:apples"]);
    expect(ids).toContain("chapter:1-apples");
    expect(ids).not.toContain("chapter:2-pears");
    expect(p.json("build/values.json")["apples.scaled.total"]).toBe(14);
  });

  test("an imported helper reruns its importer, and the same result stops there", async () => {
    p.edit(HELPER, "sum + row.weight", "row.weight + sum");
    expect((await p.run(["status"])).stdout).toMatch(
      /apples\.sum +code changed in pipeline\/stages\/fruit\/helper\.ts/,
    );
    expect(await ran()).toEqual(["apples.sum", "site-lineage"]);
    p.edit(HELPER, ", 0)", ", 1)");
    expect(authored(await ran())).toEqual(["apples.scaled", "apples.sum"]);
  });

  test("a stage does not depend on the others in its file", async () => {
    p.edit(STAGES, "pears.length * draws", "draws * pears.length");
    expect(authored(await ran())).toEqual(["pears.luck"]);
  });

  test("a parameter reruns the stages that read it, not those that were merely offered it", async () => {
    p.edit("thesis.yaml", "unused: 1", "unused: 2");
    expect(authored(await ran())).toEqual([]);
    expect(authored(await ran("--set", "apples.factor=1.5"))).toEqual(["apples.scaled"]);
    expect(await ran()).toEqual([]);
  });

  test("the seed reruns only what draws, and a new step changes no other's draws", async () => {
    const before = p.json("build/values.json")["pears.luck.draw"];
    expect(authored(await ran("--seed", "two"))).toEqual(["pears.luck"]);
    expect(p.json("build/values.json")["pears.luck.draw"]).not.toBe(before);
    p.write(
      "pipeline/stages/a.ts",
      'import { stage } from "solvency-thesis";\nexport const a = stage({ id: "a.new", run: (_, { random }) => random() });',
    );
    const values = await p.ask("values", "--cache", "other-cache");
    expect(values["pears.luck.draw"]).toBe(before);
    expect(values["a.new"]).not.toBe(before);
    p.remove("pipeline/stages/a.ts");
    await ran();
  });

  test("an included template reruns its chapter and the outputs", async () => {
    p.write("report/parts/aside.md", "Another aside.\n");
    expect(await ran()).toEqual(["chapter:1-apples", "document", "markdown", "outline", "pdf", "site"]);
    expect(p.read("build/thesis.md")).toContain("Another aside.");
  });

  test("a deleted or altered output comes back from the cache", async () => {
    const before = p.hashes();
    p.remove("build/thesis.pdf");
    p.write("build/figures/apple-bars.svg", "forged");
    expect((await p.ask("status")).outputs).toEqual([
      { path: "figures/apple-bars.svg", state: "altered" },
      { path: "thesis.pdf", state: "missing" },
    ]);
    expect(await ran()).toEqual([]);
    expect(p.hashes()).toEqual(before);
  });

  test("a false conclusion is named and marked, and --strict fails with the last build whole", async () => {
    const before = p.hashes();
    const strict = await p.run(["build", "--strict", "--set", "apples.factor=9"]);
    expect([strict.exitCode, p.hashes()]).toEqual([1, before]);
    expect(strict.stderr).toContain(
      'error: report/1-apples.md:4: this conclusion does not hold: "That is little."',
    );
    for (const _ of ["built", "replayed"]) {
      expect((await p.run(["build", "--set", "apples.factor=9"])).stderr).toContain(
        "warning: report/1-apples.md:4",
      );
    }
    expect(p.read("build/thesis.md")).toContain("~~That is little.~~ **\\[does not hold on these data]**");
  });

  test("clean keeps what the last build used; a removed figure's files go, and a stranger's stay", async () => {
    await ran();
    p.write("build/figures/mine.txt", "mine");
    p.write(".cache/objects/mine.txt", "mine");
    expect((await p.ask("clean")).entries).toBeGreaterThan(0);
    expect(await ran()).toEqual([]);
    p.remove("figures/fruit/bars.ts");
    p.write("report/1-apples.md", "# Apples\n");
    await ran();
    expect(fs.readdirSync(p.path("build/figures"))).toEqual(["mine.txt"]);
    await p.ask("clean", "--all");
    expect([Object.keys(p.hashes()), Object.keys(p.hashes(".cache"))]).toEqual([
      ["figures/mine.txt"],
      ["objects/mine.txt"],
    ]);
  });
});

test("values runs only what its prefix needs; show and graph print the rest", async () => {
  const p = small();
  const { stdout, stderr } = await p.run(["values", "apples.sum", "--json"]);
  expect(JSON.parse(stdout)).toEqual({ "apples.sum.total": 6 });
  expect([...stderr.matchAll(/^\[\d\/2\] (\S+)/gm)].map(([, id]) => id)).toEqual([
    "source:apples",
    "apples.sum",
  ]);
  expect(p.exists("build")).toBe(false);
  expect((await p.run(["show", "pears", "--csv"])).stdout).toBe("name,weight\nx,10\ny,30\n");
  expect(await p.ask("show", "apples.scaled")).toEqual({ total: 12 });
  expect((await p.ask("graph", "apples.scaled")).steps.map(({ id, inputs }) => [id, inputs])).toEqual([
    ["source:apples", []],
    ["apples.sum", ["source:apples"]],
    ["apples.scaled", ["apples.sum"]],
  ]);
});

test("a new version of a package, at any depth, reruns the stages that use it", async () => {
  const manifest = (name, version, dependencies = {}) =>
    JSON.stringify({ name, version, type: "module", main: "index.js", dependencies });
  const p = small({
    "node_modules/outer/package.json": manifest("outer", "1.0.0", { inner: "*" }),
    "node_modules/outer/index.js": 'export { answer } from "inner";',
    "node_modules/inner/package.json": manifest("inner", "1.0.0"),
    "node_modules/inner/index.js": "export const answer = 1;",
    "pipeline/stages/a.ts":
      'import { answer } from "outer";\nimport { stage } from "solvency-thesis";\nexport const a = stage({ id: "a.b", run: () => answer });',
  });
  expect(await p.ask("values", "a.b")).toEqual({ "a.b": 1 });
  p.write("node_modules/inner/package.json", manifest("inner", "1.0.1"));
  p.write("node_modules/inner/index.js", "export const answer = 2;");
  expect(await p.ask("values", "a.b")).toEqual({ "a.b": 2 });
});
