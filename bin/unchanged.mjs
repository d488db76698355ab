/**
 * The quick way out of `thesis build`. A build leaves a stamp: the hash of every file and folder
 * listing that it read or wrote. If they all still hold, the same command has nothing to do.
 * This is plain JavaScript because loading TypeScript would cost more than the check.
 */
import { hash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** @typedef {{ files: Record<string, string | null>, folders: Record<string, string | null> }} Seen */
/** @typedef {Seen & { stdout: string, stderr: string }} Stamp */

/** @param {string | Uint8Array} data */
export const sha256 = (data) => hash("sha256", data);

/** The nearest folder, from here upwards, that holds a `thesis.yaml`. */
export function findRoot(from = process.cwd()) {
  for (let folder = from; ; folder = dirname(folder)) {
    if (existsSync(join(folder, "thesis.yaml"))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** @param {string} root @param {string | undefined} flag */
export const cacheFolder = (root, flag) => (flag === undefined ? join(root, ".cache") : resolve(flag));

/** @param {string[]} args */
export const stampName = (args) =>
  sha256(JSON.stringify([import.meta.url, process.version, process.cwd(), args]));

/** The text after a sealed file's first line, if that line is its hash. @param {string} content */
export function unseal(content) {
  const text = content.slice(65);
  return content.slice(0, 64) === sha256(text) ? text : undefined;
}

/** A folder's names, sorted; those of folders end in a slash. @param {string} path */
export function listing(path) {
  const entries = readdirSync(path, { withFileTypes: true });
  return entries.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name)).sort();
}

/** @param {() => string | Uint8Array} read */
function hashOrNull(read) {
  try {
    return sha256(read());
  } catch {
    return null;
  }
}

/** @param {Seen} seen */
export function stillHolds({ files, folders }) {
  return (
    Object.entries(folders).every(
      ([path, expected]) => hashOrNull(() => listing(path).join("\n")) === expected,
    ) && Object.entries(files).every(([path, expected]) => hashOrNull(() => readFileSync(path)) === expected)
  );
}

/** Prints what the build would print and returns true, if nothing has changed. @param {string[]} args */
export function replayIfUnchanged(args) {
  const root = args[0] === "build" ? findRoot() : undefined;
  if (root === undefined) return false;
  const flag = args.findLast((arg, i) => arg.startsWith("--cache=") || args[i - 1] === "--cache");
  const path = join(cacheFolder(root, flag?.replace(/^--cache=/, "")), "stamps", stampName(args));
  let text;
  try {
    text = unseal(readFileSync(path, "utf8"));
  } catch {
    return false;
  }
  if (text === undefined) return false;
  /** @type {Stamp} */
  const stamp = JSON.parse(text);
  if (!stillHolds(stamp)) return false;
  process.stderr.write(stamp.stderr);
  process.stdout.write(stamp.stdout);
  return true;
}
