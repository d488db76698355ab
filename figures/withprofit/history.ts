import { figure } from "solvency-thesis";
import { extent } from "solvency-thesis/stats/descriptive";
import { common } from "../../pipeline/stages/withprofit/parameters.ts";
import { history } from "../../pipeline/stages/withprofit/pension.ts";
import { capitalLayers, capitalRow, MEASURES } from "./capital-panels.ts";
import { along } from "./parts.ts";

export default figure({
  id: "withprofit-history",
  inputs: { history, margin: common.solvency_one_margin },
  run: ({ history, margin }) => {
    const [first, last] = extent(history.map((one) => one.year));
    if (!(last > first)) return null;
    const x = {
      ...along("year", "Year end", { nice: false, zero: false }),
      axis: { format: "d", tickMinStep: 1 },
    };
    return {
      alt: `The pension portfolio's SCR and raised capital at each year end from ${first} to ${last}, for each guarantee.`,
      data: history.map((one) => ({ year: one.year, ...capitalRow(one) })),
      spec: {
        hconcat: MEASURES.map((measure) => ({
          width: 220,
          height: 170,
          layer: capitalLayers(x, measure, margin),
        })),
      },
    };
  },
});
