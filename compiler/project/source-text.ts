import { isUtf8 } from "node:buffer";
import { UserError } from "../user-error.js";
import { displayPath, isInstalled } from "./paths.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32";

function detectEncoding(bytes: Uint8Array): Encoding {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (second !== undefined && third === 0 && fourth === 0)) return "utf-32";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Source text starts with an ASCII character, so a zero beside it shows UTF-16 that has no mark.
  if (second === 0) return "utf-16le";
  return first === 0 ? "utf-16be" : "utf-8";
}

function firstInvalidLine(bytes: Uint8Array): number {
  const lines = Buffer.from(bytes)
    .toString("latin1")
    .split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page is refused, not guessed. */
export function decodeSource(bytes: Uint8Array, path: string): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32") {
    throw new UserError(`${displayPath(path)} is UTF-32, or is not text. Save it as UTF-8.`);
  }
  // A package's file is not the user's to mend, so it is read as Node reads it.
  if (encoding === "utf-8" && !isUtf8(bytes) && !isInstalled(path)) {
    throw new UserError(
      `${displayPath(path)}:${firstInvalidLine(bytes)} is not valid UTF-8, and the file does not say which encoding ` +
        "it has (Windows-1252, perhaps). Save it as UTF-8.",
    );
  }
  if (encoding !== "utf-8" && bytes.length % 2 !== 0) {
    throw new UserError(`${displayPath(path)} starts as UTF-16, but has an odd number of bytes. Save it as UTF-8.`);
  }
  return encoding === "utf-16be"
    ? new TextDecoder("utf-16le").decode(Buffer.from(bytes).swap16())
    : new TextDecoder(encoding).decode(bytes);
}
