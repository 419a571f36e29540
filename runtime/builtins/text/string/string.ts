// String. A default value on a parameter keeps it out of the method's `length`.
import { symbolDescription } from "native:core/object";
import {
  stringCharAt,
  stringCodePointAt,
  stringEndsWith,
  stringFromCodePoint,
  stringFromUnits,
  stringIndexOf,
  stringIsAscii,
  stringLastIndexOf,
  stringPad,
  stringSlice,
  stringStartsWith,
  stringSubstring,
  stringTrim,
  stringUnitAt,
} from "native:core/string";
import { stringChangeCase } from "native:core/unicode";
import { utf8Decode, utf8Encode } from "native:core/utf8";
import {
  describe,
  type Properties,
  prototypeFor,
  toInteger,
  toLength,
  toObject,
  toRelativeIndex,
} from "../../core/convert";
import { defineConstructor, defineFunctionProperty, defineGlobal, defineMethods } from "../../core/install";
import { iteratorSymbol } from "../../core/symbols";
import { rangeError, typeError } from "../../core/throw";
import { stringPrototype, unwrapPrimitive, wrapWithPrototype } from "../../library/wrappers";
import { firstLocale, isListed, unsupported } from "../locale";
import { actsAsRegExp } from "../regexp/regexp";
import { collate } from "./collate";
import { iterateText } from "./iterator";
import { normalizeText } from "./normalize";
import "./patterns";
import { thisText } from "./receiver";

const notANumber = 0 / 0;
const endless = 1 / 0;

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is that global
function String(...values: unknown[]): unknown {
  const value = values.length > 0 ? values[0] : "";
  if (new.target) return wrapWithPrototype(`${value}`, prototypeFor(new.target, stringPrototype));
  return typeof value === "symbol" ? `Symbol(${symbolDescription(value) ?? ""})` : `${value}`;
}

function thisString(receiver: unknown, method: string): string {
  const value = typeof receiver === "string" ? receiver : unwrapPrimitive(receiver);
  if (typeof value !== "string") throw typeError(`String.prototype.${method} requires that 'this' be a String`);
  return value;
}

function toNeedle(value: unknown, method: string): string {
  if (actsAsRegExp(value)) {
    throw typeError(`First argument to String.prototype.${method} must not be a regular expression`);
  }
  return `${value}`;
}

function pad(text: string, length: number, filler: unknown, atStart: boolean): string {
  return length > text.length ? stringPad(text, `${filler}`, length, atStart) : text;
}

function changeLocaleCase(text: string, locales: unknown, upper: boolean): string {
  const language = stringSlice(firstLocale(locales), 0, 2);
  if (isListed(language, " az el hy lt tr ")) throw unsupported(`The locale "${locales}"`);
  return stringChangeCase(text, upper);
}

export function mendSurrogates(text: string): string {
  return stringIsAscii(text) ? text : (utf8Decode(utf8Encode(text), 0, -1, false) as string);
}

const statics = {
  fromCharCode(...codes: number[]): string {
    for (;;) {
      const text = stringFromUnits(codes);
      if (text !== undefined) return text;
      for (let index = 0; index < codes.length; index++) codes[index] &= 0xffff;
    }
  },
  fromCodePoint(...codes: number[]): string {
    let text = "";
    for (let index = 0; index < codes.length; index++) {
      const code = +codes[index];
      if ((code & 0x1fffff) !== code || code > 0x10ffff) throw rangeError(`Invalid code point ${code}`);
      text += stringFromCodePoint(code);
    }
    return text;
  },
  raw(template: unknown, ...values: unknown[]): string {
    const pieces: Properties = toObject(toObject(template).raw);
    const count = toLength(pieces.length);
    let text = "";
    for (let index = 0; index < count; index++) {
      text += `${pieces[index]}`;
      if (index + 1 < count && index < values.length) text += `${values[index]}`;
    }
    return text;
  },
};

const methods = {
  at(index: unknown): string | undefined {
    const text = thisText(this, "at");
    const place = toInteger(index);
    return stringCharAt(text, place < 0 ? place + text.length : place) || undefined;
  },
  charAt(this: unknown, index: number): string {
    return stringCharAt(typeof this === "string" ? this : thisText(this, "charAt"), +index);
  },
  charCodeAt(this: unknown, index: number): number {
    return stringUnitAt(typeof this === "string" ? this : thisText(this, "charCodeAt"), +index) ?? notANumber;
  },
  codePointAt(this: unknown, index: number): number | undefined {
    return stringCodePointAt(typeof this === "string" ? this : thisText(this, "codePointAt"), +index);
  },
  concat(...items: unknown[]): string {
    let text = thisText(this, "concat");
    for (let index = 0; index < items.length; index++) text += `${items[index]}`;
    return text;
  },
  endsWith(this: unknown, needle: unknown, end: number | undefined = undefined): boolean {
    return stringEndsWith(
      typeof this === "string" ? this : thisText(this, "endsWith"),
      typeof needle === "string" ? needle : toNeedle(needle, "endsWith"),
      end === undefined ? end : +end,
    );
  },
  includes(this: unknown, needle: unknown, start = 0): boolean {
    const text = typeof this === "string" ? this : thisText(this, "includes");
    return stringIndexOf(text, typeof needle === "string" ? needle : toNeedle(needle, "includes"), +start) >= 0;
  },
  indexOf(this: unknown, needle: unknown, start = 0): number {
    return stringIndexOf(typeof this === "string" ? this : thisText(this, "indexOf"), `${needle}`, +start);
  },
  isWellFormed(): boolean {
    const text = thisText(this, "isWellFormed");
    return mendSurrogates(text) === text;
  },
  lastIndexOf(needle: unknown, start = endless): number {
    const text = thisText(this, "lastIndexOf");
    const sought = `${needle}`;
    const from = +start;
    return stringLastIndexOf(text, sought, from < endless ? from : endless);
  },
  localeCompare(this: unknown, other: unknown, locales: unknown = undefined, options: unknown = undefined): number {
    return collate(typeof this === "string" ? this : thisText(this, "localeCompare"), `${other}`, locales, options);
  },
  normalize(form: unknown = "NFC"): string {
    const text = thisText(this, "normalize");
    const name = `${form}`;
    if (name !== "NFC" && name !== "NFD" && name !== "NFKC" && name !== "NFKD") {
      throw rangeError("The normalization form should be one of NFC, NFD, NFKC, NFKD.");
    }
    return normalizeText(text, name[name.length - 1] === "C", name[2] === "K");
  },
  padEnd(length: number, filler: unknown = " "): string {
    return pad(thisText(this, "padEnd"), +length, filler, false);
  },
  padStart(length: number, filler: unknown = " "): string {
    return pad(thisText(this, "padStart"), +length, filler, true);
  },
  repeat(count: unknown): string {
    const text = thisText(this, "repeat");
    const times = toInteger(count);
    if (times < 0 || times === endless) throw rangeError(`Invalid count value: ${describe(count)}`);
    return stringPad("", text, times * text.length, true);
  },
  slice(this: unknown, start: number, end: number | undefined): string {
    return stringSlice(
      typeof this === "string" ? this : thisText(this, "slice"),
      +start,
      end === undefined ? end : +end,
    );
  },
  startsWith(this: unknown, needle: unknown, start = 0): boolean {
    const text = typeof this === "string" ? this : thisText(this, "startsWith");
    return stringStartsWith(text, typeof needle === "string" ? needle : toNeedle(needle, "startsWith"), +start);
  },
  substr(start: unknown, length: unknown): string {
    const text = thisText(this, "substr");
    const from = toRelativeIndex(start, text.length, 0);
    const count = length === undefined ? text.length : toInteger(length);
    return count > 0 ? stringSlice(text, from, from + count) : "";
  },
  substring(this: unknown, start: number, end: number | undefined): string {
    const text = typeof this === "string" ? this : thisText(this, "substring");
    return stringSubstring(text, +start, end === undefined ? end : +end);
  },
  toLocaleLowerCase(locales: unknown = undefined): string {
    return changeLocaleCase(thisText(this, "toLocaleLowerCase"), locales, false);
  },
  toLocaleUpperCase(locales: unknown = undefined): string {
    return changeLocaleCase(thisText(this, "toLocaleUpperCase"), locales, true);
  },
  toLowerCase(this: unknown): string {
    return stringChangeCase(typeof this === "string" ? this : thisText(this, "toLowerCase"), false);
  },
  toString(): string {
    return thisString(this, "toString");
  },
  toUpperCase(this: unknown): string {
    return stringChangeCase(typeof this === "string" ? this : thisText(this, "toUpperCase"), true);
  },
  toWellFormed(): string {
    return mendSurrogates(thisText(this, "toWellFormed"));
  },
  trim(this: unknown): string {
    return stringTrim(typeof this === "string" ? this : thisText(this, "trim"), true, true);
  },
  trimEnd(): string {
    return stringTrim(thisText(this, "trimEnd"), false, true);
  },
  trimStart(): string {
    return stringTrim(thisText(this, "trimStart"), true, false);
  },
  valueOf(): string {
    return thisString(this, "valueOf");
  },
  [iteratorSymbol](): object {
    return iterateText(thisText(this, "[Symbol.iterator]"));
  },
};

defineGlobal("String", String);
defineConstructor(String, stringPrototype);
defineMethods(String, statics);
defineMethods(stringPrototype, methods);
defineMethods(stringPrototype, { trimLeft: methods.trimStart, trimRight: methods.trimEnd });
for (const variadic of [String, statics.fromCharCode, statics.fromCodePoint, methods.concat]) {
  defineFunctionProperty(variadic, "length", 1);
}
