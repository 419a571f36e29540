// The formats of `getAt` and `setAt`: "u16", "i32", "f32", or fixed point such as "u22.10". All are little-endian.

interface NumberFormat {
  readonly kind: string;
  readonly size: number;
  /** What a value is multiplied by when it is stored. */
  readonly scale: number;
}

export function parseFormat(name: string): NumberFormat {
  const [whole, fraction = 0] = name.slice(1).split(".").map(Number);
  const [kind, bits] = [name[0], whole + fraction];
  const sizes = kind === "f" && fraction === 0 ? [32, 64] : kind === "u" || kind === "i" ? [8, 16, 32, 64] : [];
  if (sizes.includes(bits)) return { kind, size: bits / 8, scale: 2 ** fraction };
  throw new RangeError(`A number's format is like "u8", "i32", "f64" or "u22.10", not "${name}"`);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readNumber(bytes: Uint8Array, offset: number, { kind, size, scale }: NumberFormat): number {
  if (kind === "f") return size === 4 ? viewOf(bytes).getFloat32(offset, true) : viewOf(bytes).getFloat64(offset, true);
  const top = bytes[offset + size - 1];
  let value = kind === "i" && top >= 128 ? top - 256 : top;
  for (let index = size - 2; index >= 0; index--) value = value * 256 + bytes[offset + index];
  return value / scale;
}

/** An integer is rounded, and stops at the ends of its range. */
export function writeNumber(bytes: Uint8Array, offset: number, format: NumberFormat, value: number): void {
  const { kind, size, scale } = format;
  if (kind === "f") {
    viewOf(bytes)[size === 4 ? "setFloat32" : "setFloat64"](offset, value, true);
    return;
  }
  const limit = 2 ** (size * 8 - (kind === "i" ? 1 : 0));
  const least = kind === "i" ? -limit : 0;
  let rest = Math.trunc(value * scale + 0.5);
  if (rest >= limit) {
    // By bytes, because a double cannot hold the largest 64-bit integer.
    bytes.fill(0xff, offset, offset + size);
    if (kind === "i") bytes[offset + size - 1] = 0x7f;
    return;
  }
  if (Number.isInteger(value * scale)) rest = value * scale;
  if (!(rest >= least)) rest = least;
  for (let index = 0; index < size; index++) {
    bytes[offset + index] = rest;
    rest = Math.floor(rest / 256);
  }
}
