import { colour, figure } from "solvency-thesis";
import { allocation } from "../../pipeline/stages/allocation/allocation.ts";
import { NAMES } from "../../pipeline/stages/allocation/names.ts";
import { horizonAxis, series } from "./parts.ts";

const CHARGES = ["full", "scr", "vif"] as const;

const panel = (field: string, title: string) => ({
  width: 220,
  height: 190,
  mark: "line" as const,
  encoding: {
    x: horizonAxis,
    y: { field, type: "quantitative" as const, title, axis: { tickCount: 5 } },
    ...series(
      "regime",
      CHARGES.map((regime) => NAMES[regime]),
      [colour.vermilion, colour.blue, colour.green],
    ),
  },
});

export default figure({
  id: "allocation-effects",
  inputs: { allocation },
  run: ({ allocation }) => ({
    alt: "By horizon, the fall in the weight of equity and the yearly welfare cost, under each charge and under both.",
    data: allocation.horizons.flatMap(({ years, effects }) =>
      CHARGES.map((regime) => ({
        regime: NAMES[regime],
        horizon: years,
        fall_points: 100 * effects[regime].fall,
        cost_bp: 1e4 * effects[regime].cost,
      })),
    ),
    spec: {
      spacing: 24,
      hconcat: [
        panel("fall_points", "Fall in equity (points of assets)"),
        panel("cost_bp", "Welfare cost (basis points a year)"),
      ],
    },
  }),
});
