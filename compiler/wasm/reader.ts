import { type ValueType, WasmError } from "./module.js";

/** The bytes are no module. Validation can usually say why in more detail. */
export class Malformed extends Error {}

const features = {
  simd: "SIMD (v128). Build it without -msimd128 or +simd128",
  threads: "threads (shared memory or atomic instructions). Build it without -matomics, -pthread or +atomics",
  exceptions: "exception handling. Build it with -fno-exceptions or panic=abort",
  tailCalls: "tail calls. Build it without -mtail-call",
  gc: "garbage-collected types (WasmGC) or typed function references",
  memory64: "64-bit memory (memory64). Build it for wasm32",
  memories: "multiple memories",
  pageSizes: "custom page sizes",
  constants: "extended constant expressions. Build it without -mextended-const",
  wideArithmetic: "wide arithmetic. Build it without -mwide-arithmetic",
  components: "the component model. Import the core module instead",
  wasi: "WASI, which needs an operating system. Build it for wasm32-unknown-unknown (clang: --target=wasm32 -nostdlib)",
} as const;

export type Feature = keyof typeof features;

export function unsupported(feature: Feature, where = ""): WasmError {
  return new WasmError(`cannot run on a device${where}: it uses ${features[feature]}.`);
}

const valueTypes = new Map<number, ValueType>([
  [0x7f, "i32"],
  [0x7e, "i64"],
  [0x7d, "f32"],
  [0x7c, "f64"],
  [0x70, "funcref"],
  [0x6f, "externref"],
]);

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The binary format's primitives. It only keeps within the bytes: whether they are valid is checked apart. */
export class Reader {
  constructor(
    private readonly source: Uint8Array,
    public offset = 0,
    readonly end = source.length,
  ) {}

  get atEnd(): boolean {
    return this.offset >= this.end;
  }

  peek(): number {
    if (this.atEnd) throw new Malformed();
    return this.source[this.offset] as number;
  }

  byte(): number {
    const byte = this.peek();
    this.offset++;
    return byte;
  }

  unsigned(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new Malformed();
  }

  signed(): bigint {
    let value = 0n;
    for (let bits = 7; bits <= 70; bits += 7) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << BigInt(bits - 7);
      if (byte < 0x80) return BigInt.asIntN(bits, value);
    }
    throw new Malformed();
  }

  word(): number {
    return this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24);
  }

  /** A reader of as many bytes as the next number says, which this one skips. */
  sized(): Reader {
    const size = this.unsigned();
    if (size > this.end - this.offset) throw new Malformed();
    this.offset += size;
    return new Reader(this.source, this.offset - size, this.offset);
  }

  rest(): Uint8Array {
    return this.source.subarray(this.offset, this.end);
  }

  name(): string {
    return utf8.decode(this.sized().rest());
  }

  list<Item>(item: () => Item): Item[] {
    const count = this.unsigned();
    if (count > this.end - this.offset) throw new Malformed();
    return Array.from({ length: count }, item);
  }

  valueType(): ValueType {
    const code = this.byte();
    const type = valueTypes.get(code);
    if (type) return type;
    if (code === 0x7b) throw unsupported("simd");
    if (code === 0x69 || code === 0x74) throw unsupported("exceptions");
    throw code >= 0x63 && code <= 0x73 ? unsupported("gc") : new Malformed();
  }
}

/** An item that the bytes name by its index. */
export function known<Item>(item: Item | undefined): Item {
  if (item === undefined) throw new Malformed();
  return item;
}
