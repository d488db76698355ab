import { readdirSync } from "node:fs";
import YAML from "yaml";
import { thesisCopy } from "../project.ts";

/** The thesis cut down to one chapter, and the studies and parameters whose names match, for quick builds. */
export function chapterAlone(chapter, names) {
  const copy = thesisCopy();
  const prune = (folder, kept) => {
    for (const name of readdirSync(copy.path(folder))) if (!kept(name)) copy.remove(`${folder}/${name}`);
  };
  for (const folder of ["pipeline/stages", "figures"]) prune(folder, (name) => names.test(name));
  prune("report", (name) => name === chapter || !name.endsWith(".md"));
  const config = YAML.parse(copy.read("thesis.yaml"));
  const kept = Object.entries(config.parameters).filter(([name]) => names.test(name));
  copy.write("thesis.yaml", YAML.stringify({ ...config, parameters: Object.fromEntries(kept) }));
  return copy;
}
