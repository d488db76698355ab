/** What this browser keeps, so that a reload loses nothing. */
import type { Action, Language, Value, Work } from "../protocol.ts";

/** The page being filled in. */
export interface Progress {
  step: number;
  seconds: number;
  values: Value[];
  work?: Work;
  actions: Action[];
}

interface Memory {
  secret?: string;
  language?: Language;
  progress?: Progress;
  /** The last worksheet confirmed. */
  last?: { exclude: string[]; total: number };
}

const NAME = "reserving-study";
/** Stands in where the browser refuses storage. */
let held: Memory = {};

export function recall(): Memory {
  try {
    const stored = localStorage.getItem(NAME);
    if (stored) held = JSON.parse(stored);
  } catch {}
  return held;
}

export function remember(changes: Memory): void {
  held = { ...recall(), ...changes };
  try {
    localStorage.setItem(NAME, JSON.stringify(held));
  } catch {}
}

export function forget(): void {
  remember({ secret: undefined, progress: undefined, last: undefined });
}

/** Made here and kept before it is sent, so that a consent sent twice starts one respondent. */
export function ensureSecret(): string {
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  const secret = recall().secret ?? bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  remember({ secret });
  return secret;
}
