// How `console` writes primitives and keys, and measures text.
import { integerToString } from "native:core/number";
import {
  stringCodePointAt,
  stringIndexOf,
  stringIsAscii,
  stringJoin,
  stringPad,
  stringSlice,
  stringSplit,
  stringUnitAt,
} from "native:core/string";
import { describe } from "../values";

export const lineWidth = 80;
const longestString = 10000;
const shortestSplitString = 17;

export function includes(text: string, part: string): boolean {
  return stringIndexOf(text, part, 0) >= 0;
}

export function join(items: string[], separator: string): string {
  return stringJoin(items, separator) as string;
}

export function spaces(count: number): string {
  return stringPad("", " ", count, false);
}

/** Puts `prefix` after every newline. */
export function indentLines(text: string, prefix: string): string {
  return prefix ? join(stringSplit(text, "\n", -1), `\n${prefix}`) : text;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count > 1 ? "s" : ""}`;
}

export function formatNumber(value: number): string {
  return value === 0 && 1 / value < 0 ? "-0" : `${value}`;
}

function isSurrogate(codePoint: number): boolean {
  return codePoint >= 0xd800 && codePoint <= 0xdfff;
}

function escapeOf(codePoint: number): string {
  if (isSurrogate(codePoint)) return `\\u${integerToString(codePoint, 16)}`;
  if (codePoint === 39) return "\\'";
  if (codePoint === 92) return "\\\\";
  if (codePoint >= 8 && codePoint <= 13 && codePoint !== 11) return `\\${"btn fr"[codePoint - 8]}`;
  const digits = "0123456789ABCDEF";
  return `\\x${digits[codePoint >> 4]}${digits[codePoint & 15]}`;
}

export function escapeText(text: string, escapesQuote: boolean): string {
  let result = "";
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const point = stringCodePointAt(text, index) as number;
    if (point > 0xffff) index++;
    const isControl = point < 32 || (point >= 127 && point < 160);
    if (isControl || point === 92 || isSurrogate(point) || (point === 39 && escapesQuote)) {
      result += stringSlice(text, copied, index) + escapeOf(point);
      copied = index + 1;
    }
  }
  return copied === 0 ? text : result + stringSlice(text, copied, undefined);
}

/** In the first kind of quotes that needs no escaping. */
export function quoteText(text: string): string {
  let mark = "'";
  if (includes(text, "'")) {
    if (!includes(text, '"')) mark = '"';
    else if (!includes(text, "`") && !includes(text, "${")) mark = "`";
  }
  return mark + escapeText(text, mark === "'") + mark;
}

function formatString(whole: string, indent: number, width: number): string {
  const extra = whole.length - longestString;
  const text = extra > 0 ? stringSlice(whole, 0, longestString) : whole;
  let result = "";
  let start = 0;
  if (text.length >= shortestSplitString && text.length > width - indent - 4) {
    for (
      let end = stringIndexOf(text, "\n", 0) + 1;
      end > 0 && end < text.length;
      end = stringIndexOf(text, "\n", end) + 1
    ) {
      result += `${quoteText(stringSlice(text, start, end))} +\n${spaces(indent + 2)}`;
      start = end;
    }
  }
  result += quoteText(stringSlice(text, start, undefined));
  return extra > 0 ? `${result}... ${countOf(extra, "more character")}` : result;
}

export function formatPrimitive(value: unknown, indent: number, width: number): string {
  if (typeof value === "string") return formatString(value, indent, width);
  return typeof value === "number" ? formatNumber(value) : describe(value);
}

function isIdentifier(key: string): boolean {
  for (let index = 0; index < key.length; index++) {
    const unit = stringUnitAt(key, index) as number;
    const isLetter = (unit | 32) >= 97 && (unit | 32) <= 122;
    if (!isLetter && unit !== 95 && !(index > 0 && unit >= 48 && unit <= 57)) return false;
  }
  return key !== "";
}

export function formatKey(key: string | symbol, isEnumerable: boolean): string {
  if (key === "__proto__") return "['__proto__']";
  if (typeof key === "symbol" || !isEnumerable) return `[${escapeText(describe(key), true)}]`;
  return isIdentifier(key) ? key : quoteText(key);
}

// The first and last code point of each range, and how many columns of a terminal its characters take.
// biome-ignore format: one range a line
const widths = [
  0x7f, 0x9f, 0,
  0x300, 0x36f, 0,
  0x1100, 0x115f, 2,
  0x200b, 0x200f, 0,
  0x20d0, 0x20ff, 0,
  0x231a, 0x231b, 2,
  0x23e9, 0x23f3, 2,
  0x26a1, 0x26a1, 2,
  0x2705, 0x2705, 2,
  0x2728, 0x2728, 2,
  0x274c, 0x274c, 2,
  0x2753, 0x2757, 2,
  0x2b50, 0x2b50, 2,
  0x2e80, 0xa4c6, 2,
  0xac00, 0xd7a3, 2,
  0xf900, 0xfaff, 2,
  0xfe00, 0xfe0f, 0,
  0xfe30, 0xfe6b, 2,
  0xff01, 0xff60, 2,
  0xffe0, 0xffe6, 2,
  0x1f300, 0x1faff, 2,
  0x20000, 0x3fffd, 2,
];

export function displayWidth(text: string): number {
  const isAscii = stringIsAscii(text);
  let total = 0;
  for (let index = 0; index < text.length; index++) {
    const point = stringCodePointAt(text, index) as number;
    if (point > 0xffff) index++;
    let width = point < 32 ? 0 : 1;
    for (let at = 0; !isAscii && at < widths.length && point >= (widths[at] as number); at += 3) {
      if (point <= (widths[at + 1] as number)) width = widths[at + 2] as number;
    }
    total += width;
  }
  return total;
}
