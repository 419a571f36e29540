import { binaryText } from "../net/bytes";

/** Bytes with the `toString` of Node's Buffer. */
export class Payload extends Uint8Array {
  override toString(encoding: "utf8" | "utf-8" | "latin1" | "hex" | "base64" = "utf8"): string {
    if (encoding === "utf8" || encoding === "utf-8") return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this);
    if (encoding === "hex") return this.reduce((text, byte) => text + byte.toString(16).padStart(2, "0"), "");
    if (encoding === "latin1") return binaryText(this);
    if (encoding === "base64") return btoa(binaryText(this));
    throw new TypeError(`Unknown encoding: ${encoding}`);
  }
}
