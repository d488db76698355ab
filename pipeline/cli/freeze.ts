import { join } from "node:path";
import { Problem, Problems } from "../base/problem.ts";
import { writeAtomically } from "../engine/cache.ts";
import { externalInputs, frozenPath, frozenText, toFrozen } from "../engine/frozen.ts";
import { howToGet } from "../engine/project/sources.ts";
import { shown } from "./failure.ts";
import { printNotices } from "./outputs.ts";
import { type Options, targetsOf, withPipeline } from "./pipeline.ts";
import { aligned, print, printJson } from "./print.ts";

export async function freeze(names: string[], options: Options & { check?: boolean }): Promise<void> {
  await withPipeline(options, async ({ project, plan, graph, run }) => {
    const wanted = new Set(targetsOf(graph, names));
    const stages = plan.declared
      .map(({ id, steps }) => ({ id, sources: externalInputs(project, steps) }))
      .filter(({ sources }) => sources.length > 0);
    const chosen = stages.filter(({ id }) => wanted.has(id));
    // A user's own file in place of an external one is not the data that a frozen result stands for.
    const ready = chosen.filter(({ sources }) =>
      sources.every(({ file, kind }) => file && kind === "external"),
    );
    const skipped = chosen.filter((stage) => !ready.includes(stage));
    const lacking = skipped
      .flatMap(({ sources }) => sources)
      .find(({ file, kind }) => !file || kind !== "external");
    if (lacking && (ready.length === 0 || options.check)) {
      const cause = lacking.file ? "is replaced by a file that is not the published data" : "is not here";
      throw new Problem(`the external source "${lacking.id}" ${cause}`, { remedy: howToGet(lacking) });
    }

    const outcomes = await run(ready.map(({ id }) => id));
    printNotices(project, outcomes);
    const results = ready.map(({ id }) => {
      const file = frozenPath(project.root, id);
      const text = frozenText(toFrozen(project, outcomes.get(id)!, plan.parameters));
      const state = project.disk.text(file) === text ? "unchanged" : options.check ? "outdated" : "written";
      if (state === "written") writeAtomically(file, text);
      return { id, state, file };
    });
    const folder = join(project.root, "data", "frozen");
    const orphans = (names.length > 0 ? [] : project.disk.list(folder))
      .filter((name) => name.endsWith(".json") && !stages.some(({ id }) => name === `${id}.json`))
      .map((name) => ({ id: name.replace(/\.json$/, ""), state: "unused", file: join(folder, name) }));
    const all = [
      ...results,
      ...orphans,
      ...skipped.map(({ id }) => ({ id, state: "skipped", file: frozenPath(project.root, id) })),
    ];

    if (options.json) printJson(Object.fromEntries(all.map(({ id, state }) => [id, state])));
    else
      print(
        all.length > 0
          ? aligned(all.map(({ state, file }) => [state, shown(file)]))
          : "No stage takes an external source.",
      );
    const outdated = results.filter(({ state }) => state === "outdated");
    if (outdated.length === 0) return;
    throw new Problems(
      outdated.map(({ id, file }) => ({
        file,
        message: `this is not what ${id} gives today`,
        remedy: 'Run "thesis freeze".',
      })),
    );
  });
}
