/** A line chart whose values can be read by pointer, touch, keyboard or screen reader. */
import type { Chart } from "../protocol.ts";
import type { Context } from "./context.ts";
import { h, newId, set } from "./dom.ts";

const SVG = "http://www.w3.org/2000/svg";
const LABELLED_EVERY = 2;

export function chart({ caption, points, ticks }: Chart, { words, number }: Context): HTMLElement {
  const [bottom, top] = [ticks[0]!, ticks.at(-1)!];
  const x = (k: number) => (100 * (k + 0.5)) / points.length;
  const y = (value: number) => (100 * (top - value)) / (top - bottom);
  const placed = (kind: string, left: number, down: number, text?: string) => {
    const element = h("span", { class: kind }, text && h("span", {}, text));
    Object.assign(element.style, { left: `${left}%`, top: `${down}%` });
    return element;
  };

  const [svg, line] = [document.createElementNS(SVG, "svg"), document.createElementNS(SVG, "polyline")];
  set(svg, { viewBox: "0 0 100 100", preserveAspectRatio: "none" });
  set(line, { points: points.map(({ value }, k) => `${x(k)},${y(value)}`).join(" ") });
  svg.append(line);
  const dots = points.map(({ value }, k) => placed("dot", x(k), y(value)));
  const readings = points.map(({ year, value }) => `${year} – ${number(value, 1)}`);
  const id = newId();
  const plot = h(
    "div",
    { class: "plot", tabindex: 0, role: "img", "aria-label": `${caption}. ${readings.join("; ")}` },
    ...ticks.map((tick) => placed("rule", 0, y(tick), number(tick, 0))),
    ...points.flatMap(({ year }, k) => (k % LABELLED_EVERY ? [] : placed("year", x(k), 100, String(year)))),
    svg,
    ...dots,
  );
  const reading = h("p", { class: "reading", "aria-live": "polite" }, "\u00a0");

  let current = -1;
  const read = (k: number) => {
    current = Math.max(0, Math.min(points.length - 1, k));
    for (const [index, dot] of dots.entries()) dot.classList.toggle("read", index === current);
    reading.textContent = readings[current]!;
  };
  for (const type of ["pointermove", "pointerdown"] as const)
    plot.addEventListener(type, ({ clientX }) => {
      const { left, width } = plot.getBoundingClientRect();
      read(Math.floor(((clientX - left) / width) * points.length));
    });
  plot.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    read(current + (event.key === "ArrowLeft" ? -1 : 1));
  });
  const hint = h("p", { class: "hint" }, words.chart);
  return h("figure", { "aria-labelledby": id }, h("figcaption", { id }, caption), reading, plot, hint);
}
