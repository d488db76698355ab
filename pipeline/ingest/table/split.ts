import { Problem } from "../../base/problem.ts";
import { type Cell, type Line, tidy } from "./cell.ts";
import { checkLimit } from "./limits.ts";

const [QUOTE, SPACE, NEWLINE] = [34, 32, 10];

/** Stops counting once past `most`. */
export function occurrences(text: string, character: string, most = Number.POSITIVE_INFINITY): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1))
    count++;
  return count;
}

/** The quote that closes the one at `open`, or -1. A doubled quote stands for itself. */
function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) === SPACE) at++;
  return at;
}

const unclosed = (line: number) =>
  new Problem(`row ${line}: a quote opens a cell, and nothing closes it.`, {
    line,
    remedy: 'Close the quote, or remove it. Inside a quoted cell, write a quote twice ("").',
  });

/**
 * The rows of RFC 4180 text whose lines end in `\n`, less the empty ones. Papa Parse cannot serve:
 * it takes no space before a quote, and lets a title such as `"Best" estimates` swallow rows.
 */
export function* split(text: string, delimiter: string, firstLine = 1): Generator<Line> {
  const separator = delimiter.charCodeAt(0);
  const endsCell = (at: number) => {
    const code = text.charCodeAt(at);
    return code === separator || code === NEWLINE || at >= text.length;
  };
  const cells: Cell[] = [];
  let [at, line] = [0, firstLine];
  while (at < text.length) {
    const rowLine = line;
    let count = 0;
    let blank = true;
    do {
      const start = skipSpaces(text, at);
      let cell: string | undefined;
      if (text.charCodeAt(start) === QUOTE) {
        const close = closingQuote(text, start);
        if (close < 0) throw unclosed(line);
        const inside = text.slice(start + 1, close);
        at = skipSpaces(text, close + 1);
        if (endsCell(at)) {
          cell = inside.replaceAll('""', '"');
          line += occurrences(inside, "\n");
        } else if (inside.includes("\n")) throw unclosed(line);
      }
      if (cell === undefined) {
        at = start;
        while (!endsCell(at)) at++;
        cell = text.slice(start, at);
      }
      checkLimit("cellLength", cell.length, rowLine);
      checkLimit("columns", count + 1, rowLine);
      // Exports write ="01234" to stop Excel from dropping the zero.
      const value = tidy(cell.startsWith('="') && /^="\d+"$/.test(cell) ? cell.slice(2, -1) : cell);
      cells[count++] = value;
      blank &&= value === null;
    } while (text.charCodeAt(at++) === separator);
    line++;
    if (!blank) yield { line: rowLine, cells: cells.slice(0, count) };
  }
}
