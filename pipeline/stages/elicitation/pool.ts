import { stage, table } from "solvency-thesis";
import { type Distribution, FAMILIES, type Judgement } from "solvency-thesis/models/elicitation/families";
import { bestFit, fitFamily, fitted, linearPool } from "solvency-thesis/models/elicitation/fit";
import { extent, sum } from "solvency-thesis/stats/descriptive";
import { assumed, consensus, experts } from "./sources.ts";

const GRID = 120;
/** Past this many, the curves of single experts would only blacken the figure. */
const MOST_CURVES = 20;

export const elicitation = stage({
  id: "elicitation",
  inputs: { experts, consensus, families: assumed.families, probabilities: assumed.probabilities },
  run: ({ experts, consensus, families, probabilities }) => {
    const fit = (name: string, judgement: Judgement, weight: number | null) => {
      const fits = [...new Set(families)].map((family) => fitFamily(judgement, family));
      const best = bestFit(fits);
      const law = fitted(judgement, best);
      const outside = law.cdf(judgement.lower) + 1 - law.cdf(judgement.upper);
      return { law, facts: { name, weight, fits, best, outside } };
    };
    const total = sum(experts.map(({ weight }) => weight));
    const each = experts.map((one) => fit(one.expert, one, one.weight / total));
    const agreed = consensus && fit("Consensus", consensus, null);
    const pool = linearPool(
      each.map(({ law }) => law),
      experts.map(({ weight }) => weight),
    );

    const laws = [pool, ...each.map(({ law }) => law), ...(agreed ? [agreed.law] : [])];
    const [from, to] = extent(laws.flatMap((law) => [0.01, 0.99].map(law.quantile)));
    const edges = Array.from({ length: GRID + 1 }, (_, k) => from + (k / GRID) * (to - from));
    const describe = (law: Distribution, drawn = true) => {
      // The mean density over each step, which stays finite at a limit and misses no narrow peak.
      const cdf = drawn ? edges.map(law.cdf) : [];
      const [q1, median, q3] = [0.25, 0.5, 0.75].map(law.quantile);
      return {
        median: median!,
        iqr: q3! - q1!,
        quantiles: probabilities.map(law.quantile),
        density: cdf.slice(1).map((mass, k) => (mass - cdf[k]!) / ((to - from) / GRID)),
      };
    };
    return {
      probabilities,
      grid: edges.slice(1).map((edge, k) => (edge + edges[k]!) / 2),
      experts: each.map(({ law, facts }) => ({ ...facts, ...describe(law, each.length <= MOST_CURVES) })),
      pool: describe(pool),
      consensus: agreed && { ...agreed.facts, ...describe(agreed.law) },
    };
  },
  values: ({ experts, pool, consensus, probabilities }) => {
    const quantiles = (one: typeof pool) => ({
      median: one.median,
      iqr: one.iqr,
      ...Object.fromEntries(
        probabilities.map((p, k) => [`p${Number((100 * p).toFixed(2))}`.replace(".", "_"), one.quantiles[k]]),
      ),
    });
    const described = (one: (typeof experts)[number]) => ({
      name: one.name,
      family: FAMILIES[one.best.family].label,
      ssq: one.best.ssq,
      ...Object.fromEntries(
        FAMILIES[one.best.family].parameterNames.map((name, k) => [name, one.best.parameters[k]]),
      ),
      ...quantiles(one),
    });
    return {
      count: experts.length,
      families: experts[0]!.fits.map(({ family }) => FAMILIES[family].label),
      experts: Object.fromEntries(experts.map((one, i) => [`expert_${i + 1}`, described(one)])),
      mean_iqr: sum(experts.map(({ iqr, weight }) => iqr * weight!)),
      most_outside: extent(experts.map(({ outside }) => outside))[1],
      pool: quantiles(pool),
      consensus: consensus && described(consensus),
    };
  },
});

export const fitsTable = table({
  id: "elicitation-fits",
  inputs: { elicitation },
  run: ({ elicitation: { experts, consensus } }) => ({
    columns: [
      { title: "Expert" },
      ...experts[0]!.fits.map(({ family }) => ({
        title: FAMILIES[family].label,
        format: "number:2" as const,
      })),
      { title: "Beyond limits", format: "percent:1" },
    ],
    rows: [...experts, ...(consensus ? [consensus] : [])].map(({ name, fits, best, outside }) => [
      name,
      ...fits.map(({ family, ssq }) => ({ value: 100 * Math.sqrt(ssq / 3), strong: family === best.family })),
      outside,
    ]),
  }),
});

export const quantilesTable = table({
  id: "elicitation-quantiles",
  inputs: { elicitation },
  run: ({ elicitation: { experts, pool, consensus, probabilities } }) => {
    // Enough decimals for two figures of the pool's interquartile range.
    const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(pool.iqr))));
    const format = `number:${decimals}` as const;
    const row = (one: (typeof experts)[number]) => [
      one.name,
      FAMILIES[one.best.family].label,
      one.weight,
      ...one.quantiles,
    ];
    return {
      columns: [
        { title: "Expert" },
        { title: "Fit" },
        { title: "Weight", format: "percent" },
        ...probabilities.map((p) => ({ title: `${Number((100 * p).toFixed(2))}%`, format })),
      ],
      rows: [
        ...experts.map(row),
        ["Linear pool", null, null, ...pool.quantiles].map((value) => ({ value, strong: true })),
        ...(consensus ? [row(consensus)] : []),
      ],
    };
  },
});
