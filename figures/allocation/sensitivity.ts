import { colour, figure } from "solvency-thesis";
import { margin } from "../../pipeline/stages/allocation/margin.ts";
import { HEADLINE, NAMES } from "../../pipeline/stages/allocation/names.ts";
import { sensitivity } from "../../pipeline/stages/allocation/parameters.ts";
import { namedVariants } from "../../pipeline/stages/allocation/tables.ts";
import { percentAxis } from "./parts.ts";

const REGIMES = ["free", "full"] as const;
const LEFT_OUT = "Each country left out";

export default figure({
  id: "allocation-sensitivity",
  inputs: { margin, shift: sensitivity.equity_shift },
  run({ margin, shift }, { language }) {
    const [central, ...others] = namedVariants(margin, shift, language).map((effect) => ({
      ...effect,
      country: null,
    }));
    const variants = [
      central!,
      ...margin.leftOut.map((effect) => ({ name: LEFT_OUT, ...effect })),
      ...others,
    ];
    const names = [...new Set(variants.map(({ name }) => name))];
    const x = percentAxis("equity", `Equity at ${HEADLINE} years (share of assets)`);
    const y = {
      field: "variant",
      type: "nominal" as const,
      title: null,
      scale: { domain: names },
      axis: { grid: true },
    };
    const regime = { field: "regime", title: null, legend: { orient: "top" as const } };
    const domain = REGIMES.map((name) => NAMES[name]);
    return {
      alt: `The weight of equity without the regulation and with it, in ${variants.length} variants of the model.`,
      data: variants.flatMap(({ name, country, ...effect }) =>
        REGIMES.map((regime) => ({
          variant: name,
          left_out: country,
          regime: NAMES[regime],
          equity: effect[regime],
        })),
      ),
      spec: {
        width: 380,
        height: 22 * names.length,
        layer: [
          {
            transform: [{ filter: { field: "variant", equal: central!.name } }],
            mark: { type: "rule", color: colour.grey, strokeDash: [3, 3] },
            encoding: { x },
          },
          {
            mark: { type: "point", filled: false, size: 50, strokeWidth: 1.5, opacity: 1 },
            encoding: {
              x,
              y,
              color: { ...regime, scale: { domain, range: [colour.blue, colour.vermilion] } },
              shape: { ...regime, scale: { domain, range: ["circle", "diamond"] } },
            },
          },
        ],
      },
    };
  },
});
