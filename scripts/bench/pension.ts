/** The pension study through the real command, from an empty cache. Give `--data <folder>` to add the raw files. */
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { $, argv, tmpdir } from "zx";
import { report, seconds } from "./measure.ts";

const TARGET_SECONDS = 3;

const root = resolve(import.meta.dirname, "..", "..");
const cache = tmpdir();

async function measure(work: string, flags: string[]): Promise<void> {
  const time = await seconds(() => {
    rmSync(cache, { recursive: true, force: true });
    const command = ["bin/thesis.mjs", "values", "withprofit", "--cache", cache, ...flags];
    return $({ cwd: root, quiet: true })`${process.execPath} ${command}`;
  });
  report(work, `${time.toFixed(2)} s`, { text: `under ${TARGET_SECONDS} s`, met: time < TARGET_SECONDS });
}

try {
  await measure("Pension study, cold, with its scenarios", []);
  if (argv.data) await measure("Pension study, cold, from the raw files", ["--data", resolve(argv.data)]);
} finally {
  rmSync(cache, { recursive: true, force: true });
}
