// The state of the pattern compiler, and its smallest steps.
import { parseInteger } from "native:core/number";
import { stringCodePointAt, stringIndexOf, stringSlice, stringStartsWith, stringUnitAt } from "native:core/string";
import { syntaxError } from "../../core/throw";

export interface Scanner {
  source: string;
  flags: string;
  unicode: boolean;
  at: number;
  /** Each group's name or undefined, with the whole match first. Filled before parsing, since references look ahead. */
  names: (string | undefined)[];
  hasNames: boolean;
  hasReferences: boolean;
  nextGroup: number;
  nextRegister: number;
  /** Whether what was parsed last can match no text. */
  mayBeEmpty: boolean;
}

export function invalid(scanner: Scanner, problem: string): Error {
  return syntaxError(`Invalid regular expression: /${scanner.source}/${scanner.flags}: ${problem}`);
}

export function accept(scanner: Scanner, text: string): boolean {
  if (!stringStartsWith(scanner.source, text, scanner.at)) return false;
  scanner.at += text.length;
  return true;
}

/** The place of the next character among `characters`, or -1. */
export function peekAmong(scanner: Scanner, characters: string): number {
  return scanner.at < scanner.source.length ? stringIndexOf(characters, scanner.source[scanner.at], 0) : -1;
}

/** Must not be at the end. */
export function readCharacter(scanner: Scanner, unicode: boolean): number {
  const character = (
    unicode ? stringCodePointAt(scanner.source, scanner.at) : stringUnitAt(scanner.source, scanner.at)
  ) as number;
  scanner.at += character > 0xffff ? 2 : 1;
  return character;
}

/** Reads from `least` to `most` digits, or nothing and gives -1. */
export function readNumber(scanner: Scanner, radix: number, least: number, most: number): number {
  const start = scanner.at;
  const digits = stringSlice("0123456789abcdefABCDEF", 0, radix === 16 ? undefined : radix);
  while (scanner.at - start < most && peekAmong(scanner, digits) >= 0) scanner.at++;
  if (scanner.at - start >= least) return parseInteger(stringSlice(scanner.source, start, scanner.at), radix) as number;
  scanner.at = start;
  return -1;
}
