// Every code point's general category, and each property as a set of categories with exceptions.
import { bytesOf, codePointLimit, matchingRuns, table } from "./common.js";

const categories = `Lu Uppercase_Letter,Ll Lowercase_Letter,Lt Titlecase_Letter,Lm Modifier_Letter,Lo Other_Letter,\
Mn Nonspacing_Mark,Mc Spacing_Mark,Me Enclosing_Mark,Nd Decimal_Number digit,Nl Letter_Number,No Other_Number,\
Pc Connector_Punctuation,Pd Dash_Punctuation,Ps Open_Punctuation,Pe Close_Punctuation,Pi Initial_Punctuation,\
Pf Final_Punctuation,Po Other_Punctuation,Sm Math_Symbol,Sc Currency_Symbol,Sk Modifier_Symbol,So Other_Symbol,\
Zs Space_Separator,Zl Line_Separator,Zp Paragraph_Separator,Cc Control cntrl,Cf Format,Cs Surrogate,Co Private_Use,\
Cn Unassigned`.split(",");

const categoryGroups = `L Letter,LC Cased_Letter,M Mark Combining_Mark,N Number,P Punctuation punct,S Symbol,\
Z Separator,C Other`.split(",");

/** The first two are known to C by their place. */
const binaryProperties = `Cased,Case_Ignorable CI,Any,ASCII,Assigned,Alphabetic Alpha,Uppercase Upper,Lowercase Lower,\
White_Space space,ASCII_Hex_Digit AHex,Hex_Digit Hex,ID_Start IDS,ID_Continue IDC,Diacritic Dia,Dash,Ideographic Ideo,\
Default_Ignorable_Code_Point DI,Emoji,Emoji_Presentation EPres,Emoji_Modifier EMod,Emoji_Modifier_Base EBase,\
Emoji_Component EComp,Extended_Pictographic ExtPict,Regional_Indicator RI`.split(",");

const scripts = `Latin Latn,Greek Grek,Cyrillic Cyrl,Han Hani,Hiragana Hira,Katakana Kana,Hangul Hang,Arabic Arab,\
Hebrew Hebr,Thai,Devanagari Deva`
  .split(",")
  .map((names) => names.replace(/\w+/g, "sc=$&"));

/** A run of alternating Lu and Ll counts as one more category. */
const alternating = categories.length;
const runsPerCheckpoint = 32;

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)];
}

function membership(names: string): Uint8Array {
  const members = new Uint8Array(codePointLimit);
  for (const { start, end } of matchingRuns(`\\p{${names.split(" ")[0]}}`)) members.fill(1, start, end);
  return members;
}

function categoryTables(categoryOf: Uint8Array): string[] {
  const bytes: number[] = [];
  const starts: number[] = [];
  const offsets: number[] = [];
  for (let start = 0, count = 0; start < codePointLimit; count++) {
    if (count % runsPerCheckpoint === 0) {
      starts.push(start);
      offsets.push(bytes.length);
    }
    let length = 0;
    while (categoryOf[start + length] === length % 2) length++;
    const category = length > 2 ? alternating : (categoryOf[start] ?? 0);
    if (length <= 2) for (length = 1; categoryOf[start + length] === category; ) length++;
    bytes.push(...(length < 8 ? [category | (length << 5)] : [category, ...varint(length)]));
    start += length;
  }
  return [
    `#define ALTERNATING ${alternating}`,
    table(8, "category_runs", bytes),
    table(32, "checkpoint_starts", starts),
    table(16, "checkpoint_offsets", offsets),
  ];
}

/** The distances between the code points at which membership starts or stops differing from what `mask` says. */
function exceptions(members: Uint8Array, mask: number, categoryOf: Uint8Array): number[] {
  const bytes: number[] = [];
  for (let codePoint = 0, last = 0, differing = 0; codePoint < codePointLimit; codePoint++) {
    if (((members[codePoint] ?? 0) ^ ((mask >> (categoryOf[codePoint] ?? 0)) & 1)) === differing) continue;
    bytes.push(...varint(codePoint - last));
    last = codePoint;
    differing ^= 1;
  }
  return bytes;
}

function encode(members: Uint8Array, categoryOf: Uint8Array): { mask: number; bytes: number[] } {
  const votes = new Int32Array(categories.length);
  for (let codePoint = 0; codePoint < codePointLimit; codePoint++) {
    const category = categoryOf[codePoint] ?? 0;
    votes[category] = (votes[category] ?? 0) + (members[codePoint] ? 1 : -1);
  }
  const majority = votes.reduce((mask, vote, category) => (vote > 0 ? mask | (1 << category) : mask), 0);
  return [...new Set([majority, 0])]
    .map((mask) => ({ mask, bytes: exceptions(members, mask, categoryOf) }))
    .reduce((best, other) => (other.bytes.length < best.bytes.length ? other : best));
}

function categoryMask(names: string): number {
  const name = names.split(" ")[0];
  const pattern = new RegExp(name === "LC" ? "^L[ult]" : `^${name}`);
  return categories.reduce((mask, category, index) => (pattern.test(category) ? mask | (1 << index) : mask), 0);
}

/** `internalSets` come first, and have no names. */
export function propertyTables(internalSets: readonly Uint8Array[]): string {
  const categoryOf = new Uint8Array(codePointLimit);
  categories.forEach((names, category) => {
    for (const { start, end } of matchingRuns(`\\p{${names.split(" ")[0]}}`)) categoryOf.fill(category, start, end);
  });
  const sets = [...binaryProperties, ...scripts];
  const categoryNames = [...categories, ...categoryGroups];
  const properties = [
    ...[...internalSets, ...sets.map(membership)].map((members) => encode(members, categoryOf)),
    ...categoryNames.map((names) => ({ mask: categoryMask(names), bytes: [] as number[] })),
  ];
  const offsets = [0];
  for (const { bytes } of properties) offsets.push((offsets.at(-1) ?? 0) + bytes.length);
  const names = [...internalSets.map(() => "?"), ...sets, ...categoryNames];
  return [
    ...categoryTables(categoryOf),
    `#define FIRST_CATEGORY ${names.length - categoryNames.length}`,
    table(8, "property_names", bytesOf(`${names.join(",")},`)),
    table(
      32,
      "property_masks",
      properties.map(({ mask }) => mask),
    ),
    table(16, "exception_offsets", offsets),
    table(
      8,
      "exceptions",
      properties.flatMap(({ bytes }) => bytes),
    ),
  ].join("\n");
}
