import { z } from "zod";

export const between = (low: number, high: number) => z.number().min(low).max(high);
