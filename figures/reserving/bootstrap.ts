import { colour, figure } from "solvency-thesis";
import { normalDensity } from "solvency-thesis/stats/normal";
import { analyses } from "../../pipeline/stages/reserving/analysis.ts";
import { bootstraps } from "../../pipeline/stages/reserving/bootstrap.ts";
import { grid, shown } from "./panels.ts";

/** The log-normal density of mean 1 and standard deviation `cv`. */
function logNormalDensity(x: number, cv: number): number {
  const sigma = Math.sqrt(Math.log1p(cv ** 2));
  return x > 0 && sigma > 0 ? normalDensity(Math.log(x) / sigma + sigma / 2) / (x * sigma) : 0;
}

export default figure({
  id: "reserving-bootstrap",
  inputs: { analyses, bootstraps },
  run: ({ analyses, bootstraps }) => {
    const data = shown(analyses).flatMap(([key, { label, fit, mack }]) => {
      const boot = bootstraps[key];
      if (!boot || fit.reserve <= 0) return [];
      return boot.bins.map((bin) => {
        const [from, to] = [bin.from / fit.reserve, bin.to / fit.reserve];
        const middle = (from + to) / 2;
        const logNormal = logNormalDensity(middle, mack.total / fit.reserve) * (to - from);
        return { case: label, from, to, middle, share: bin.share, logNormal, q995: boot.q995 / fit.reserve };
      });
    });
    if (data.length === 0) return null;
    const { layout, size } = grid(data, 14);
    const x = {
      type: "quantitative",
      title: "Share of the reserve",
      scale: { zero: false, nice: false },
      axis: { format: ".0%", tickCount: 3, grid: false, labelFlush: false, labelSeparation: 4 },
    } as const;
    const y = {
      type: "quantitative",
      title: "Share of draws",
      axis: { format: ".0%", tickCount: 4 },
    } as const;
    return {
      alt: "Histograms of each case's bootstrapped reserve, under a log-normal curve with Mack's error.",
      data,
      spec: {
        ...layout,
        resolve: { scale: { x: "independent" } },
        spec: {
          ...size,
          layer: [
            {
              mark: { type: "rect", color: colour.sky },
              encoding: {
                x: { field: "from", ...x },
                x2: { field: "to" },
                y: { field: "share", ...y },
                y2: { datum: 0 },
              },
            },
            {
              mark: { type: "line", color: colour.ink, strokeWidth: 1.2 },
              encoding: { x: { field: "middle", ...x }, y: { field: "logNormal", ...y } },
            },
            {
              mark: { type: "rule", color: colour.vermilion, strokeDash: [4, 3] },
              encoding: { x: { field: "q995", aggregate: "max", ...x } },
            },
          ],
        },
      },
    };
  },
});
