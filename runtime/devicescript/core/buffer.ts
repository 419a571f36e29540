import { parseFormat, readNumber, writeNumber } from "./number-formats";

type Encoding = "utf-8" | "utf8" | "hex";

/** Without Uint8Array's static side, whose `from` takes other arguments. */
const Bytes: new (contents: number | ArrayLike<number>) => Uint8Array<ArrayBuffer> = Uint8Array;

function isHex(encoding: Encoding = "utf8"): boolean {
  if (encoding === "hex" || encoding === "utf8" || encoding === "utf-8") return encoding === "hex";
  throw new TypeError(`Unknown encoding: ${encoding}`);
}

/** Skips white space, and ends at the first pair that is not hex. */
function decodeHex(text: string): Buffer {
  const bytes = new Buffer(text.length >> 1);
  let count = 0;
  let high = -1;
  for (const character of text) {
    if (character <= " ") continue;
    const digit = Number.parseInt(character, 16);
    if (Number.isNaN(digit)) break;
    if (high >= 0) bytes[count++] = (high << 4) | digit;
    high = high < 0 ? digit : -1;
  }
  return count === bytes.length ? bytes : bytes.slice(0, count);
}

/** DeviceScript's Buffer, which is not Node's. Here it is a Uint8Array too, so Chipscript's modules take it. */
export class Buffer extends Bytes {
  static alloc(size: number): Buffer {
    return new Buffer(size);
  }

  static from(data: string, encoding?: Encoding): Buffer;
  static from(data: Uint8Array | readonly number[]): Buffer;
  static from(data: string | Uint8Array | readonly number[], encoding?: Encoding): Buffer {
    if (typeof data === "string") return isHex(encoding) ? decodeHex(data) : new Buffer(new TextEncoder().encode(data));
    if (data instanceof Uint8Array || Array.isArray(data)) return new Buffer(data);
    throw new TypeError("Expecting string, buffer or array");
  }

  static concat(...buffers: Uint8Array[]): Buffer {
    const whole = new Buffer(buffers.reduce((size, { length }) => size + length, 0));
    let offset = 0;
    for (const buffer of buffers) {
      whole.set(buffer, offset);
      offset += buffer.length;
    }
    return whole;
  }

  concat(other: Uint8Array): Buffer {
    return Buffer.concat(this, other);
  }

  /** A copy. */
  override slice(from?: number, to?: number): Buffer {
    return super.slice(from, to) as Buffer;
  }

  /** DeviceScript has this only for the buffer of a Jacdac packet. */
  setLength(_length: number): void {
    throw new TypeError("A Buffer's length is fixed. Use slice or concat");
  }

  /** `format` is like "u8", "i32", "f64" or "u22.10". Past the end the result is undefined. */
  getAt(offset: number, format: string): number {
    const parsed = parseFormat(format);
    return this.#holds(offset, parsed.size) ? readNumber(this, offset, parsed) : (undefined as never);
  }

  /** An integer is rounded, and stops at the ends of its range. */
  setAt(offset: number, format: string, value: number): void {
    const parsed = parseFormat(format);
    if (!this.#holds(offset, parsed.size)) throw new RangeError("buffer store out of range");
    writeNumber(this, offset, parsed, value);
  }

  /** Copies as many of `length` bytes as there are, and as fit. */
  blitAt(offset: number, source: Uint8Array | string, sourceOffset: number, length: number): void {
    if (sourceOffset < 0 || !this.#holds(offset, 1)) return;
    const bytes = typeof source === "string" ? Buffer.from(source) : source;
    super.set(bytes.subarray(sourceOffset, sourceOffset + Math.min(length >>> 0, this.length - offset)), offset);
  }

  fillAt(offset: number, length: number, value: number): void {
    if (offset >= 0) this.fill(value, offset, offset + (length >>> 0));
  }

  /** Copies as much as fits. */
  override set(source: ArrayLike<number>, offset = 0): void {
    this.blitAt(offset, source instanceof Uint8Array ? source : new Buffer(source), 0, source.length);
  }

  /** Searches from `start` up to `end`. With a negative `end`, it searches down from `-end`. */
  override indexOf(byte: number, start = 0, end: number = this.length): number {
    const from = Math.max(start, 0);
    const part = this.subarray(0, Math.abs(end));
    const index = end < 0 ? super.lastIndexOf.call(part, byte) : super.indexOf.call(part, byte, from);
    return index >= from ? index : -1;
  }

  override lastIndexOf(byte: number, start = 0, end: number = this.length): number {
    return this.indexOf(byte, start, -end);
  }

  /** Moves the bytes between `from` and `to` to the left, round the ends. */
  rotate(shift: number, from = 0, to: number = this.length): void {
    if (from < 0 || from > to || to > this.length) throw new RangeError("invalid rotation range");
    const size = to - from;
    const moved = ((shift % size) + size) % size;
    if (!moved) return;
    const head = this.slice(from, from + moved);
    this.copyWithin(from, from + moved, to);
    this.set(head, to - moved);
  }

  /** Bit 0 is the lowest of the first byte. */
  getBit(index: number): boolean {
    return ((this[index >> 3] >> (index & 7)) & 1) === 1;
  }

  setBit(index: number, isOn: boolean): void {
    const offset = index >> 3;
    if (!this.#holds(offset, 1)) throw new RangeError(`buffer write at ${offset}, len=${this.length}`);
    this[offset] = isOn ? this[offset] | (1 << (index & 7)) : this[offset] & ~(1 << (index & 7));
  }

  readUInt16LE(offset: number): number {
    return this.getAt(offset, "u16");
  }

  readUInt16BE(offset: number): number {
    return (this[offset] << 8) | this[offset + 1];
  }

  readUInt32LE(offset: number): number {
    return this.getAt(offset, "u32");
  }

  readUInt32BE(offset: number): number {
    return this.readUInt16BE(offset) * 0x10000 + this.readUInt16BE(offset + 2);
  }

  override toString(encoding?: Encoding): string {
    if (!isHex(encoding)) return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this);
    return this.reduce((text, byte) => text + byte.toString(16).padStart(2, "0"), "");
  }

  #holds(offset: number, size: number): boolean {
    return offset >= 0 && offset + size <= this.length;
  }
}

/** A tag for templates, as in hex`01 ff`. A line may end in a comment. */
export function hex(literal: readonly string[], ...values: unknown[]): Buffer {
  const lines = String.raw({ raw: literal }, ...values).split("\n");
  const text = lines.map((line) => line.split("//", 1)[0]).join("\n");
  const bytes = decodeHex(text);
  let digits = 0;
  for (const character of text) if (character > " ") digits++;
  if (bytes.length * 2 === digits) return bytes;
  throw new SyntaxError(`hex takes pairs of hex digits, not "${text}"`);
}
