import { colour, figure } from "solvency-thesis";
import { extent } from "solvency-thesis/stats/descriptive";
import { common } from "../../pipeline/stages/withprofit/parameters.ts";
import { pension } from "../../pipeline/stages/withprofit/pension.ts";
import { timeValue } from "../../pipeline/stages/withprofit/time-value.ts";
import { capitalLayers, capitalRow, MEASURES } from "./capital-panels.ts";
import { along, type Layer, percent } from "./parts.ts";

const VALUATIONS = ["Forward curve", "With the time value"];
const WIDTH = 220;
/** The room that a curve's name needs along the top of a panel, in pixels. */
const NAME_WIDTH = 11;

export default figure({
  id: "withprofit-pension",
  inputs: { pension, timeValue, margin: common.solvency_one_margin },
  run: ({ pension, timeValue, margin }) => {
    const [low, high] = extent(pension.map((one) => percent(one.coupon)));
    const domain = [low - 0.2, high + 0.2];
    const named: typeof pension = [];
    for (const one of pension.toSorted((a, b) => a.coupon - b.coupon)) {
      const gap = percent(one.coupon - (named.at(-1)?.coupon ?? Number.NEGATIVE_INFINITY));
      if ((gap * WIDTH) / (domain[1]! - domain[0]!) >= NAME_WIDTH) named.push(one);
    }
    const data = [pension, timeValue.cases].flatMap((cases, i) =>
      cases.map((one) => ({
        valuation: VALUATIONS[i],
        curve: one.label,
        coupon: percent(one.coupon),
        ...capitalRow(one),
        named: named.some((other) => other === one),
      })),
    );

    const x = along("coupon", "Mean coupon of the bonds (%)", { domain, nice: false, zero: false });
    const legend = { title: null, orient: "bottom", direction: "horizontal", symbolSize: 200 };
    const strokeDash = {
      field: "valuation",
      scale: {
        domain: VALUATIONS,
        range: [
          [1, 0],
          [4, 3],
        ],
      },
      legend,
    };
    const names: Layer = {
      transform: [{ filter: { field: "named", equal: true } }],
      mark: { type: "text", angle: 270, align: "left", y: -4, limit: 60, fontSize: 10, color: colour.ink },
      encoding: { x, text: { field: "curve" } },
    };
    return {
      alt: "The pension portfolio's SCR and raised capital against the mean coupon of its bonds, for each guarantee, along the forward curve and over scenarios.",
      data,
      spec: {
        hconcat: MEASURES.map((measure) => ({
          width: WIDTH,
          height: 210,
          layer: [...capitalLayers(x, measure, margin, { strokeDash }), names],
        })),
      },
    };
  },
});
