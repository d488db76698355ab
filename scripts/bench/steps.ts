/** Trivial steps, cold and unchanged, beside Snakemake and Wireit. Each writes one number from one shared input. */
import { $, fs, path, tmpdir, which } from "zx";
import { thesis } from "../copy.ts";
import { report, seconds } from "./measure.ts";

interface Tool {
  files(steps: number[]): Record<string, string>;
  run(dir: string): Promise<unknown>;
}

const parent = tmpdir();
const quietly = (cwd: string) =>
  $({ cwd, quiet: true, env: { ...process.env, WIREIT_PARALLEL: "2", WIREIT_LOGGER: "quiet-ci" } });

const TOOLS: Record<string, Tool> = {
  ours: {
    files: (steps) => ({
      "thesis.yaml": "title: Steps\nseed: s\nparameters: { base: { value: 1 } }\n",
      "pipeline/stages/steps.ts": [
        'import { parameters, stage } from "solvency-thesis";\nimport { z } from "zod";',
        'export const base = parameters("base", { value: z.number() });',
        ...steps.map(
          (n) =>
            `export const s${n} = stage({ id: "step.s${n}", inputs: base, run: ({ value }) => value + ${n} });`,
        ),
      ].join("\n"),
    }),
    // The stages alone: the peers typeset nothing either.
    run: (dir) => thesis(dir, "build", "step", "--jobs", "2"),
  },
  Wireit: {
    files: (steps) => ({
      "base.txt": "1",
      "package.json": JSON.stringify({
        scripts: { all: "wireit" },
        wireit: {
          all: { dependencies: steps.map((n) => `s${n}`) },
          ...Object.fromEntries(
            steps.map((n) => [
              `s${n}`,
              { command: `echo ${n} > ${n}.out`, files: ["base.txt"], output: [`${n}.out`] },
            ]),
          ),
        },
      }),
    }),
    run: (dir) => quietly(dir)`npm run all`,
  },
  Snakemake: {
    files: (steps) => ({
      "base.txt": "1",
      Snakefile: `rule all:\n    input: expand("{n}.out", n=range(${steps.length}))\nrule step:\n    input: "base.txt"\n    output: "{n}.out"\n    shell: "echo {wildcards.n} > {output}"\n`,
    }),
    run: (dir) => quietly(dir)`snakemake --cores 2`,
  },
};

try {
  if (!(await which("snakemake", { nothrow: true })))
    throw new Error("This benchmark needs Snakemake: apt-get install snakemake");
  await quietly(parent)`npm install --prefix . --prefer-offline wireit@0.14`;
  const ours: number[][] = [];
  for (const count of [100, 1000]) {
    const times: Record<string, number[]> = {};
    for (const [name, tool] of Object.entries(TOOLS)) {
      const dir = path.join(parent, `${name}-${count}`);
      for (const [file, text] of Object.entries(tool.files([...Array(count).keys()])))
        fs.outputFileSync(path.join(dir, file), text);
      times[name] = [await seconds(() => tool.run(dir), 1), await seconds(() => tool.run(dir))];
    }
    ours.push(times.ours!);
    for (const [k, state] of ["cold", "unchanged"].entries()) {
      const peers = ["Wireit", "Snakemake"].map((name) => ({ name, time: times[name]![k]! }));
      const text = `under ${peers.map(({ name, time }) => `${name}'s ${time.toFixed(2)} s`).join(" and ")}`;
      report(`${count} trivial steps, ${state}`, `${times.ours![k]!.toFixed(2)} s`, {
        text,
        met: peers.every(({ time }) => times.ours![k]! < time),
      });
    }
  }
  const growth = ours[1]![0]! / ours[0]![0]!;
  report("Ten times the steps, cold", `${growth.toFixed(1)} times the time`, {
    text: "at most 10 times",
    met: growth <= 10,
  });
} finally {
  fs.removeSync(parent);
}
