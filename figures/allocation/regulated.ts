import { figure } from "solvency-thesis";
import { allocation } from "../../pipeline/stages/allocation/allocation.ts";
import { stackedWeights } from "./parts.ts";

export default figure({
  id: "allocation-regulated",
  inputs: { allocation },
  run: ({ allocation }, { language }) => stackedWeights(allocation, "full", language),
});
