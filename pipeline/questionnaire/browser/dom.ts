/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/// <reference lib="dom.asynciterable" />

type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Node | string | false | undefined;

/** An attribute that is false or undefined is left out. */
export function set(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
}

/** Makes an element. Text is only ever text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  set(element, attributes);
  element.append(
    ...children.filter((child): child is Node | string => child !== false && child !== undefined),
  );
  return element;
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

let made = 0;
export const newId = (): string => `e${made++}`;

/** Puts values in the places marked `{0}`, `{1}` and so on. */
export const filledIn = (text: string, ...values: string[]): string =>
  text.replace(/\{(\d)\}/g, (_, k) => values[Number(k)]!);

/** A table under its caption, which scrolls sideways on a narrow screen. */
export function grid(caption: string, head: string[], rows: HTMLElement[], hint?: string): HTMLElement {
  const id = newId();
  const header = h("thead", {}, h("tr", {}, ...head.map((text) => h("th", { scope: "col" }, text))));
  const table = h("table", { "aria-labelledby": id }, header, h("tbody", {}, ...rows));
  return h(
    "section",
    {},
    h("h2", { id }, caption),
    hint && h("p", { class: "hint" }, hint),
    h("div", { class: "scroll", tabindex: 0, role: "group", "aria-labelledby": id }, table),
  );
}

/** A row of a grid, padded with empty cells to `width`. */
export function gridRow(label: Child, cells: HTMLElement[], width = cells.length): HTMLElement {
  const padding = Array.from({ length: width - cells.length }, () => h("td"));
  return h("tr", {}, h("th", { scope: "row" }, label), ...cells, ...padding);
}
