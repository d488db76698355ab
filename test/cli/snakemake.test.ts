import { expect, test } from "vitest";
import { $ } from "zx";
import { describeTool } from "../shared.ts";
import { small } from "../small.ts";

const snakemake = (p) => $({ cwd: p.dir, quiet: true })`snakemake --cores 2`;

describeTool("snakemake", "the exported workflow", () => {
  test("gives the same bytes as thesis build, whatever the flags hold", async () => {
    const p = small();
    const flags = ["--set", 'title=It\'s {a} $HOME `x` "é"'];
    expect(await p.ask("export", "snakemake", ...flags)).toMatchObject({ jobs: 5, builds: 1 });
    await snakemake(p);
    // The last job found every stage and figure in the cache that the others had filled.
    expect(p.json(".workflow/base/thesis~build.json").cached).toEqual(
      expect.arrayContaining(["apples.scaled", "pears.luck", "image:apple-bars"]),
    );
    await p.ask("build", "--out", "direct", "--cache", "own-cache", ...flags);
    expect(p.hashes()).toEqual(p.hashes("direct"));
  });

  test("a sweep builds each point, and shares the jobs that it does not affect", async () => {
    const p = small();
    expect(await p.ask("export", "snakemake", "--sweep", "apples.factor=1,3")).toMatchObject({
      jobs: 3 + 2 * 2,
      builds: 2,
    });
    await snakemake(p);
    expect(
      [1, 3].map((factor) => p.json(`sweep/apples.factor=${factor}/values.json`)["apples.scaled.total"]),
    ).toEqual([6, 18]);
  });
});

test("seeds multiply the points; a wrong value, or a Snakefile of the user's, is refused", async () => {
  const p = small();
  expect((await p.ask("export", "snakemake", "--sweep", "apples.factor=1,3", "--seeds", "3")).builds).toBe(6);
  expect((await p.run(["export", "snakemake", "--sweep", "apples.factor=1,-3"])).exitCode).toBe(2);
  p.write("Snakefile", "mine");
  expect([(await p.run(["export", "snakemake"])).exitCode, p.read("Snakefile")]).toEqual([1, "mine"]);
});
