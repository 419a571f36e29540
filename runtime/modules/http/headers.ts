import { HttpError } from "./error";
import { carriageReturn, lineFeed } from "./syntax";

export interface HeaderLimits {
  /** The headers to keep, in lower case. The others pass by without taking memory. */
  readonly names: readonly string[];
  /** If given, it gets every header, and all count as kept. The value's bytes are only lent. */
  readonly each?: (name: string, value: Uint8Array) => void;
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
const lineStep = 96;
const noBytes = new Uint8Array(0);

/** Reads a block of headers, up to its empty line, from pieces that may be split at any byte. */
export class HeaderParser {
  firstLine = "";
  private readonly limits: HeaderLimits;
  private readonly values: (string | undefined)[];
  private reading: Reading;
  private line = noBytes;
  private lineLength = 0;
  private header = 0;
  private name = "";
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

  /** Frees the memory of the headers, and of the first line. */
  forget(): void {
    this.firstLine = "";
    this.values.fill(undefined);
  }

  private take(byte: number): void {
    if (this.reading !== Reading.Name) {
      // A byte that is not UTF-8 is decoded to three.
      this.keep(byte < 128 ? 1 : 3);
      this.append(byte);
    } else if (byte === colon && this.lineLength > 0) {
      const name = this.takeText().toLowerCase();
      this.header = this.limits.names.indexOf(name);
      this.reading = this.header < 0 && !this.limits.each ? Reading.Ignored : Reading.Value;
      if (this.limits.each) this.name = name;
    } else if (byte <= space || byte > 126 || byte === colon) {
      throw new HttpError(400, "A header's name is malformed.");
    } else if (this.limits.each) {
      this.keep(1);
      this.append(byte);
    } else if (this.lineLength < maxNameLength) {
      this.append(byte);
    }
  }

  private keep(bytes: number): void {
    this.kept += bytes;
    if (this.kept > this.limits.keptBytes) throw this.tooLong(this.limits.keptBytes);
  }

  /** Grows in even steps: doubling would let a client that says little hold much. */
  private append(byte: number): void {
    if (this.lineLength === this.line.length) {
      const grown = new Uint8Array(this.lineLength + lineStep);
      grown.set(this.line);
      this.line = grown;
    }
    this.line[this.lineLength++] = byte;
  }

  private takeText(): string {
    const text = new TextDecoder().decode(this.line.subarray(0, this.lineLength));
    this.lineLength = 0;
    if (this.line.length > lineStep) this.line = noBytes;
    return text;
  }

  private endLine(): void {
    if (this.reading === Reading.Name) {
      if (this.lineLength > 0) throw new HttpError(400, "A header has no colon.");
      this.reading = Reading.Done;
      this.line = noBytes;
      return;
    }
    if (this.reading === Reading.FirstLine) {
      if (this.lineLength === 0) return;
      this.firstLine = this.takeText();
    } else if (this.reading === Reading.Value) {
      const before = this.values[this.header];
      this.limits.each?.(this.name, this.line.subarray(0, this.lineLength));
      if (this.header < 0) this.lineLength = 0;
      const value = this.takeText().trim();
      if (this.header >= 0) this.values[this.header] = before === undefined ? value : `${before}, ${value}`;
      this.keep(2);
    }
    this.reading = Reading.Name;
  }

  private tooLong(limit: number): HttpError {
    return this.reading === Reading.FirstLine
      ? new HttpError(414, `The request's first line is longer than ${limit} bytes.`)
      : new HttpError(431, `The request's headers are longer than ${limit} bytes.`);
  }
}
