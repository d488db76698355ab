import { colour, figure, formatNumber } from "solvency-thesis";
import { appetite, decision } from "../../pipeline/stages/foundations/decision.ts";
import { decisionTable } from "../../pipeline/stages/foundations/decision-table.ts";
import { only } from "../resistance/encoding.ts";

const KINDS = ["Acceptable", "Below the floor", "Not counted"];

export default figure({
  id: "foundations-decision",
  inputs: { table: decisionTable, decision, floor: appetite.floor },
  run: ({ table: { scenarios, actions }, decision, floor }, { language }) => {
    const chosen = decision.chosen?.actions ?? [];
    const data = actions.flatMap(({ name, payoffs }) =>
      scenarios.map(({ name: scenario, status, probability }, s) => {
        const payoff = payoffs[s]!;
        const odds =
          probability === null ? "" : `, ${formatNumber(100 * probability, "significant:2", language)}%`;
        return {
          part: chosen.includes(name) && status === "believed" ? "chosen" : "other",
          action: name,
          scenario,
          belief: status + odds,
          payoff,
          label: formatNumber(payoff, "significant:6", language),
          kind: KINDS[status === "excluded" ? 2 : Number(payoff < floor)],
        };
      }),
    );
    const cellWidth = Math.min(70, 340 / actions.length);
    const fontSize = Math.min(11, (1.7 * cellWidth) / Math.max(...data.map(({ label }) => label.length)));
    const fits = (name: string) =>
      name.split(" ").length <= 3 && name.split(" ").every((word) => word.length * 6 < cellWidth);
    const names = actions.every(({ name }) => fits(name))
      ? { labelExpr: "split(datum.label, ' ')" }
      : { labelAngle: -90, labelLimit: 100 };
    return {
      alt: `A grid of the payoffs of ${actions.length} actions in ${scenarios.length} scenarios.`,
      data,
      spec: {
        width: cellWidth * actions.length,
        height: 24 * scenarios.length,
        encoding: {
          x: {
            field: "action",
            type: "nominal",
            sort: null,
            title: null,
            axis: {
              ...names,
              ticks: false,
              domain: false,
            },
          },
          y: {
            field: "scenario",
            type: "nominal",
            sort: null,
            title: null,
            axis: { labelLimit: 115, ticks: false, domain: false },
          },
        },
        layer: [
          {
            mark: { type: "rect", stroke: "white", strokeWidth: 1.5 },
            encoding: {
              color: {
                field: "kind",
                type: "nominal",
                scale: { domain: KINDS, range: ["#d6e9f5", "#f0b48a", "#eeeeee"] },
                legend: { title: null, orient: "bottom" },
              },
            },
          },
          {
            transform: only("chosen"),
            mark: { type: "rect", filled: false, stroke: colour.ink, strokeWidth: 1.5 },
          },
          {
            transform: [{ aggregate: [], groupby: ["scenario", "belief"] }],
            mark: { type: "text", align: "left", dx: 6 },
            encoding: { x: { value: "width" }, text: { field: "belief" } },
          },
          { mark: { type: "text", fontSize, color: colour.ink }, encoding: { text: { field: "label" } } },
        ],
      },
    };
  },
});
