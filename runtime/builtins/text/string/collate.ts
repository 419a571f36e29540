// localeCompare, in Unicode's default order: by letters, then by accents, and then by case.
import { stringFromCodePoint, stringIndexOf, stringReplace, stringSplit } from "native:core/string";
import {
  collateAscii,
  collationWeight,
  unicodeDecompose,
  unicodeHasProperty,
  unicodeProperty,
} from "native:core/unicode";
import { append } from "native:intrinsics";
import { choice, firstLocale, isListed, readOptions, unsupported } from "../locale";
import { codePointsOf, missingCharacter, normalizeText } from "./normalize";

interface SortKey {
  letters: number[];
  accents: number[];
  cases: number[];
}

/** The languages that keep the default order. */
const untailored = " default de en fr id it ms nl pt ";
/** Each of these sorts as the entry of `spellings` in its place, where "~" is an accent beyond all others. */
const spelledOut = "ßẞæÆœŒðÐŀĿøØđĐħĦłŁ";
const spellings = "s~s S~S a~e A~E o~e O~E d~ D~ l~ L~ o\u0338 O\u0338 d\u0335 D\u0335 h\u0335 H\u0335 l\u0335 L\u0335";
const formAccents = 64;
/** A letter that the table lacks counts as this plus its code point. */
const unlisted = 0x1000;

function isIn(codePoint: number, property: string): boolean {
  return unicodeHasProperty(codePoint, unicodeProperty(property, false));
}

function isRaised(codePoint: number): boolean {
  return (
    (codePoint >= 0xaa && codePoint <= 0xba && codePoint !== 0xb5) ||
    codePoint >> 6 === 0x82 ||
    codePoint >> 4 === 0x207 ||
    codePoint === 0x2122
  );
}

function addElement(key: SortKey, letter: number, accent: number, letterCase: number): void {
  if (letter) append(key.letters, letter);
  append(key.accents, accent);
  append(key.cases, letterCase);
}

/** `variant` is 1 within a compatibility character, which follows the plain one, and 8 if that is raised or lowered. */
function addCharacter(key: SortKey, codePoint: number, variant: number): void {
  const weight = collationWeight(codePoint);
  if (weight >= 64) {
    addElement(key, weight >> 6, 0, (weight & 7) * 2 + variant);
    if (weight & 0x38) addElement(key, 0, formAccents + (weight & 0x38), 0);
  } else if (weight > 0) addElement(key, 0, weight, 0);
  if (weight >= 0) return;

  const place = stringIndexOf(spelledOut, stringFromCodePoint(codePoint), 0);
  const canonical = place < 0 ? unicodeDecompose(codePoint, false) : stringSplit(spellings, " ", 99)[place];
  const parts = canonical || unicodeDecompose(codePoint, true);
  for (const part of codePointsOf(parts ?? "")) {
    if (part === 0x7e && place >= 0) addElement(key, 0, formAccents, 0);
    else addCharacter(key, part, canonical ? variant : isRaised(codePoint) ? 8 : 1);
  }
  if (parts) return;
  if (isIn(codePoint, "M") || isIn(codePoint, "Cf")) throw missingCharacter("collate", codePoint);
  addElement(key, unlisted + codePoint, 0, 0);
}

const isDigit = (codePoint: number): boolean => codePoint >= 48 && codePoint <= 57;

/** A middle dot after an L is an accent, as in Catalan. */
function withDottedEl(text: string): string {
  return stringReplace(stringReplace(text, "l·", "ŀ", true), "L·", "Ŀ", true);
}

function sortKey(text: string, numeric: boolean): SortKey {
  const key: SortKey = { letters: [], accents: [], cases: [] };
  const codePoints = codePointsOf(withDottedEl(normalizeText(text, true, false)));
  for (let index = 0; index < codePoints.length; index++) {
    if (!numeric || !isDigit(codePoints[index])) {
      addCharacter(key, codePoints[index], 0);
      continue;
    }
    // A number is a zero, its length and its digits. The last two are only ever compared with their like.
    while (codePoints[index] === 48 && isDigit(codePoints[index + 1])) index++;
    addCharacter(key, 48, 0);
    const length = key.letters.length;
    append(key.letters, 0);
    while (isDigit(codePoints[index])) append(key.letters, codePoints[index++]);
    key.letters[length] = key.letters.length - length;
    index--;
  }
  return key;
}

/** Orders different letters, of which at least `greater` is unlisted, wherever their kinds settle it. */
function precedesUnlisted(lesser: number, greater: number): boolean {
  const codePoint = greater - unlisted;
  const isOtherScript = codePoint > 0x530 && isIn(codePoint, "Lo") && !isIn(codePoint, "sc=Latin");
  const isHan = (letter: number): boolean => letter >= unlisted + 0x4e00 && letter <= unlisted + 0x9fa5;
  if (lesser < unlisted ? isOtherScript : isHan(lesser) && isHan(greater)) return true;
  if (lesser < unlisted && isIn(codePoint, "ExtPict") && lesser >= collationWeight(48) >> 6) return false;
  if (lesser <= collationWeight(32) >> 6 && isIn(codePoint, "ExtPict")) return true;
  throw missingCharacter("collate", codePoint);
}

function compareLevel(a: number[], b: number[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] === b[index]) continue;
    const order = a[index] < b[index] ? -1 : 1;
    const lesser = a[index] < b[index] ? a[index] : b[index];
    const greater = a[index] + b[index] - lesser;
    return greater < unlisted || precedesUnlisted(lesser, greater) ? order : -order;
  }
  return a.length === b.length ? 0 : a.length < b.length ? -1 : 1;
}

function caseLevel(key: SortKey, onlyCapitals: boolean, upperFirst: boolean): number[] {
  const level: number[] = [];
  for (let index = 0; index < key.cases.length; index++) {
    const capital = key.cases[index] & 6;
    if (onlyCapitals && key.accents[index]) continue;
    append(level, (onlyCapitals ? capital : key.cases[index]) + (upperFirst && !capital ? 16 : 0));
  }
  return level;
}

export function collate(left: string, right: string, locales: unknown, options: unknown): number {
  if (locales !== undefined && !isListed(stringSplit(firstLocale(locales), "-", 1)[0], untailored)) {
    throw unsupported(`The locale "${locales}"`);
  }
  if (locales !== undefined && stringIndexOf(firstLocale(locales), "-u-", 0) >= 0) {
    throw unsupported(`The locale "${locales}"`);
  }
  const quick = options === undefined ? collateAscii(left, right) : undefined;
  if (quick !== undefined) return quick;

  const settings = readOptions(options, "ignorePunctuation collation");
  const sensitivity = choice(settings, "sensitivity", "base accent case variant") || 4;
  const upperFirst = choice(settings, "caseFirst", "upper lower false") === 1;
  if (left === right) return 0;
  const a = sortKey(left, !!settings.numeric);
  const b = sortKey(right, !!settings.numeric);
  const order = compareLevel(a.letters, b.letters) || (sensitivity & 1 ? 0 : compareLevel(a.accents, b.accents));
  if (order || sensitivity <= 2) return order;
  return compareLevel(caseLevel(a, sensitivity === 3, upperFirst), caseLevel(b, sensitivity === 3, upperFirst));
}
