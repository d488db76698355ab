import type { Page } from "../protocol.ts";
import type { Words } from "../texts/en.ts";
import { numberWriter } from "../texts/numbers.ts";

/** How the page speaks. */
export interface Context {
  words: Words;
  number(value: number, decimals: number): string;
  /** A number as it would be typed: every decimal, and no separator of thousands. */
  typed(value: number): string;
}

export function contextOf({ words, language }: Page): Context {
  return {
    words,
    number: numberWriter(language),
    typed: (value) => (language === "fr" ? String(value).replace(".", ",") : String(value)),
  };
}
