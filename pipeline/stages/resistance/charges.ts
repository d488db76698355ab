import { stage } from "solvency-thesis";
import { equityRules } from "./inputs.ts";

/** The equity charge under the paper's dampener, under the enacted one, and under none. */
export const charges = stage({
  id: "resistance.charges",
  inputs: { equityRules },
  run: ({ equityRules: { stress, bound, enacted_weight, enacted_offset } }) => ({
    paper: { stress, rule: { weight: 1, offset: 0, bound } },
    enacted: { stress, rule: { weight: enacted_weight, offset: enacted_offset, bound } },
    none: { stress, rule: { weight: 0, offset: 0, bound } },
  }),
  values: false,
});
