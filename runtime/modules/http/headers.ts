import { HttpError } from "./error";
import { carriageReturn, lineFeed } from "./syntax";

export interface HeaderLimits {
  /** The headers to keep, in lower case. The others pass by without taking memory. */
  readonly names: readonly string[];
  /** For the first line and the headers that are kept, together. */
  readonly keptBytes: number;
  readonly totalBytes: number;
}

enum Reading {
  FirstLine,
  Name,
  Value,
  Ignored,
  Done,
}

const colon = 58;
const tab = 9;
const space = 32;
const maxNameLength = 64;

/** Reads a block of headers, up to its empty line, from pieces that may be split at any byte. */
export class HeaderParser {
  firstLine = "";
  private readonly limits: HeaderLimits;
  private readonly values: (string | undefined)[];
  private reading: Reading;
  private text = "";
  private header = 0;
  private afterReturn = false;
  private kept = 0;
  private total = 0;

  constructor(limits: HeaderLimits, hasFirstLine: boolean) {
    this.limits = limits;
    this.values = limits.names.map(() => undefined);
    this.reading = hasFirstLine ? Reading.FirstLine : Reading.Name;
  }

  get done(): boolean {
    return this.reading === Reading.Done;
  }

  /** A header that came several times has its values joined by commas. */
  get(name: string): string | undefined {
    return this.values[this.limits.names.indexOf(name)];
  }

  /** Gives the index of the first byte that it did not need. */
  write(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    while (at < end && this.reading !== Reading.Done) {
      const byte = bytes[at++] as number;
      if (++this.total > this.limits.totalBytes) throw this.tooLong(this.limits.totalBytes);
      if (byte === lineFeed) this.endLine();
      else if (this.afterReturn || (byte < space && byte !== tab && byte !== carriageReturn)) {
        throw new HttpError(400, "The request's head holds a control character.");
      } else if (byte !== carriageReturn && this.reading !== Reading.Ignored) this.take(byte);
      this.afterReturn = byte === carriageReturn;
    }
    return at;
  }

  private take(byte: number): void {
    if (this.reading !== Reading.Name) {
      // Beyond ASCII, a character takes two bytes of the heap.
      this.kept += byte < 128 ? 1 : 2;
      if (this.kept > this.limits.keptBytes) throw this.tooLong(this.limits.keptBytes);
      this.text += String.fromCharCode(byte);
    } else if (byte === colon && this.text !== "") {
      this.header = this.limits.names.indexOf(this.text.toLowerCase());
      this.reading = this.header < 0 ? Reading.Ignored : Reading.Value;
      this.text = "";
    } else if (byte <= space || byte > 126 || byte === colon) {
      throw new HttpError(400, "A header's name is malformed.");
    } else if (this.text.length < maxNameLength) {
      this.text += String.fromCharCode(byte);
    }
  }

  private endLine(): void {
    const { reading, text } = this;
    this.text = "";
    this.reading = Reading.Name;
    if (reading === Reading.FirstLine) {
      this.firstLine = text;
      if (text === "") this.reading = Reading.FirstLine;
    } else if (reading === Reading.Value) {
      const before = this.values[this.header];
      this.values[this.header] = before === undefined ? text.trim() : `${before}, ${text.trim()}`;
      this.kept += 2;
      if (this.kept > this.limits.keptBytes) throw this.tooLong(this.limits.keptBytes);
    } else if (reading === Reading.Name) {
      if (text !== "") throw new HttpError(400, "A header has no colon.");
      this.reading = Reading.Done;
    }
  }

  private tooLong(limit: number): HttpError {
    return this.reading === Reading.FirstLine
      ? new HttpError(414, `The request's first line is longer than ${limit} bytes.`)
      : new HttpError(431, `The request's headers are longer than ${limit} bytes.`);
  }
}
