// Percent-encoding: the URI functions, and the older escape and unescape.
import { integerToString, parseInteger } from "native:core/number";
import {
  stringCodePointAt,
  stringFromCodePoint,
  stringIndexOf,
  stringPad,
  stringSlice,
  stringUnitAt,
} from "native:core/string";
import { stringChangeCase } from "native:core/unicode";
import { utf8Decode, utf8Encode } from "native:core/utf8";
import { defineMethods, globalObject } from "../core/install";
import { uriError } from "../core/throw";
import { newUint8Array } from "../library/binary";

const unreserved = "-_.!~*'()";
const reserved = ";/?:@&=+$,#";

function hex(value: number, width: number): string {
  return stringPad(stringChangeCase(integerToString(value, 16), true), "0", width, true);
}

/** The value of `count` hexadecimal digits, or -1. */
function readHex(text: string, start: number, count: number): number {
  for (let index = start; index < start + count; index++) {
    if (stringIndexOf("0123456789abcdefABCDEF", text[index] ?? "?", 0) < 0) return -1;
  }
  return parseInteger(stringSlice(text, start, start + count), 16) as number;
}

/** Leaves letters, digits and `kept` alone. `legacy` escapes UTF-16 units, and not UTF-8 bytes. */
function encode(text: string, kept: string, legacy: boolean): string {
  let result = "";
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = stringUnitAt(text, index) as number;
    if ((unit >= 48 && unit <= 57) || ((unit | 32) >= 97 && (unit | 32) <= 122)) continue;
    if (stringIndexOf(kept, text[index], 0) >= 0) continue;
    result += stringSlice(text, copied, index);
    if (legacy || unit < 0x80) result += unit < 0x100 ? `%${hex(unit, 2)}` : `%u${hex(unit, 4)}`;
    else {
      const codePoint = stringCodePointAt(text, index) as number;
      if (codePoint >> 11 === 0x1b) throw uriError("URI malformed");
      if (codePoint > 0xffff) index++;
      for (const byte of utf8Encode(stringFromCodePoint(codePoint))) result += `%${hex(byte, 2)}`;
    }
    copied = index + 1;
  }
  return result + stringSlice(text, copied, undefined);
}

/** Leaves the escapes of `kept` as they are. */
function decode(text: string, kept: string): string {
  let result = "";
  let copied = 0;
  for (let at = stringIndexOf(text, "%", 0); at >= 0; at = stringIndexOf(text, "%", copied)) {
    const lead = readHex(text, at + 1, 2);
    const count = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const bytes = newUint8Array(count);
    // A fault becomes 0xff, which UTF-8 never has.
    for (let index = 0; index < count; index++)
      bytes[index] = text[at + index * 3] === "%" ? readHex(text, at + index * 3 + 1, 2) : -1;
    const character = utf8Decode(bytes, 0, count, true);
    if (character === undefined) throw uriError("URI malformed");
    const end = at + count * 3;
    result +=
      stringIndexOf(kept, character, 0) < 0
        ? stringSlice(text, copied, at) + character
        : stringSlice(text, copied, end);
    copied = end;
  }
  return result + stringSlice(text, copied, undefined);
}

defineMethods(globalObject, {
  decodeURI(text: unknown): string {
    return decode(`${text}`, reserved);
  },
  decodeURIComponent(text: unknown): string {
    return decode(`${text}`, "");
  },
  encodeURI(text: unknown): string {
    return encode(`${text}`, unreserved + reserved, false);
  },
  encodeURIComponent(text: unknown): string {
    return encode(`${text}`, unreserved, false);
  },
  escape(text: unknown): string {
    return encode(`${text}`, "@*_+-./", true);
  },
  unescape(value: unknown): string {
    const text = `${value}`;
    let result = "";
    for (let index = 0; index < text.length; index++) {
      const wide = text[index + 1] === "u";
      const unit = text[index] !== "%" ? -1 : wide ? readHex(text, index + 2, 4) : readHex(text, index + 1, 2);
      result += unit < 0 ? text[index] : stringFromCodePoint(unit);
      if (unit >= 0) index += wide ? 5 : 2;
    }
    return result;
  },
});
