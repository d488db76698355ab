/** What a page shows but does not ask. */
import { linkRatios, ratioName, type Triangle } from "../../models/reserving/triangle.ts";
import { type Block, columnLabels, RATIO_DECIMALS, type Table } from "../protocol.ts";
import { chart } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, grid, gridRow, h } from "./dom.ts";
import { recall } from "./memory.ts";

function table({ caption, head, rows }: Omit<Table, "kind">): HTMLElement {
  const cell = ({ text, tint, struck }: Table["rows"][number]["cells"][number]) => {
    const element = h("td", {}, struck ? h("del", {}, text) : text);
    if (tint !== undefined) element.style.background = `hsl(28 95% ${96 - 36 * tint}%)`;
    return element;
  };
  const body = rows.map(({ label, cells }) => gridRow(label, cells.map(cell), head.length - 1));
  return grid(caption, head, body);
}

function lastRatios(caption: string, triangle: Triangle, exclude: string[], { words, number }: Context) {
  const rows = linkRatios(triangle).map((row, i) => ({
    label: triangle.origins[i]!,
    cells: row.map((ratio, j) => ({
      text: ratio === null ? "" : number(ratio, RATIO_DECIMALS),
      struck: exclude.includes(ratioName(triangle, i, j)),
    })),
  }));
  const head = [words.origin, ...columnLabels(triangle)];
  return table({ caption, head, rows: rows.filter(({ cells }) => cells.length > 0) });
}

export function block(one: Block, context: Context, triangle?: Triangle): Child {
  const { last } = recall();
  switch (one.kind) {
    case "text":
      return h("p", {}, one.text);
    case "note":
      return h("p", { class: "note" }, one.text);
    case "heading":
      return h("h2", {}, one.text);
    case "list":
      return h("ul", {}, ...one.entries.map((entry) => h("li", {}, entry)));
    case "chart":
      return chart(one, context);
    case "table":
      return table(one);
    case "last-ratios":
      return last && triangle && lastRatios(one.caption, triangle, last.exclude, context);
    case "last-total": {
      const total = last && h("strong", {}, `${context.number(last.total, 0)} ${context.words.unit}`);
      return total && h("p", { class: "note" }, `${one.caption} `, total);
    }
  }
}
