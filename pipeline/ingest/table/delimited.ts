import type { SourceFile } from "../file.ts";
import { plural } from "./cell.ts";
import { decode } from "./decode.ts";
import { checkLimit, LIMITS } from "./limits.ts";
import { readNumeral } from "./numeral.ts";
import type { Settings } from "./settings.ts";
import { occurrences, split } from "./split.ts";

/** In order of preference: the rarer a character is in text, the more its presence says. */
const DELIMITERS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  [",", "commas"],
  ["|", "bars"],
]);

/** The right delimiter cuts most lines, and leaves no other delimiter inside the pieces. */
function detectDelimiter(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"]*"/g, "x")
    .split("\n", 500);
  const isWhole = (piece: string) => !/[\t;]|,\S/.test(piece) || readNumeral(piece.trim()) !== undefined;
  const score = (delimiter: string) =>
    lines.reduce((sum, line) => {
      const pieces = line.split(delimiter);
      return pieces.length > 1 ? sum + (pieces.filter(isWhole).length + 1) / (pieces.length + 1) : sum;
    }, 0);
  const candidates = [...DELIMITERS.keys()];
  const scores = candidates.map(score);
  const best = Math.max(...scores);
  return best === 0 ? "," : candidates[scores.indexOf(best)]!;
}

/** Blank lines, `#` comments, a code fence and Excel's `sep=` line, before the table. */
function preamble(text: string) {
  const pattern = /(?:"?sep=(.)"?[,;\t ]*|(#(?![,;\t|])[^\n]*|```\w*)| *)(?:\n|$)/iy;
  let [end, lines, comments] = [0, 0, 0];
  let declared: string | undefined;
  for (let match = pattern.exec(text); match?.[0]; match = pattern.exec(text)) {
    [end, lines] = [pattern.lastIndex, lines + 1];
    declared ??= match[1];
    if (match[2]) comments++;
  }
  return { end, lines, comments, declared };
}

export function readDelimited(file: SourceFile, settings: Settings) {
  const decoded = decode(file, settings.encoding);
  for (const ending of ["\n", "\r"]) checkLimit("rows", occurrences(decoded.text, ending, LIMITS.rows));
  const whole = decoded.text.replace(/\r\n?/g, "\n");
  const { end, lines, comments, declared } = preamble(whole);
  const text = whole.slice(end);
  const delimiter = settings.delimiter ?? declared ?? detectDelimiter(text);
  const rows = [...split(text, delimiter, lines + 1)];
  const notes = [
    `Text in ${decoded.encoding}, separated by ${DELIMITERS.get(delimiter) ?? `"${delimiter}"`}.`,
  ];
  if (comments > 0) notes.push(`Skipped ${plural(comments, "comment line")} at the top.`);
  return { rows, delimiter, notes };
}
