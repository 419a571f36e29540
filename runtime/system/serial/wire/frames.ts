/** zlib's CRC-32: a native on the device, and JavaScript on the PC. */
export type Checksum = (bytes: Uint8Array) => number;

export const frameHeaderSize = 14;
/** The magic, the version and the flags. */
const frameStart = "WMUX\x01\x00";
const lengthOffset = 6;
const checksumOffset = 10;

export function encodeFrame(payload: Uint8Array, checksum: Checksum): Uint8Array {
  const frame = new Uint8Array(frameHeaderSize + payload.length);
  const crc = checksum(payload);
  for (let index = 0; index < frameStart.length; index++) frame[index] = frameStart.charCodeAt(index);
  for (let index = 0; index < 4; index++) {
    frame[lengthOffset + index] = payload.length >>> (index * 8);
    frame[checksumOffset + index] = crc >>> (index * 8);
  }
  frame.set(payload, frameHeaderSize);
  return frame;
}

/** The bytes are only lent. */
export interface FrameListener {
  text(bytes: Uint8Array): void;
  frame(payload: Uint8Array): void;
  dropped(): void;
}

/** Splits a stream into frames and the text between them, within one fixed buffer. */
export class FrameReader {
  /** The caller puts new input at `filled`, and calls `took`. There is always room for a byte. */
  readonly buffer: Uint8Array;
  filled = 0;
  /** How many bytes at the buffer's start belong to a dropped frame, and so are not text. */
  private spoilt = 0;

  constructor(
    maxPayload: number,
    private readonly checksum: Checksum,
    private readonly listener: FrameListener,
  ) {
    this.buffer = new Uint8Array(frameHeaderSize + maxPayload);
  }

  took(count: number): void {
    this.filled += count;
    for (;;) {
      const start = this.findStart();
      if (start > this.spoilt) this.listener.text(this.buffer.subarray(this.spoilt, start));
      this.discard(start);
      if (this.filled < frameHeaderSize) return;
      const end = frameHeaderSize + this.word(lengthOffset);
      if (end > this.buffer.length) {
        this.drop(frameHeaderSize);
        continue;
      }
      if (end > this.filled) return;
      const payload = this.buffer.subarray(frameHeaderSize, end);
      if (this.checksum(payload) === this.word(checksumOffset)) {
        this.listener.frame(payload);
        this.discard(end);
        this.spoilt = 0;
      } else this.drop(end);
    }
  }

  get isWithinFrame(): boolean {
    return this.filled >= frameStart.length;
  }

  /** After a silence: a frame that was begun will not be finished, and must not swallow what follows. */
  giveUpWaiting(): void {
    while (this.isWithinFrame) {
      this.drop(this.filled);
      this.took(0);
    }
  }

  /** Only the first byte goes, since a wrong length may have taken in frames that are whole. */
  private drop(extent: number): void {
    this.listener.dropped();
    this.spoilt = Math.max(this.spoilt, extent);
    this.discard(1);
  }

  private discard(count: number): void {
    this.buffer.copyWithin(0, count, this.filled);
    this.filled -= count;
    this.spoilt = Math.max(0, this.spoilt - count);
  }

  /** Where the first frame starts, or may turn out to. */
  private findStart(): number {
    for (let start = 0; start < this.filled; start++) {
      const length = Math.min(frameStart.length, this.filled - start);
      let matched = 0;
      while (matched < length && this.buffer[start + matched] === frameStart.charCodeAt(matched)) matched++;
      if (matched === length) return start;
    }
    return this.filled;
  }

  private word(at: number): number {
    let word = 0;
    for (let index = 3; index >= 0; index--) word = (word << 8) | (this.buffer[at + index] as number);
    return word >>> 0;
  }
}
