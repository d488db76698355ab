import { fits, type Range } from "../protocol.ts";

/**
 * A number as people type it: null when blank, undefined when it does not fit. A comma or a point
 * before three digits marks thousands in a field that can reach them, and decimals in any other.
 */
export function typedNumber(text: string, range: Range): number | null | undefined {
  const compact = text.replace(/\s/g, "");
  if (compact === "") return null;
  const bare = compact.replace(/%$/, "");
  const grouped = range.max >= 1000 && /^[1-9]\d{0,2}([.,'’])\d{3}(\1\d{3})*$/.test(bare);
  const plain = grouped ? bare.replace(/\D/g, "") : bare.replace(",", ".");
  return /^(\d+\.?\d*|\.\d+)$/.test(plain) && fits(Number(plain), range) ? Number(plain) : undefined;
}
