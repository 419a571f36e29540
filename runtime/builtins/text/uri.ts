// Percent-encoding: the URI functions, and the older escape and unescape.
import { parseInteger } from "native:core/number";
import { stringFromCodePoint, stringIndexOf, stringSlice } from "native:core/string";
import { percentEncode } from "native:core/uri";
import { utf8Decode } from "native:core/utf8";
import { defineMethods, globalObject } from "../core/install";
import { uriError } from "../core/throw";
import { newUint8Array } from "../library/binary";
import { mendSurrogates } from "./string/string";

const unreserved = "-_.!~*'()";
const reserved = ";/?:@&=+$,#";

/** The value of `count` hexadecimal digits, or -1. */
function readHex(text: string, start: number, count: number): number {
  for (let index = start; index < start + count; index++) {
    if (stringIndexOf("0123456789abcdefABCDEF", text[index] ?? "?", 0) < 0) return -1;
  }
  return parseInteger(stringSlice(text, start, start + count), 16) as number;
}

function encode(text: string, kept: string): string {
  if (mendSurrogates(text) !== text) throw uriError("URI malformed");
  return percentEncode(text, kept, false);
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
    return encode(`${text}`, unreserved + reserved);
  },
  encodeURIComponent(text: unknown): string {
    return encode(`${text}`, unreserved);
  },
  escape(text: unknown): string {
    return percentEncode(`${text}`, "@*_+-./", true);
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
