/** Users' text stays text in the site, the PDF, the Markdown, the figures and the CSV. */
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { beforeAll, expect, test } from "vitest";
import { $ } from "zx";
import { describeBrowser, launchBrowser } from "../browser.ts";
import { describeTool } from "../shared.ts";
import { small } from "../small.ts";

const NAMES = [
  "<script>alert(1)</script>",
  "#panic()",
  "{{ 1+1 }}",
  "$x$",
  "a|b",
  "=1+1",
  "@SUM(A1)",
  '*a* "b" \\ & [c](d)',
];
const TITLE = "<b>#panic() $x$ {{ 1+1 }}";

const csv = Papa.unparse(NAMES.map((name, index) => ({ name, weight: index - 2 })));
const p = small({
  "data/raw/apples.csv": csv,
  "data/raw/pears.csv": csv,
  "pipeline/stages/names.ts": `import { stage } from "solvency-thesis";
import { pears } from "./fruit/sources.ts";
export const names = stage({ id: "names", inputs: { pears }, run: ({ pears }) => pears.map((row) => row.name), values: (all) => all });`,
  "report/3-names.md": "# Names\n\n{% for name in names %}\nProse: {{ name }} ends.\n{% endfor %}\n",
});
beforeAll(() => p.ask("build", "--set", `title=${TITLE}`));

test("in the Markdown, as a parser reads it", () => {
  const leaves = (node) => (node.children ? node.children.flatMap(leaves) : [node]);
  const tree = unified().use(remarkParse).use(remarkGfm).use(remarkMath).parse(p.read("build/thesis.md"));
  const texts = leaves(tree)
    .filter(({ type }) => type === "text")
    .map(({ value }) => value);
  expect(texts).toEqual(
    expect.arrayContaining([TITLE, ...NAMES, ...NAMES.map((name) => `Prose: ${name} ends.`)]),
  );
});

test("in a figure's CSV, where a formula is made inert and a negative number is not", () => {
  const rows = Papa.parse(p.read("build/figures/apple-bars.csv").trim(), { header: true }).data;
  expect(rows.map(({ name }) => name)).toEqual(NAMES.map((name) => (/^[=@]/.test(name) ? `'${name}` : name)));
  expect(rows[0].weight).toBe("-2");
});

describeTool("pdftotext", "in the PDF", () => {
  test("each name stands in the prose, the table and the figure", async () => {
    const { stdout } = await $`pdftotext ${p.path("build/thesis.pdf")} -`;
    const [before, body] = stdout.replace(/\s+/g, " ").split(TITLE);
    expect(before).toBe("");
    expect(NAMES.map((name) => body.split(name).length - 1)).toEqual(NAMES.map(() => 3));
  });
});

describeBrowser("in the site", () => {
  test("each name shows, and no page has a script", async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      for (const name of ["1-apples", "2-pears", "3-names", "lineage/stage~names"]) {
        await page.goto(pathToFileURL(p.path(`build/site/${name}.html`)).href);
        const content = await page.textContent("main");
        expect(
          NAMES.filter((one) => !content.includes(one)),
          name,
        ).toEqual([]);
        expect([await page.locator("script").count(), await page.textContent(".home")]).toEqual([0, TITLE]);
      }
    } finally {
      await browser.close();
    }
  });
});

test("a character that no font has is reported, and the build goes on", async () => {
  const { exitCode, stderr } = await p.run(["build", "--set", "title=保険", "--out", "other"]);
  expect([exitCode, stderr]).toEqual([0, expect.stringMatching(/warning: no bundled font has "保"/)]);
});

test("labels and number formats follow the language", async () => {
  await p.ask("build", "--set", "language=fr", "--out", "fr");
  expect(p.read("fr/thesis.md")).toMatch(
    /Table des matières[\s\S]*24,0[\s\S]*Données\s: publiées[\s\S]*Tableau 2\.1/,
  );
  expect(p.read("fr/site/index.html")).toContain('<html lang="fr">');
});
