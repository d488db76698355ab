import { parameters } from "solvency-thesis";
import { z } from "zod";

const law = z.strictObject({ mean: z.number().min(0).max(1e6), sd: z.number().min(0).max(1e6) });

export const assumed = parameters("survey", {
  alpha: z.number().min(0.001).max(0.2),
  power: z.number().min(0.5).max(0.99),
  draws: z.int().min(200).max(20_000),
  smallest_group: z.int().min(3).max(1000),
  individual_answers: z.boolean(),
  draft: z.string(),
  draft_share: z.number().min(0.01).max(1),
  unprinted: z.strictObject({
    q1_1y: law,
    q1_5y: law,
    q3_1y: law,
    q3_5y: law,
    confidence_sd: z.number().min(0).max(100),
  }),
});
