/** What a project declares. It is cached under the code's fingerprint, so stages stay unloaded. */
import { join } from "node:path";
import { suggest } from "../base/nearest.ts";
import { type Place, Problem, Problems } from "../base/problem.ts";
import { type Code, codeBehind, type Export } from "./code/fingerprint.ts";
import { Modules } from "./code/modules.ts";
import { encode } from "./codec.ts";
import { hashOf } from "./hash.ts";
import type { Pool } from "./pool.ts";
import { FRONT_KEYS } from "./project/config.ts";
import type { Project } from "./project/project.ts";
import type { Declared, Description } from "./worker/messages.ts";

/** A file changed between being hashed and being loaded, so the work must start again. */
export class CodeChanged extends Error {}

export interface Plan {
  declared: Declared[];
  /** Validated and encoded. */
  parameters: Record<string, string>;
  /** The fingerprint of the code that runs every step. */
  engine: string;
  /** The cache entries that planning used. */
  keys: string[];
  modules: Modules;
  codeOf(exports: Export[]): Code;
  placeOf(step: Declared): Place;
}

const WORKER = join(import.meta.dirname, "worker", "entry.ts");

/** The modules of Node's own that cannot reach outside the step. */
const HARMLESS = /^(assert|buffer|crypto|path|stream|string_decoder|url|util|zlib)(\/|$)/;

function refuseHiddenInputs(code: Code, modules: Modules): void {
  const [name, file] = code.builtins.find(([builtin]) => !HARMLESS.test(builtin)) ?? [];
  if (!name || !file) return;
  throw new Problem(`a step's code imports node:${name}, so it could read what the engine cannot see`, {
    file,
    line: modules.lineOf(file, new RegExp(`["'](node:)?${name}["']`)),
    remedy: "Declare the file as a source, and take it as an input.",
  });
}

function refuseFaults({ faults, parameters }: Description, { config }: Project): void {
  if (faults.length === 0) return;
  throw new Problems(
    faults.map(({ assignment, unknown, ...fault }) => {
      const origin = assignment === undefined ? undefined : config.assignments[assignment]?.origin;
      const names = [...Object.keys(parameters), ...(origin?.usage ? FRONT_KEYS : [])];
      return { ...fault, ...origin, ...(unknown && { remedy: suggest(unknown, names) }) };
    }),
  );
}

/** `own` are the modules of the engine's own steps, to be fingerprinted with the project's. */
export async function makePlan(project: Project, pool: Pool, own: string[]): Promise<Plan> {
  const { root, disk, cache } = project;
  const paths = [join(root, "pipeline", "stages"), join(root, "figures")]
    .flatMap((folder) => disk.walk(folder))
    .filter((path) => /(?<!\.d|\.test)\.(ts|mts|js|mjs)$/.test(path));
  const modules = new Modules(project);
  await modules.load([...paths, ...own, WORKER]);
  modules.save();
  await pool.use(hashOf(modules.contents(), [...project.sources.keys()]));

  const whole = (of: string[]) =>
    codeBehind(
      modules,
      root,
      of.map((path) => ({ path, name: "*" })),
      new Map(),
    );
  const worker = whole([WORKER]);
  const engine = hashOf(worker.hash, worker.packages);
  const code = whole(paths);
  refuseHiddenInputs(code, modules);

  const assignments = project.config.assignments.map(({ path, value }) => ({ path, value }));
  const request = { type: "describe" as const, sourceIds: [...project.sources.keys()], paths, assignments };
  const key = hashOf(engine, code.hash, code.packages, { ...request, assignments: encode(assignments) });
  let description = cache.get<Description>("plans", key);
  if (!description) {
    description = await pool.ask(request);
    if (code.paths.some((path) => disk.wasRewritten(path))) throw new CodeChanged();
    cache.put("plans", key, description);
  }
  refuseFaults(description, project);

  const handles = new Map(description.handleExports);
  const codes = new Map<string, Code>();
  const places = new Map<string, Place>();
  return {
    declared: description.steps,
    parameters: description.parameters,
    engine,
    keys: [key, modules.key],
    modules,
    codeOf(exports) {
      const name = JSON.stringify(exports);
      if (!codes.has(name)) codes.set(name, codeBehind(modules, root, exports, handles));
      return codes.get(name)!;
    },
    placeOf({ id, exports }) {
      const literal = JSON.stringify(id.replace(/^\w+:/, ""));
      const named = exports.map(({ path }) => ({ file: path, line: modules.lineOf(path, `id: ${literal}`) }));
      const { path, name } = exports[0]!;
      const pattern =
        name === "default"
          ? /^export default\b/
          : new RegExp(`^export .*\\b${name.replaceAll("$", "\\$")}\\b`);
      if (!places.has(path + name))
        places.set(path + name, { file: path, line: modules.lineOf(path, pattern) });
      return named.find(({ line }) => line) ?? places.get(path + name)!;
    },
  };
}
