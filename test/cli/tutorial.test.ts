/** Follows docs/tutorial.md as a reader would: each file as it is shown, each command as it is typed. */
import fs from "node:fs";
import { delimiter, join } from "node:path";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, it, onTestFinished } from "vitest";
import { $ } from "zx";
import { bin, project, scratch } from "../project.ts";
import { root } from "../shared.ts";
import { startPreview } from "./authoring.ts";

const page = fs.readFileSync(join(root, "docs/tutorial.md"), "utf8");
const textOf = (node) => node.value ?? node.children.map(textOf).join("");

/** Commands, files to create, and quotations of what the last command gave. */
function stepsOf(markdown) {
  const blocks = unified().use(remarkParse).parse(markdown).children;
  return blocks.flatMap((block, index) => {
    if (block.type === "blockquote") return { quotation: textOf(block) };
    if (block.type !== "code") return [];
    if (block.lang === "sh") return block.value.split("\n").map((command) => ({ command }));
    const [, file] = /Create (\S+):$/.exec(textOf(blocks[index - 1])) ?? [];
    if (!file) throw new Error(`The block at line ${block.position.start.line} is not a file or a command.`);
    return { file, content: `${block.value}\n` };
  });
}

it("adds a study by the tutorial's own steps", async () => {
  const home = project();
  const commands = scratch();
  fs.symlinkSync(bin, join(commands, "thesis"));
  const env = { ...process.env, PATH: `${commands}${delimiter}${process.env.PATH}` };
  let [folder, printed, previewed] = [".", "", ""];

  for (const { command, file, content, quotation } of stepsOf(page)) {
    if (file) {
      expect(home.exists(join(folder, file)), `${file} should be new`).toBe(false);
      home.write(join(folder, file), content);
    } else if (quotation) expect(printed + home.read(join(folder, "build/thesis.md"))).toContain(quotation);
    else if (command.startsWith("cd ")) folder = join(folder, command.slice("cd ".length));
    else if (command.startsWith("thesis preview")) {
      const preview = await startPreview(home.path(folder), command.split(" ").slice(2));
      onTestFinished(() => preview.stop());
      previewed = await preview.text("90-capital.html");
    } else {
      const result = await $({ cwd: home.path(folder), env, nothrow: true, quiet: true })`sh -c ${command}`;
      printed = result.stdall;
      expect(result.exitCode, `${command}\n${printed}`).toBe(command.endsWith("# fails") ? 1 : 0);
    }
  }

  // The squared deviations from 70% sum to 9 × (6%)², and 2.5758293 is the normal 99.5% quantile.
  const values = home.json("tutorial/build/values.json");
  expect(values["capital.charge"]).toBeCloseTo(2.5758293 * 0.06, 7);
  expect(values["capital.low"]).toBeLessThan(values["capital.charge"]);
  expect(values["capital.high"]).toBeGreaterThan(values["capital.charge"]);
  expect(home.exists("tutorial/build/figures/capital-history.png")).toBe(true);
  expect(previewed).toContain("The capital held covers that whole range.");
});
