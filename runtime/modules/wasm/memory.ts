import { extendBuffer } from "native:app/wasm";
import { checkLimits, checkRange } from "./traps";

const pageSize = 0x10000;

/** In pages of 64 KB. */
export interface MemoryLimits {
  readonly initial: number;
  readonly maximum?: number;
}

/** A module's linear memory. Make one only for a module that imports its memory. */
export class Memory {
  /** It grows with the memory. A view of it stays good, and keeps its length. */
  readonly buffer: ArrayBuffer;
  /** A view of all of it, which is replaced when it grows. */
  bytes: Uint8Array<ArrayBuffer>;
  readonly maximum: number | undefined;

  constructor({ initial, maximum }: MemoryLimits) {
    this.buffer = new ArrayBuffer(initial * pageSize);
    this.bytes = new Uint8Array(this.buffer);
    this.maximum = maximum;
  }

  get pages(): number {
    return (this.bytes.length + pageSize - 1) >> 16;
  }

  /** Gives the pages that it had before. */
  grow(pages: number): number {
    const before = pages >= 0 ? this.tryGrow(Math.floor(pages)) : -1;
    if (before < 0) throw new RangeError(`The memory cannot grow by ${pages} pages`);
    return before;
  }

  /** @internal Gives -1 if it cannot. */
  tryGrow(pages: number): number {
    const before = this.pages;
    return pages === 0 || this.reserve((before + pages) * pageSize, false) ? before : -1;
  }

  /** @internal Grows to at least `size` bytes. If it cannot, it throws or gives false. */
  reserve(size: number, required: boolean): boolean {
    if (size <= this.bytes.length) return true;
    const limit = (this.maximum ?? Infinity) * pageSize;
    if (size <= limit && size < 2 ** 32 && extendBuffer(this.bytes, size)) {
      this.bytes = new Uint8Array(this.buffer);
      return true;
    }
    if (!required) return false;
    const reason = size > limit ? `its limit is ${limit}` : "the heap has no room for them";
    throw new RangeError(`Out of memory: the module needs ${size} bytes, and ${reason}`);
  }

  /** @internal A segment is a string with seven of its bits in each character. */
  init(segment: string, to: number, from: number, count: number): void {
    const { bytes } = this;
    checkRange("Memory", to, count, bytes.length);
    checkRange("Memory", from, count, (segment.length * 7) >> 3);
    let shift = from % 7;
    let character = from + (from - shift) / 7;
    for (let at = to, end = to + count; at < end; at++) {
      bytes[at] = (segment.charCodeAt(character) | (segment.charCodeAt(++character) << 7)) >> shift;
      if (++shift === 7) {
        shift = 0;
        character++;
      }
    }
  }
}

export function importMemory(value: unknown, name: string, initial: number, maximum: number | undefined): Memory {
  if (!(value instanceof Memory)) throw new TypeError(`The import ${name} must be a Memory from chipscript/wasm`);
  checkLimits(name, value.pages, value.maximum, initial, maximum);
  return value;
}
