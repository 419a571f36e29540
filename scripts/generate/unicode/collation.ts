// The default order of the Latin, Greek and Cyrillic alphabets, their accents, and common punctuation and symbols.
// A weight is `letter << 6 | form << 3 | case`. An accent has only its rank, below 64, and what is ignored has 0.
import { character, codePoints, range, table } from "./common.js";

const byLetter = new Intl.Collator("en-US", { sensitivity: "base" }).compare;
const byAccent = new Intl.Collator("en-US", { sensitivity: "accent" }).compare;
const byAll = new Intl.Collator("en-US").compare;

/** The runtime spells these out as other letters. */
const spelledOut = "ßẞæÆœŒøØđĐðÐŀĿħĦłŁ";
const accents = [
  ...range(0x300, 0x315),
  0x31b,
  ...range(0x323, 0x328),
  0x32d,
  0x32e,
  0x330,
  0x331,
  0x335,
  0x338,
  0x342,
];

function isBasic(codePoint: number): boolean {
  const text = character(codePoint);
  const plain = text.normalize("NFKD");
  if (spelledOut.includes(text) || /\p{Cn}/u.test(text)) return false;
  return plain === text || byLetter(text, plain.replace(/\p{M}/gu, "")) !== 0;
}

export function collationTables(): string {
  const basic = [
    ...range(0, 0x17f),
    ...accents,
    ...range(0x391, 0x3c9),
    ...range(0x400, 0x45f),
    ...range(0x200b, 0x2022),
    ...codePoints("ʼ‰€←↑→↓−\ufe0f\ufeff"),
  ]
    .filter(isBasic)
    .sort((a, b) => a - b);

  const weights = new Map<number, number>();
  let previous = "";
  let weight = 0;
  for (const text of basic.map(character).sort(byAll)) {
    if (byLetter(previous, text)) weight = ((weight >> 6) + 1) << 6;
    else if (weight >= 64 && byAccent(previous, text)) weight = ((weight >> 3) + 1) << 3;
    else if (byAll(previous, text)) weight++;
    weights.set(text.charCodeAt(0), weight);
    previous = text;
  }
  return [
    table(16, "weighted", basic.slice(128)),
    table(
      16,
      "weights",
      basic.map((codePoint) => weights.get(codePoint) ?? 0),
    ),
  ].join("\n");
}
