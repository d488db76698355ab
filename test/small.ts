/** A small project with two independent branches, which the tests of the real command edit. */
import { project } from "./project.ts";

const entry = (id, kind, more = "") =>
  `  ${id}:\n    title: The ${id}\n    kind: ${kind}\n    citation: Invented for a test\n    terms: Free to use\n${more}`;

export const SMALL = {
  "thesis.yaml":
    "title: Small\nseed: one\ndate: 2026-01-31\nparameters:\n  apples:\n    factor: 2\n    unused: 1\n  pears:\n    draws: 3\n",
  "data/sources.yaml": `format: 1\nsources:\n${entry("apples", "published", "    file: raw/apples.csv\n")}${entry("pears", "published", "    file: raw/pears.csv\n")}`,
  "data/raw/apples.csv": "name,weight\na,1\nb,2\nc,3\n",
  "data/raw/pears.csv": "name,weight\nx,10\ny,30\n",
  "pipeline/stages/fruit/helper.ts":
    "export const total = (rows: { weight: number }[]) => rows.reduce((sum, row) => sum + row.weight, 0);\n",
  "pipeline/stages/fruit/sources.ts": `import { source } from "solvency-thesis";
import { column, readTable } from "solvency-thesis/ingest/table";
export const read = async (file) => (await readTable(file, { name: column.text(), weight: column.number() })).rows;
export const apples = source({ id: "apples", read });
export const pears = source({ id: "pears", read });
`,
  "pipeline/stages/fruit/stages.ts": `import { parameters, stage, table } from "solvency-thesis";
import { z } from "zod";
import { total } from "./helper.ts";
import { apples, pears } from "./sources.ts";
export const given = parameters("apples", { factor: z.number().positive(), unused: z.number() });
export const { draws } = parameters("pears", { draws: z.int() });
export const sum = stage({ id: "apples.sum", inputs: { apples }, run: ({ apples }) => ({ total: total(apples) }) });
export const scaled = stage({
  id: "apples.scaled",
  inputs: { sum, given },
  run: ({ sum, given }) => ({ total: sum.total * given.factor }),
  claims: ({ total }) => [{ id: "apples.total", what: "Total", paper: "doe", place: "Table 1", printed: 12, recomputed: total }],
});
export const luck = stage({
  id: "pears.luck",
  inputs: { pears, draws },
  run: ({ pears, draws }, { random }) => ({ count: pears.length * draws, draw: random() }),
});
export const list = table({
  id: "pear-list",
  inputs: { pears },
  run: ({ pears }) => ({ columns: [{ title: "Name" }, { title: "Weight", format: "number:1" }], rows: pears.map((row) => [row.name, row.weight]) }),
});
`,
  "figures/fruit/bars.ts": `import { figure } from "solvency-thesis";
import { apples } from "../../pipeline/stages/fruit/sources.ts";
export default figure({
  id: "apple-bars",
  inputs: { apples },
  run: ({ apples }) => ({
    alt: "Bars of " + apples.map((row) => row.name).join(", "),
    data: apples,
    spec: { mark: "bar", encoding: { y: { field: "name" }, x: { field: "weight", type: "quantitative", title: "Weight (g)" } } },
  }),
});
`,
  "report/references.bib":
    "@article{doe, author = {{A Test Body}}, title = {Fruit}, journal = {Tests}, year = {2001}}\n",
  "report/parts/aside.md": "An aside.\n",
  "report/1-apples.md": `# Apples {#sec:apples}

They weigh {{ apples.scaled.total | number(1) }} in all (@fig:apple-bars), as in @doe.
{% holds apples.scaled.total < 20 %}That is little.{% endholds %}

{% include "parts/aside.md" %}

{% figure "apple-bars" %}Apples by weight.{% endfigure %}

{% claims "apples" %}
`,
  "report/2-pears.md": `# Pears

There are {{ pears.luck.count }}. {% holds pears.luck.draw < 0.5 or pears.luck.draw >= 0.5 %}One was drawn.{% endholds %}

{% table "pear-list" %}Pears.{% endtable %}
`,
};

/** Adds an external source, in `outside/`, and the stage that reduces it. */
export const EXTERNAL = {
  "data/plums.sources.yaml": `sources:\n${entry("plums", "external", "    file: orchard/plums.csv\n    obtain: Ask the orchard.\n")}`,
  "outside/orchard/plums.csv": "name,weight\nrowsecret1,5\nrowsecret2,7\n",
  "pipeline/stages/plums/parameters.yaml": "plums:\n  floor: 0\n",
  "pipeline/stages/plums/plums.ts": `import { parameters, source, stage, table } from "solvency-thesis";
import { z } from "zod";
import { read } from "../fruit/sources.ts";
export const plums = source({ id: "plums", read, example: (random) => "name,weight\\np," + Math.ceil(9 * random()) });
export const { floor } = parameters("plums", { floor: z.number() });
export const mean = stage({
  id: "plums.mean",
  inputs: { plums, floor },
  run: ({ plums, floor }) => ({ weight: Math.max(floor, plums.reduce((sum, row) => sum + row.weight, 0) / plums.length), odd: Float64Array.of(NaN, -0) }),
});
export const double = stage({ id: "plums.double", inputs: { mean }, run: ({ mean }) => ({ weight: 2 * mean.weight, kept: mean.odd instanceof Float64Array && Object.is(mean.odd[1], -0) }) });
export const summary = table({ id: "plum-mean", inputs: { mean }, run: ({ mean }) => ({ columns: [{ title: "Mean" }], rows: [[mean.weight]] }) });
`,
  "report/3-plums.md": '# Plums\n\n{% table "plum-mean" %}Plums.{% endtable %}\n',
};

export const small = (files = {}) => project({ ...SMALL, ...files });

/** The steps that an author declared, among these. */
export const authored = (ids) => ids.filter((id) => /^(source:|figure:|table:|[^:]*\.)/.test(id));
