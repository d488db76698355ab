/** Gives each figure and table in the text its content, and says what data it rests on. */
import type { Language } from "../../base/format.ts";
import { suggest } from "../../base/nearest.ts";
import { Problem } from "../../base/problem.ts";
import type { ReportedClaim } from "../../engine/claims.ts";
import type { Kind } from "../../engine/project/catalogue.ts";
import type { Work } from "../../engine/step.ts";
import type { Tabulation } from "../define.ts";
import type { Image } from "../figure/image.ts";
import { LABELS } from "../labels.ts";
import { type Exhibit, text } from "../tree.ts";
import { claimsGrid, tableGrid } from "./grids.ts";

/** Under `about:<step id>`, for each figure and table. */
export interface About {
  kinds: Kind[];
  frozen: boolean;
}

export function basisSentence({ kinds, frozen }: About, language: Language): string {
  const labels = LABELS[language];
  const names = kinds.map((kind) => (kind === "external" && frozen ? labels.frozen : labels.kinds[kind]));
  return names.length > 0 ? `${labels.data}${labels.colon}${names.join("; ")}.` : `${labels.noData}.`;
}

function fillClaims(exhibit: Exhibit, prefixes: string[], work: Work, language: Language): void {
  const ids = (prefixes.length > 0 ? prefixes : [""]).flatMap((prefix) => {
    const under = work.read<string[]>(`claims:${prefix.replace(/\.$/, "")}`);
    if (under) return under;
    throw new Problem(`no claim's id starts with "${prefix}"`, {
      ...exhibit.place,
      remedy: suggest(prefix, work.names("claims:")),
    });
  });
  exhibit.grid = claimsGrid(
    [...new Set(ids)].map((id) => work.read<ReportedClaim>(`claim:${id}`)!),
    language,
  );
  exhibit.caption = [text(LABELS[language].claims.caption)];
}

export function fillExhibit(exhibit: Exhibit, work: Work, language: Language): void {
  if (exhibit.claims) {
    fillClaims(exhibit, exhibit.claims, work, language);
    return;
  }
  const { type, id, place } = exhibit;
  const about = work.read<About>(`about:${type}:${id}`);
  if (!about)
    throw new Problem(`unknown ${type} "${id}"`, {
      ...place,
      remedy: suggest(id, work.names(`about:${type}:`)),
    });
  const content = work.read<Image | Tabulation | null>(`step:${type === "figure" ? "image" : "table"}:${id}`);
  if (!content) {
    throw new Problem(`the ${type} "${id}" has nothing to show on these data`, {
      ...place,
      remedy: "Leave it out with {% if %}.",
    });
  }
  if ("alt" in content) exhibit.image = content;
  else exhibit.grid = tableGrid(id, content, language, place);
  exhibit.basis = basisSentence(about, language);
}
