import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parse } from "yaml";
import { root } from "../../shared.ts";

const yaml = (path) => parse(readFileSync(join(root, path), "utf8"));

/** The thesis's own shocks, so that the comparison with EIOPA checks their transcription too. */
const { stress } = yaml("thesis.yaml").parameters.withprofit;

export const rateShocks = { ...stress, longMaturity: stress.long_maturity, minimumRise: stress.minimum_rise };

export const flat = (rate, years = 150) => new Array(years).fill(rate);

/** Uniform, where fast-check's doubles crowd about zero. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((n) => low + ((high - low) * n) / 1e6);

/** Survival under a constant probability of death. */
export const geometric = (death, years) => Array.from({ length: years + 1 }, (_, t) => (1 - death) ** t);
