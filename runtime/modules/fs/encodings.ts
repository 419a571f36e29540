/** Between text and bytes, as Node's `Buffer` does it. */
import { refuse } from "./arguments";

export type Encoding = "utf8" | "utf-8" | "latin1" | "binary" | "ascii" | "hex" | "base64";

const names = ["utf8", "utf-8", "latin1", "binary", "ascii", "hex", "base64"];

export function checkEncoding(encoding: Encoding): Encoding {
  const name = typeof encoding === "string" ? encoding.toLowerCase() : "";
  if (!names.includes(name)) refuse("ERR_INVALID_ARG_VALUE", "encoding", `one of ${names.join(", ")}`, encoding);
  return (name === "utf-8" ? "utf8" : name) as Encoding;
}

function fromBase64(text: string): string {
  const digits = text
    .replace(/=.*|[^\w+/-]/gs, "")
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  const name = checkEncoding(encoding);
  if (name === "utf8") return new TextEncoder().encode(text);
  const isHex = name === "hex";
  const source = name === "base64" ? fromBase64(text) : text;
  const bytes = new Uint8Array(isHex ? text.search(/[^\da-f]|$/i) >> 1 : source.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = isHex ? Number.parseInt(text.slice(index * 2, index * 2 + 2), 16) : source.charCodeAt(index);
  }
  return bytes;
}

/** `encoding` has been checked. */
export function decode(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "utf8") return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const mask = encoding === "ascii" ? 0x7f : 0xff;
  let text = "";
  for (const byte of bytes) {
    text += encoding === "hex" ? byte.toString(16).padStart(2, "0") : String.fromCharCode(byte & mask);
  }
  return encoding === "base64" ? btoa(text) : text;
}
