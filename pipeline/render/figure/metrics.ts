import { type Font, openSync } from "fontkit";
import * as vega from "vega";
import { FONT_FILES } from "../fonts.ts";

interface TextItem {
  fontSize?: number;
  fontWeight?: string | number;
  limit?: number;
}

function measurer(path: string): (text: string) => number {
  const font = openSync(path) as Font;
  const widths = new Map<string, number>();
  // Kerning only ever tightens a label, so the advances alone leave enough room.
  const widthOf = (character: string) => {
    const point = character.codePointAt(0)!;
    const ems = font.hasGlyphForCodePoint(point)
      ? font.glyphForCodePoint(point).advanceWidth / font.unitsPerEm
      : 1;
    widths.set(character, ems);
    return ems;
  };
  return (text) =>
    [...text].reduce((total, character) => total + (widths.get(character) ?? widthOf(character)), 0);
}

/** With no canvas Vega guesses the width of text, and so truncates labels that would fit. */
export function useFontMetrics(): void {
  const regular = measurer(FONT_FILES.regular);
  const bold = measurer(FONT_FILES.bold);
  const { textMetrics } = vega as unknown as {
    textMetrics: { width(item: TextItem, text: unknown): number };
  };
  textMetrics.width = (item, text) => {
    const isBold = item.fontWeight === "bold" || Number(item.fontWeight) >= 600;
    const width = (isBold ? bold : regular)(String(text ?? "").trim()) * (item.fontSize ?? 11);
    // Vega asks both how much to cut from a label and how much room it takes once cut.
    return item.limit && item.limit > 0 ? Math.min(width, item.limit) : width;
  };
}
