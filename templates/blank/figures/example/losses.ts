import { figure } from "solvency-thesis";
import { losses } from "../../pipeline/stages/example/premium.ts";

export default figure({
  id: "example-losses",
  inputs: { losses },
  run: ({ losses }) => ({
    alt: `Bars of the losses of ${losses.length} years.`,
    data: losses,
    spec: {
      width: 440,
      mark: "bar",
      encoding: {
        x: { field: "year", type: "ordinal", title: "Year", axis: { labelAngle: 0, labelOverlap: true } },
        y: { field: "amount", type: "quantitative", title: "Losses (€ thousand)" },
      },
    },
  }),
});
