// LZ4's block format, for inputs under 64 KB.

const minMatch = 4;
/** The format wants the last five bytes as literals, and no match that starts within the last twelve. */
const lastLiterals = 5;
const lastMatchMargin = 12;
const hashBits = 7;

/** Writes the part of a length that its four bits in the token do not hold. */
function putLength(output: Uint8Array, at: number, length: number): number {
  let next = at;
  for (let rest = length - 15; rest >= 0; rest -= 255) output[next++] = Math.min(rest, 255);
  return next;
}

/** Gives undefined if the result would be no smaller. */
export function compressBlock(input: Uint8Array): Uint8Array | undefined {
  // Writes past the end are ignored, and show in `written`.
  const output = new Uint8Array(input.length);
  const lastSeen = new Uint16Array(1 << hashBits);
  let written = 0;
  let anchor = 0;
  const putLiterals = (end: number, matchCode: number): void => {
    output[written] = (Math.min(end - anchor, 15) << 4) | Math.min(matchCode, 15);
    written = putLength(output, written + 1, end - anchor);
    while (anchor < end) output[written++] = input[anchor++] as number;
  };
  for (let at = 0; at <= input.length - lastMatchMargin; ) {
    let word = 0;
    for (let index = 0; index < minMatch; index++) word = (word << 8) | (input[at + index] as number);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - hashBits);
    const candidate = lastSeen[slot] as number;
    lastSeen[slot] = at;
    const limit = candidate < at ? input.length - lastLiterals - at : 0;
    let length = 0;
    while (length < limit && input[candidate + length] === input[at + length]) length++;
    if (length < minMatch) {
      at++;
      continue;
    }
    putLiterals(at, length - minMatch);
    output[written++] = at - candidate;
    output[written++] = (at - candidate) >> 8;
    written = putLength(output, written, length - minMatch);
    at += length;
    anchor = at;
  }
  putLiterals(input.length, 0);
  return written < input.length ? output.subarray(0, written) : undefined;
}

/** Throws unless the block is well formed and gives exactly `size` bytes. */
export function decompressBlock(block: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let read = 0;
  let written = 0;
  const check = (holds: boolean): void => {
    if (!holds) throw new RangeError("The LZ4 block is damaged");
  };
  const byte = (): number => {
    check(read < block.length);
    return block[read++] as number;
  };
  const fullLength = (code: number): number => {
    let length = code;
    for (let more = code === 15 ? 255 : 0; more === 255; length += more) more = byte();
    return length;
  };
  for (;;) {
    const token = byte();
    const literalsEnd = written + fullLength(token >> 4);
    check(literalsEnd <= size);
    while (written < literalsEnd) output[written++] = byte();
    if (read === block.length) break;
    const distance = byte() | (byte() << 8);
    const matchEnd = written + fullLength(token & 15) + minMatch;
    check(distance > 0 && distance <= written && matchEnd <= size);
    for (; written < matchEnd; written++) output[written] = output[written - distance] as number;
  }
  check(written === size);
  return output;
}
