/** The document as calls of the functions in `theme/thesis.typ`. All text goes in as string literals. */
import { LABELS, type Labels } from "../labels.ts";
import {
  type Block,
  type Document,
  type Exhibit,
  firstSentence,
  type Grid,
  type Inline,
  labelOf,
  plainText,
  provenanceLabel,
} from "../tree.ts";
import { typstString as string } from "./typst-string.ts";

/** A table longer than this runs across pages rather than floating. */
const LONGEST_FLOAT = 24;
/** About what fits across the page in the smallest type that tables take. */
const CHARACTERS_ACROSS = 125;
/** Text longer than this may wrap in its cell. */
const LONGEST_UNWRAPPED = 16;

const optional = (text?: string) => (text === undefined ? "none" : string(text));
const array = (items: string[]) => `(${items.map((item) => `${item},`).join("")})`;
const joined = (items: string[]) => `[${items.map((item) => `#${item};`).join("")}]`;
const label = (name: string) => `label(${string(name)})`;

function inline(node: Inline): string {
  switch (node.type) {
    case "text":
    case "value":
      return string(node.text);
    case "code":
      return `raw(${string(node.text)})`;
    case "emphasis":
    case "strong":
    case "delete":
    case "small":
      return `${{ emphasis: "emph", strong: "strong", delete: "strike", small: "aside" }[node.type]}(${inlines(node.children)})`;
    case "link":
      return `link(${string(node.url)}, ${inlines(node.children)})`;
    case "anchor":
      return `[#metadata(none)#${label(node.label)}]`;
    case "break":
      return "linebreak()";
    case "math":
      return `formula(${string(node.tex)}, $${node.typst}$)`;
    case "equation":
      return `displayed(${string(node.tex)}, ${optional(node.number)}, ${optional(node.label)}, $${node.typst}$)`;
    case "reference":
      return `link(${label(node.label)}, ${string(node.text)})`;
    case "footnote":
      return `footnote(${blocks(node.blocks)})`;
    case "conclusion":
      return node.holds ? inlines(node.children) : `failed(labels.failed, ${inlines(node.children)})`;
  }
}

/** A space in a string is not dropped at the start of a line, as one in markup is. */
function inlines(nodes: Inline[]): string {
  const trimmed = nodes.map((node, index) =>
    node.type === "text" && nodes[index - 1]?.type === "equation"
      ? { ...node, text: node.text.trimStart() }
      : node,
  );
  return joined(
    trimmed
      .filter(
        (node, index) =>
          !(
            node.type === "text" &&
            node.text.trim() === "" &&
            (node.text === "" || nodes[index + 1]?.type === "equation")
          ),
      )
      .map(inline),
  );
}

/** Columns in runs that fit across the page. Each run repeats the first column. */
function columnRuns({ head, rows }: Grid): number[][] {
  const longestWord = (cell: Inline[]) =>
    Math.max(
      ...plainText(cell)
        .split(" ")
        .map((word) => Math.min(word.length, LONGEST_UNWRAPPED)),
    );
  const widths = head.map((title, j) => {
    const cells = rows.map((row) => Math.min(plainText(row[j]!).length, LONGEST_UNWRAPPED));
    return cells.reduce((a, b) => Math.max(a, b), longestWord(title)) + 2;
  });
  const total = widths.reduce((a, b) => a + b, 0);
  const count = Math.ceil(total / CHARACTERS_ACROSS);
  const perRun = Math.max(1, Math.ceil((head.length - 1) / count));
  const rest = head.map((_, j) => j).slice(1);
  return Array.from({ length: Math.max(1, Math.ceil(rest.length / perRun)) }, (_, run) => [
    0,
    ...rest.slice(run * perRun, (run + 1) * perRun),
  ]);
}

function grid(content: Grid): string {
  const tables = columnRuns(content).map((columns) => {
    const pick = (row: Inline[][]) => array(columns.map((j) => inlines(row[j]!)));
    const aligns = array(columns.map((j) => content.align[j]!));
    return `ruled(${aligns}, ${pick(content.head)}, ${array(content.rows.map(pick))})`;
  });
  return joined(tables);
}

function exhibit(node: Exhibit): string {
  const body = node.grid
    ? grid(node.grid)
    : `picture(${string(`/figures/${node.id}.svg`)}, ${string(node.image!.alt)}, ${node.image!.width}, ${node.image!.height})`;
  const length = node.grid ? node.grid.rows.length * columnRuns(node.grid).length : 0;
  const fields = [
    `kind: ${string(node.type)}, name: labels.${node.type}, number: ${string(node.number!)}, target: ${label(labelOf(node))}`,
    `short: ${inlines(firstSentence(node.caption))}, caption: ${inlines(node.caption)}, basis: ${optional(node.basis)}`,
    `fingerprint: ${node.fingerprint ? `link(${label(provenanceLabel(node))}, ${string(node.fingerprint)})` : "none"}`,
    `floats: ${node.fingerprint !== undefined && length <= LONGEST_FLOAT}`,
  ];
  return `exhibit(${fields.join(", ")}, ${body})`;
}

function block(node: Block): string {
  switch (node.type) {
    case "heading":
      return `titled(${node.depth}, ${optional(node.number)}, ${label(node.label!)}, ${inlines(node.children)})`;
    case "paragraph":
      return inlines(node.children);
    case "work":
      return `work(${label(node.label)}, ${inlines(node.children)})`;
    case "list":
      return node.start === null
        ? `list(..${array(node.items.map(blocks))})`
        : `enum(start: ${node.start}, ..${array(node.items.map(blocks))})`;
    case "quote":
      return `quote(block: true, ${blocks(node.blocks)})`;
    case "listing":
      return `raw(block: true, ${string(node.text)})`;
    case "rule":
      return "line(length: 100%, stroke: 0.4pt)";
    case "grid":
      return `block(width: 100%, above: 1.2em, below: 1.2em, ${grid(node.grid)})`;
    default:
      return exhibit(node);
  }
}

function blocks(nodes: Block[]): string {
  return `[${nodes.map((node) => `#${block(node)};`).join("\n\n")}]`;
}

function dictionary(labels: Labels): string {
  const words = Object.entries(labels).flatMap(([key, word]) =>
    typeof word === "string" ? `${string(key)}: ${string(word)}` : [],
  );
  return `(${words.join(", ")})`;
}

export function toTypst(document: Document): string {
  const front = (["title", "subtitle", "author", "institution", "date", "language"] as const).map(
    (key) => `${key}: ${optional(document[key])}`,
  );
  const abstract = document.abstract.length > 0 ? blocks(document.abstract) : "none";
  return [
    '#import "/thesis.typ": *',
    `#let labels = ${dictionary(LABELS[document.language])}`,
    `#show: thesis.with(${front.join(", ")}, labels: labels, abstract: ${abstract})`,
    ...document.parts.map((part) => `#part(${optional(part.designation)}, ${blocks(part.blocks)})`),
  ].join("\n\n");
}
