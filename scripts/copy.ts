import { $, fs, path, tmpdir } from "zx";

export const ROOT = path.resolve(import.meta.dirname, "..");
export const BIN = path.join(ROOT, "bin", "thesis.mjs");

export const thesis = (cwd: string, ...args: string[]) =>
  $({ cwd, quiet: true })`${process.execPath} ${BIN} ${args}`;

/** Lends a new copy of this thesis, and removes it afterwards. */
export async function withCopy(work: (dir: string) => Promise<void>): Promise<void> {
  const parent = tmpdir();
  try {
    await thesis(parent, "init", "thesis");
    await work(path.join(parent, "thesis"));
  } finally {
    fs.removeSync(parent);
  }
}
