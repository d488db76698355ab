/** Parses the command line. Each command's own code loads only when it is called. */
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { reportFailure } from "./failure.ts";

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function wholeNumber(least: number, most: number) {
  return (text: string) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const FLAGS = {
  input: () =>
    new Option("--input <source=file>", "use your own file for a source (repeatable)").argParser(collect),
  set: () => new Option("--set <parameter=value>", "override thesis.yaml (repeatable)").argParser(collect),
  seed: () => new Option("--seed <text>", "override the project's seed"),
  data: () => new Option("--data <dir>", "the folder that holds external data"),
  out: () => new Option("--out <dir>", "the output folder (default: build)"),
  cache: () => new Option("--cache <dir>", "the cache folder (default: .cache)"),
  jobs: () => new Option("--jobs <n>", "how many steps run at once").argParser(wholeNumber(1, 64)),
  strict: () => new Option("--strict", "fail when a conclusion does not hold"),
  json: () => new Option("--json", "print the result as JSON"),
};
type Flag = keyof typeof FLAGS;
const COMMON: Flag[] = ["input", "set", "seed", "data", "out", "cache", "jobs", "json"];

type Action = (...args: never[]) => unknown;

function add(
  parent: Command,
  usage: string,
  summary: string,
  flags: Flag[],
  load: () => Promise<Action>,
): Command {
  const command = parent.command(usage).description(summary);
  for (const flag of flags) command.addOption(FLAGS[flag]());
  return command.action(async (...args) => void (await (await load())(...(args as never[]))));
}

function program(): Command {
  const thesis = new Command("thesis")
    .description("Builds the thesis from raw data, and traces every number in it.")
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Run "thesis help" for the commands, or add --help for a command\'s flags.');

  add(
    thesis,
    "build [target...]",
    "build what is stale",
    [...COMMON, "strict"],
    async () => (await import("./build.ts")).build,
  );
  add(
    thesis,
    "values [prefix]",
    "build and print values",
    COMMON,
    async () => (await import("./values.ts")).values,
  );
  add(
    thesis,
    "show <dataset>",
    "print a source's or a step's result",
    COMMON,
    async () => (await import("./show.ts")).show,
  )
    .addOption(new Option("--csv", "print the result as CSV").conflicts("json"))
    .addOption(new Option("--format <format>", "the same choice, by name").choices(["table", "csv", "json"]));
  add(
    thesis,
    "status [target...]",
    "say what is stale, and why",
    COMMON,
    async () => (await import("./status.ts")).status,
  );
  add(
    thesis,
    "graph [target...]",
    "print the step graph",
    COMMON,
    async () => (await import("./graph.ts")).graph,
  ).addOption(new Option("--dot", "print it for Graphviz").conflicts("json"));

  const data = thesis.command("data").description("list, check and get the sources");
  add(
    data,
    "list",
    "each source's kind, terms and state",
    COMMON,
    async () => (await import("./data-list.ts")).list,
  );
  add(
    data,
    "check [source...]",
    "read each file, and say how it was understood",
    COMMON,
    async () => (await import("./data-check.ts")).check,
  );
  add(
    data,
    "example <source>",
    "print a small simulated file in the right layout",
    ["seed", "cache"],
    async () => (await import("./data-example.ts")).example,
  );
  add(
    data,
    "fetch <source>",
    "download an external source",
    ["data", "cache", "set"],
    async () => (await import("./data-fetch.ts")).fetchSource,
  )
    .option("--yes", "accept the terms without being asked")
    .option("--url <address>", "download from here, not from the publisher's address");
  add(
    thesis,
    "freeze [stage...]",
    "store the results that rest on external data",
    COMMON,
    async () => (await import("./freeze.ts")).freeze,
  ).option("--check", "compare with the stored results, and write nothing");

  add(
    thesis,
    "clean",
    "remove cache entries that the last build did not use",
    ["out", "cache", "json"],
    async () => (await import("./clean.ts")).clean,
  ).option("--all", "remove the whole cache, and the outputs too");
  return thesis;
}

/** Gives the exit code: 0 on success, 1 when a build or a check fails, 2 on wrong usage. */
export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may leave before the end.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  // With a handler, a signal waits for the synchronous writing of the outputs to end.
  process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));
  try {
    await program().parseAsync(args, { from: "user" });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return reportFailure(error);
  }
}
