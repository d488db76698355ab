/** Runs the benchmarks, or those named, one at a time, and prints the figures for `docs/benchmarks.md`. */
import { readdirSync } from "node:fs";
import { $, path } from "zx";

const folder = path.join(import.meta.dirname, "bench");
const all = readdirSync(folder)
  .filter((name) => name.endsWith(".ts") && name !== "measure.ts")
  .map((name) => name.slice(0, -3));

// Node reads these certificates at every start, which would flatter each ratio to a bare `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

console.log("| Work | Measured | Target | Met |\n| --- | --- | --- | --- |");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const { ok } = await $({
    stdio: "inherit",
    nothrow: true,
  })`${process.execPath} --import tsx ${path.join(folder, `${name}.ts`)}`;
  if (!ok) process.exitCode = 1;
}
