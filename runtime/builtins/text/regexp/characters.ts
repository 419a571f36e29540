// The parts of a pattern that stand for one character: escapes, classes and sets. Also the names of groups.
import { stringFromCodePoint, stringIndexOf, stringSlice, stringSplit, stringUnitAt } from "native:core/string";
import { unicodeHasProperty, unicodeProperty } from "native:core/unicode";
import { append } from "native:intrinsics";
import { CharacterClass, instruction, Operation, unbounded } from "./program";
import { accept, invalid, peekAmong, readCharacter, readNumber, type Scanner } from "./scanner";

/** A code point, or the complement (`~`) of a class. */
export type Item = number;

const backslash = 92;

/** After `\u`. Reads nothing and gives -1 if it is malformed. */
function readUnicodeEscape(scanner: Scanner, unicode: boolean): number {
  const start = scanner.at;
  if (unicode && accept(scanner, "{")) {
    const codePoint = readNumber(scanner, 16, 1, unbounded);
    if (codePoint >= 0 && codePoint <= 0x10ffff && accept(scanner, "}")) return codePoint;
    scanner.at = start;
    return -1;
  }
  const unit = readNumber(scanner, 16, 4, 4);
  if (unicode && unit >> 10 === 0x36 && accept(scanner, "\\u")) {
    const low = readNumber(scanner, 16, 4, 4);
    if (low >> 10 === 0x37) return (unit << 10) + low - 0x35fdc00;
    scanner.at = start + 4;
  }
  return unit;
}

/** After `<`. */
export function readGroupName(scanner: Scanner): string {
  let name = "";
  while (scanner.at < scanner.source.length) {
    if (name && accept(scanner, ">")) return name;
    const character = accept(scanner, "\\u") ? readUnicodeEscape(scanner, true) : readCharacter(scanner, true);
    if (character < 0) throw invalid(scanner, "Invalid Unicode escape");
    const letter = stringFromCodePoint(character);
    const isExtra = stringIndexOf(name ? "$_\u200c\u200d" : "$_", letter, 0) >= 0;
    if (!isExtra && !unicodeHasProperty(character, unicodeProperty(name ? "IDC" : "IDS", false))) break;
    name += letter;
  }
  throw invalid(scanner, "Invalid capture group name");
}

/** After `\p`. */
function readProperty(scanner: Scanner, inSet: boolean): number {
  const end = stringIndexOf(scanner.source, "}", scanner.at);
  const parts =
    accept(scanner, "{") && end > 0 ? stringSplit(stringSlice(scanner.source, scanner.at, end), "=", 3) : [];
  let property = parts.length === 1 ? unicodeProperty(parts[0], false) : -1;
  if (parts.length === 2) {
    if (parts[0] === "gc" || parts[0] === "General_Category") property = unicodeProperty(parts[1], true);
    if (parts[0] === "sc" || parts[0] === "Script") property = unicodeProperty(`sc=${parts[1]}`, false);
  }
  if (property < 0) throw invalid(scanner, `Invalid property name${inSet ? " in character class" : ""}`);
  scanner.at = end + 1;
  return CharacterClass.Properties + property * 2;
}

function readDigitEscape(scanner: Scanner, inSet: boolean): number {
  if (!scanner.unicode) return readNumber(scanner, 8, 1, peekAmong(scanner, "0123") < 0 ? 2 : 3);
  if (accept(scanner, "0") && peekAmong(scanner, "0123456789") < 0) return 0;
  throw invalid(scanner, inSet ? "Invalid class escape" : "Invalid decimal escape");
}

/** After a backslash. Without the flag u, what is not an escape stands for itself, as on the web. */
export function readEscape(scanner: Scanner, inSet: boolean): Item {
  if (scanner.at === scanner.source.length) throw invalid(scanner, "\\ at end of pattern");
  if (peekAmong(scanner, "01234567") >= 0) return readDigitEscape(scanner, inSet);
  const unicode = scanner.unicode;
  const shorthand = peekAmong(scanner, "dDwWsS");
  const control = peekAmong(scanner, "btnvfr");
  const isSyntax = peekAmong(scanner, "^$\\.*+?()[]{}|/") >= 0;
  const letter = scanner.source[scanner.at];
  const character = readCharacter(scanner, unicode);
  if (shorthand >= 0) return ~shorthand;
  if (control >= 0) return control + 8;
  if (unicode && (letter === "p" || letter === "P")) return ~(readProperty(scanner, inSet) + (letter === "P" ? 1 : 0));

  let value = isSyntax || (inSet && letter === "-") ? character : -1;
  if (letter === "x") value = readNumber(scanner, 16, 2, 2);
  if (letter === "u") value = readUnicodeEscape(scanner, unicode);
  if (letter === "c") {
    const next = (stringUnitAt(scanner.source, scanner.at) ?? 0) | 32;
    if ((next >= 97 && next <= 122) || (inSet && !unicode && peekAmong(scanner, "0123456789_") >= 0)) {
      return readCharacter(scanner, false) % 32;
    }
    scanner.at--;
    if (!unicode) return backslash;
  }
  if (value >= 0) return value;
  if (!unicode && !(letter === "k" && scanner.hasNames)) return character;
  throw invalid(scanner, letter === "u" || letter === "c" ? "Invalid Unicode escape" : "Invalid escape");
}

function readSetItem(scanner: Scanner): Item {
  if (scanner.at === scanner.source.length) throw invalid(scanner, "Unterminated character class");
  const character = readCharacter(scanner, scanner.unicode);
  return character === backslash ? readEscape(scanner, true) : character;
}

function addRange(set: number[], first: Item, last: Item): void {
  append(set, first < 0 ? -1 : first);
  append(set, first < 0 ? ~first : last);
}

/** After `[`. */
export function compileSet(scanner: Scanner, direction: number): number[] {
  const operation = accept(scanner, "^") ? Operation.NotSet : Operation.Set;
  const set = [0];
  while (!accept(scanner, "]")) {
    const first = readSetItem(scanner);
    let last = first;
    if (scanner.source[scanner.at + 1] !== "]" && accept(scanner, "-")) {
      last = readSetItem(scanner);
      if (first < 0 || last < 0) {
        if (scanner.unicode) throw invalid(scanner, "Invalid character class");
        addRange(set, last, last);
        addRange(set, 45, 45);
        last = first;
      } else if (first > last) throw invalid(scanner, "Range out of order in character class");
    }
    addRange(set, first, last);
  }
  set[0] = instruction(operation + direction, set.length - 1);
  return set;
}
