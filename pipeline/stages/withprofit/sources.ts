import { source } from "solvency-thesis";
import { readYieldCurves } from "solvency-thesis/ingest/curves/read";
import { readBonds, readSpreadFactors } from "solvency-thesis/ingest/withprofit/bonds";
import { readGroups } from "solvency-thesis/ingest/withprofit/groups";
import { readMortality } from "solvency-thesis/ingest/withprofit/mortality";
import { exampleBonds, exampleCurves, exampleGroups, exampleMortality } from "./examples.ts";

export const yieldCurves = source({ id: "yield-curves", read: readYieldCurves, example: exampleCurves });
export const mortality = source({ id: "mortality", read: readMortality, example: exampleMortality });
export const groups = source({ id: "pension-groups", read: readGroups, example: exampleGroups });
export const bonds = source({ id: "pension-bonds", read: readBonds, example: exampleBonds });
export const spreadFactors = source({ id: "spread-factors", read: readSpreadFactors });
