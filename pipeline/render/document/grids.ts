/** Authors' tables and lists of claims, as grids of printed cells. */
import { type Format, finer, formatNumber, type Language, type Scalar } from "../../base/format.ts";
import { type Place, Problem } from "../../base/problem.ts";
import type { ReportedClaim } from "../../engine/claims.ts";
import type { Cell, Tabulation } from "../define.ts";
import { LABELS } from "../labels.ts";
import { typeset } from "../math/formula.ts";
import { type Grid, type Inline, text } from "../tree.ts";

function printed(value: Scalar | undefined, format: Format | undefined, language: Language): string {
  if (typeof value === "number") return formatNumber(value, format, language);
  if (typeof value === "boolean") return LABELS[language][value ? "yes" : "no"];
  return (value ?? "").replace(/\p{Cc}+/gu, " ");
}

export function tableGrid(id: string, { columns, rows }: Tabulation, language: Language, place: Place): Grid {
  function inlines(cell: Cell, format: Format | undefined, where: string): Inline[] {
    const full = typeof cell === "object" && cell !== null ? cell : { value: cell };
    if ("math" in full) return [{ type: "math", ...typeset(full.math, false, place) }];
    if (full.value === undefined || (typeof full.value === "number" && !Number.isFinite(full.value))) {
      throw new Problem(`${full.value} is headed for ${where} of the table "${id}"`, {
        ...place,
        remedy: "Use null for an empty cell.",
      });
    }
    const content = [text(printed(full.value, full.format ?? format, language))];
    return full.strong ? [{ type: "strong", children: content }] : content;
  }
  const isNumber = (cell?: Cell) =>
    typeof (typeof cell === "object" && cell && "value" in cell ? cell.value : cell) === "number";
  return {
    align: columns.map(({ format }, j) =>
      format || (j > 0 && rows.some((row) => isNumber(row[j]))) ? "right" : "left",
    ),
    head: columns.map(({ title }) => inlines(title, undefined, "the heading")),
    rows: rows.map((row, i) => {
      if (row.length !== columns.length) {
        throw new Problem(
          `row ${i + 1} of the table "${id}" has ${row.length} cells for ${columns.length} columns`,
          place,
        );
      }
      return row.map((cell, j) => inlines(cell, columns[j]!.format, `row ${i + 1}, column ${j + 1}`));
    }),
  };
}

/** A claim's two numbers as text, ours with one digit more than the paper's. */
export function claimTexts(claim: ReportedClaim, language: Language) {
  const { format, recomputed, tolerance } = claim;
  const labels = LABELS[language].claims;
  const isCount = Number.isInteger(recomputed) && !format?.startsWith("p");
  return {
    printed: printed(claim.printed, format, language),
    recomputed: printed(recomputed, format && !isCount ? finer(format, 1) : format, language),
    tolerance: tolerance
      ? `±${printed(tolerance.within, format && !format.startsWith("sig") ? finer(format, 1) : "significant", language)}`
      : "",
    status: claim.basis ? labels.basis[claim.basis] : labels.status[claim.status],
  };
}

/** Claims of one group that agree, or cannot be checked, share a row. */
function gathered(claims: ReportedClaim[]): ReportedClaim[][] {
  const rows = new Map<string, ReportedClaim[]>();
  for (const claim of claims) {
    const shares = claim.group && (claim.status === "agrees" || claim.status === "not-checkable");
    const key = shares ? `${claim.group}\n${claim.status}` : claim.id;
    rows.set(key, [...(rows.get(key) ?? []), claim]);
  }
  return [...rows.values()];
}

export function claimsGrid(claims: ReportedClaim[], language: Language): Grid {
  const labels = LABELS[language].claims;
  const rows = gathered(claims).map((group): Inline[][] => {
    const claim = group[0]!;
    const texts = claimTexts(claim, language);
    const status: Inline =
      claim.status === "differs" ? { type: "strong", children: [text(texts.status)] } : text(texts.status);
    if (group.length > 1) {
      const places = [...new Set(group.map(({ place }) => place))].join(", ");
      return [
        [text(claim.group!)],
        [text(places)],
        [text(`${group.length} ${labels.numbers}`)],
        [],
        [status],
      ];
    }
    const reasons = claim.applies
      ? [claim.note, claim.status === "close" && claim.close?.because].filter(Boolean)
      : [];
    const sentence = (reason: unknown) =>
      `${reason}`.replace(/^./, (first) => first.toUpperCase()).replace(/(?<![.?!])$/, ".");
    const note: Inline[] =
      reasons.length > 0
        ? [{ type: "break" }, { type: "small", children: [text(reasons.map(sentence).join(" "))] }]
        : [];
    const recomputed: Inline = { type: "value", text: texts.recomputed, reads: [`claim:${claim.id}`] };
    return [[text(claim.what), ...note], [text(claim.place)], [text(texts.printed)], [recomputed], [status]];
  });
  return {
    align: ["left", "left", "right", "right", "left"],
    head: labels.columns.map((title) => [text(title)]),
    rows,
  };
}
