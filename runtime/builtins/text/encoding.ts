// TextEncoder and TextDecoder. The decoder knows UTF-8, UTF-16 and Latin-1.
import { stringFromCodePoint, stringSlice, stringTrim } from "native:core/string";
import { stringChangeCase } from "native:core/unicode";
import { utf8Decode, utf8Encode, utf8EncodeInto, utf8FinishedSize } from "native:core/utf8";
import { defineField } from "native:intrinsics";
import { defineGlobal, defineToStringTag } from "../core/install";
import { inspectSymbol } from "../core/symbols";
import { rangeError, typeError } from "../core/throw";
import { newUint8Array, viewBytes } from "../library/binary";
import { typedArrayName } from "../library/typed-array-create";
import { isListed } from "./locale";
import { mendSurrogates } from "./string/string";

function withCode(error: Error, code: string): Error {
  defineField(error, "code", code);
  return error;
}

function argumentError(name: string, expected: string): Error {
  return withCode(typeError(`The "${name}" argument must be ${expected}.`), "ERR_INVALID_ARG_TYPE");
}

class TextEncoder {
  get encoding(): string {
    return "utf-8";
  }

  encode(text: unknown = ""): Uint8Array {
    return utf8Encode(`${text}`);
  }

  encodeInto(text: unknown, destination: Uint8Array): { read: number; written: number } {
    if (typeof text !== "string") throw argumentError("src", "of type string");
    if (typedArrayName(destination) !== "Uint8Array") throw argumentError("dest", "an instance of Uint8Array");
    return { read: utf8EncodeInto(text, destination, true), written: utf8EncodeInto(text, destination, false) };
  }

  [inspectSymbol](): object {
    return { encoding: "utf-8" };
  }
}

function encodingOf(label: string): string {
  const name = stringChangeCase(stringTrim(label, true, true), false);
  if (isListed(name, " utf-8 utf8 unicode-1-1-utf-8 ")) return "utf-8";
  if (isListed(name, " ascii us-ascii latin1 iso-8859-1 windows-1252 ")) return "windows-1252";
  if (name === "utf-16le" || name === "utf-16be") return name;
  if (name === "utf-16") return "utf-16le";
  throw withCode(rangeError(`The "${label}" encoding is not supported`), "ERR_ENCODING_NOT_SUPPORTED");
}

/** The bytes of `head`, and then those of `tail` from `start` on. */
function concatenate(head: Uint8Array | undefined, tail: Uint8Array, start: number): Uint8Array {
  let size = head ? head.length : 0;
  const bytes = newUint8Array(size + tail.length - start);
  for (let index = 0; index < size; index++) bytes[index] = (head as Uint8Array)[index];
  for (let index = start; index < tail.length; index++) bytes[size++] = tail[index];
  return bytes;
}

/** `high` is where a unit's high byte lies: 0 or 1. */
function finishedUtf16Size(bytes: Uint8Array, high: number): number {
  const size = bytes.length & ~1;
  return bytes[size - 2 + high] >> 2 === 0x36 ? size - 2 : size;
}

function decodeUtf16(bytes: Uint8Array, end: number, high: number, fatal: boolean): string | undefined {
  const finished = finishedUtf16Size(bytes, high);
  let text = "";
  for (let index = 0; index < finished; index += 2)
    text += stringFromCodePoint((bytes[index + high] << 8) | bytes[index + 1 - high]);
  const mended = finished < end ? `${mendSurrogates(text)}\ufffd` : mendSurrogates(text);
  return fatal && mended !== text ? undefined : mended;
}

function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += stringFromCodePoint(byte);
  return text;
}

class TextDecoder {
  readonly #encoding: string;
  readonly #fatal: boolean;
  readonly #ignoreBOM: boolean;
  /** Within a stream: the start of a character that the next chunk will finish, and whether any text has come. */
  #pending: Uint8Array | undefined;
  #begun = false;

  constructor(label: unknown = "utf-8", options: { fatal?: unknown; ignoreBOM?: unknown } | undefined = undefined) {
    this.#encoding = encodingOf(`${label}`);
    this.#fatal = !!options?.fatal;
    this.#ignoreBOM = !!options?.ignoreBOM;
  }

  get encoding(): string {
    return this.#encoding;
  }

  get fatal(): boolean {
    return this.#fatal;
  }

  get ignoreBOM(): boolean {
    return this.#ignoreBOM;
  }

  decode(input: unknown = newUint8Array(0), options: { stream?: unknown } | undefined = undefined): string {
    const chunk = viewBytes(input);
    if (!chunk) throw argumentError("list", "an instance of SharedArrayBuffer, ArrayBuffer or ArrayBufferView");
    const encoding = this.#encoding;
    if (encoding === "windows-1252") return decodeLatin1(chunk);
    const stream = !!options?.stream;
    const bytes = this.#pending ? concatenate(this.#pending, chunk, 0) : chunk;
    const high = encoding === "utf-16le" ? 1 : 0;
    const end = !stream
      ? bytes.length
      : encoding === "utf-8"
        ? utf8FinishedSize(bytes)
        : finishedUtf16Size(bytes, high);
    const text =
      encoding === "utf-8" ? utf8Decode(bytes, 0, end, this.#fatal) : decodeUtf16(bytes, end, high, this.#fatal);
    const atStart = !this.#begun;
    this.#pending = end < bytes.length && text !== undefined ? concatenate(undefined, bytes, end) : undefined;
    this.#begun = stream && text !== undefined && (!atStart || text !== "");
    if (text === undefined) {
      throw withCode(
        typeError(`The encoded data was not valid for encoding ${encoding}`),
        "ERR_ENCODING_INVALID_ENCODED_DATA",
      );
    }
    return atStart && !this.#ignoreBOM && text[0] === "\ufeff" ? stringSlice(text, 1, undefined) : text;
  }

  [inspectSymbol](): string {
    return `TextDecoder { encoding: '${this.#encoding}', fatal: ${this.#fatal}, ignoreBOM: ${this.#ignoreBOM} }`;
  }
}

defineGlobal("TextEncoder", TextEncoder);
defineToStringTag(TextEncoder.prototype, "TextEncoder");
defineGlobal("TextDecoder", TextDecoder);
defineToStringTag(TextDecoder.prototype, "TextDecoder");
