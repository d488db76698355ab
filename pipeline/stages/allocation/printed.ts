import { source } from "solvency-thesis";
import { readPrintedAutoregression, readPrintedStatistics } from "solvency-thesis/ingest/allocation/printed";

export const printedStatistics = source({ id: "returns-printed-statistics", read: readPrintedStatistics });
export const printedAutoregression = source({ id: "returns-printed-var", read: readPrintedAutoregression });
