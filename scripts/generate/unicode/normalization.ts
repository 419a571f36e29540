// Canonical forms for the Basic Multilingual Plane except its compatibility ideographs, and the compatibility forms that
// turn up in Latin text. Hangul and the full-width ASCII are left to arithmetic.
import { bytesOf, character, codePointLimit, codePoints, matching, range, table } from "./common.js";

const nfd = (codePoint: number): string => character(codePoint).normalize("NFD");
const nfkd = (codePoint: number): string => character(codePoint).normalize("NFKD");

const candidates = matching("[^\\p{C}\\p{Unified_Ideograph}\\uac00-\\ud7a3]").concat(range(0xfa0e, 0xfa29));
const decomposable = candidates.filter((codePoint) => nfd(codePoint) !== character(codePoint));
const isCovered = (codePoint: number): boolean => codePoint < 0xf900 || (codePoint >= 0xfb00 && codePoint <= 0xffff);

const hasCompatibilityForm = (codePoint: number): boolean => nfkd(codePoint) !== nfd(codePoint);
const compatibilityForms = [
  ...range(0xa0, 0x17f),
  ...range(0x2d8, 0x2dd),
  ...range(0x2000, 0x209f),
  0x2103,
  0x2109,
  0x2113,
  0x2116,
  0x2122,
  ...range(0x2150, 0x217f),
  ...range(0x2460, 0x2469),
  0x3000,
  ...range(0xfb00, 0xfb06),
].filter(hasCompatibilityForm);

/** Whether canonical ordering swaps two marks. */
const swaps = (first: number, second: number): boolean =>
  first !== second && String.fromCodePoint(first, second).normalize("NFD") === String.fromCodePoint(second, first);

const combining = matching("\\p{M}").filter(
  (codePoint) => nfd(codePoint) === character(codePoint) && (swaps(codePoint, 0x334) || swaps(0x345, codePoint)),
);

/** What the tables cannot normalize at all, and what has a compatibility form. */
export function normalizationSets(): Uint8Array[] {
  const uncovered = new Uint8Array(codePointLimit);
  const compatibility = new Uint8Array(codePointLimit);
  const parts = decomposable.flatMap((codePoint) => codePoints(nfd(codePoint)).slice(1));
  for (const codePoint of [...decomposable, ...combining, ...parts]) uncovered[codePoint] = +!isCovered(codePoint);
  for (const codePoint of candidates) compatibility[codePoint] = +hasCompatibilityForm(codePoint);
  return [uncovered, compatibility];
}

function decompositionTables(): string[] {
  const composites = decomposable.filter(isCovered);
  const byDecomposition = new Map(composites.map((codePoint) => [nfd(codePoint), codePoint]));
  const single = (text: string): number | undefined =>
    text.normalize("NFC").length === 1 ? text.normalize("NFC").charCodeAt(0) : undefined;
  const marks = [0];
  const rows = composites.map((codePoint) => {
    const text = nfd(codePoint);
    const composed = single(text);
    if (composed !== undefined && composed !== codePoint) return { base: composed, mark: 0 };
    const mark = text.charCodeAt(text.length - 1);
    if (!marks.includes(mark)) marks.push(mark);
    const base = single(text.slice(0, -1)) ?? byDecomposition.get(text.slice(0, -1)) ?? -1;
    return { base, mark: marks.indexOf(mark) * 2 + (composed === codePoint ? 1 : 0) };
  });
  return [
    table(16, "composites", composites),
    table(
      16,
      "composite_bases",
      rows.map((row) => row.base),
    ),
    table(
      8,
      "composite_marks",
      rows.map((row) => row.mark),
    ),
    table(16, "marks", marks),
  ];
}

/** Only the order of combining classes matters, so each is given by its rank. */
function combiningTables(): string[] {
  const covered = combining.filter(isCovered);
  const sorted = [...covered].sort((a, b) => +swaps(a, b) - +swaps(b, a));
  const ranks = new Map<number, number>();
  let rank = 1;
  sorted.forEach((codePoint, index) => {
    if (index > 0 && swaps(codePoint, sorted[index - 1] ?? 0)) rank++;
    ranks.set(codePoint, rank);
  });
  const changes = range(0, 0xffff).filter(
    (codePoint) => !codePoint || ranks.get(codePoint) !== ranks.get(codePoint - 1),
  );
  return [
    table(16, "rank_starts", changes),
    table(
      8,
      "ranks",
      changes.map((codePoint) => ranks.get(codePoint) ?? 0),
    ),
  ];
}

export function normalizationTables(): string {
  return [
    ...decompositionTables(),
    ...combiningTables(),
    table(16, "compatibility_sources", compatibilityForms),
    table(8, "compatibility_forms", bytesOf(compatibilityForms.map((codePoint) => `${nfkd(codePoint)}\0`).join(""))),
  ].join("\n");
}
