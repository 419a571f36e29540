// SHA-256 (FIPS 180-4). A client needs it once for each connection, so it is small rather than quick.

/** The first 32 bits of the fractions of the roots of the first primes. */
function rootFractions(count: number, root: (value: number) => number): Int32Array {
  const words = new Int32Array(count);
  for (let found = 0, number = 2; found < count; number++) {
    let divisor = 2;
    while (number % divisor !== 0) divisor++;
    if (divisor === number) words[found++] = (root(number) % 1) * 2 ** 32;
  }
  return words;
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

function compress(hash: Int32Array, block: DataView, start: number, constants: Int32Array): void {
  const schedule = new Int32Array(64);
  const state = hash.slice();
  for (let round = 0; round < 64; round++) {
    const early = schedule[round - 15] ?? 0;
    const late = schedule[round - 2] ?? 0;
    const mixed =
      (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) + (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
    schedule[round] =
      round < 16 ? block.getInt32(start + round * 4) : mixed + (schedule[round - 16] ?? 0) + (schedule[round - 7] ?? 0);
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = state;
    const first =
      h +
      (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
      ((e & f) ^ (~e & g)) +
      (constants[round] ?? 0) +
      (schedule[round] ?? 0);
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    state.set([first + second, a, b, c, d + first, e, f, g]);
  }
  for (let index = 0; index < 8; index++) hash[index] = (hash[index] ?? 0) + (state[index] ?? 0);
}

export function sha256Hex(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array((bytes.length + 72) & -64);
  const view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  view.setUint32(padded.length - 4, bytes.length * 8);
  const hash = rootFractions(8, Math.sqrt);
  const constants = rootFractions(64, Math.cbrt);
  for (let start = 0; start < padded.length; start += 64) compress(hash, view, start, constants);
  return Array.from(hash, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
