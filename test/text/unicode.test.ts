import fc from "fast-check";
import { test } from "vitest";
import { character, matching, range } from "../../scripts/generate/unicode/common.js";
import { expectAgreement, samples, textOf, timeout } from "./agree.js";

const cased = matching("\\p{Changes_When_Casemapped}").map(character);
const assigned = matching("[^\\p{C}\\p{Unified_Ideograph}\\uac40-\\ud7a3]").map(character);
const blocksOf = (characters: string[], size: number) =>
  range(0, Math.floor(characters.length / size)).map((block) =>
    characters.slice(block * size, (block + 1) * size).join(""),
  );

test("every character changes case as in Node", { timeout }, async () => {
  await expectAgreement(blocksOf(assigned, 64), (text) => [text.toUpperCase(), text.toLowerCase()]);
});

test("a pattern that ignores case matches the same characters", { timeout }, async () => {
  const fold = (text: string) => text.normalize("NFKD").toLowerCase().toUpperCase()[0];
  const kin = new Map<string, string>();
  for (const letter of cased) kin.set(fold(letter), (kin.get(fold(letter)) ?? "") + letter);
  await expectAgreement(
    cased.filter((letter) => letter.length === 1).map((letter) => [letter, kin.get(fold(letter)) ?? ""]),
    ([letter, others]) => ["gi", "giu"].map((flags) => others.match(new RegExp(`[${letter}]`, flags))),
  );
});

test("properties have the same members", { timeout }, async () => {
  const names =
    `L Lu Ll Lt LC Lo M Mn N Nd P Pd S So Z C Cn Cs Co Alpha Upper Lower Cased CI space IDS IDC Dia Emoji EPres \
ExtPict EComp Assigned sc=Latn sc=Greek sc=Cyrl sc=Han sc=Hangul sc=Arabic`.split(" ");
  const codePoints = samples(fc.noBias(fc.oneof(fc.nat(0x33ff), fc.nat(0x1ffff), fc.nat(0x10ffff))), 1500);
  await expectAgreement([[names, codePoints] as const], ([properties, points]) =>
    properties.map((name) => {
      const regexp = new RegExp(`\\p{${name}}`, "u");
      return points.map((point) => +regexp.test(String.fromCodePoint(point))).join("");
    }),
  );
});

test("each character is normalized as in Node, or refused", { timeout }, async () => {
  const changing = assigned.filter((text) => text.normalize("NFKD") !== text);
  await expectAgreement(changing, (text) => [text.normalize("NFD"), text.normalize("NFC")], 0.2);
  await expectAgreement(changing, (text) => [text.normalize("NFKD"), text.normalize("NFKC")], 0.8);
});

test("marks are ordered and composed as in Node", { timeout }, async () => {
  const pieces = [
    ..."aeousAαιωéệǖ가각か\u1100\u1161\u11a8\u3099\u05b4\u0915\u093c\u0345\u0344\u0f73",
    ...range(0x300, 0x338).map(character),
  ];
  await expectAgreement(samples(textOf(pieces, 6), 2000), (text) => [text.normalize("NFD"), text.normalize("NFC")]);
});

test("localeCompare orders Latin, Greek and Cyrillic text as in Node", { timeout }, async () => {
  const letters = [...range(0, 0x17e), ...range(0x3b1, 0x3ce), ...range(0x410, 0x45f)].map(character);
  const alphabets = [letters.slice(0, 128), letters, [..."aAáàÄæÆeEéoOøöœsSßdđðlł -'’\"“019"], [..."aAá0012 "]];
  const pairs = fc.oneof(...alphabets.map((alphabet) => fc.tuple(textOf(alphabet, 3), textOf(alphabet, 3))));
  const options = fc.record(
    {
      numeric: fc.boolean(),
      sensitivity: fc.constantFrom("base", "accent", "case", "variant"),
      caseFirst: fc.constant("upper"),
    },
    { requiredKeys: [] },
  );
  await expectAgreement(samples(fc.tuple(pairs, options), 4000), ([[a, b], settings]) => [
    a.localeCompare(b),
    a.localeCompare(b, "en", settings),
  ]);
  const sorted = [...letters, ..."ﬁ€–—…“”‘’"].sort((a, b) => a.localeCompare(b));
  await expectAgreement(
    sorted.slice(1).map((letter, index) => [sorted[index], letter]),
    ([a, b]) => a.localeCompare(b),
  );
});
