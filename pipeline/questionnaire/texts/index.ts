import type { Language } from "../protocol.ts";
import { en, type Texts } from "./en.ts";
import { fr } from "./fr.ts";

export const TEXTS: Record<Language, Texts> = { en, fr };

/** French keeps a space before some marks, and a line must not break there. */
export function typeset(text: string, language: Language): string {
  const curled = text.replaceAll("'", "’");
  return language === "fr" ? curled.replace(/ (?:(?=[?!:;%»€])|(?<=\d )(?=\d{3}))/g, "\u00a0") : curled;
}
