// 64-bit integers, on a device without BigInt.

/** The low and the high 32 bits, each unsigned. */
export type Words = readonly [low: number, high: number];

/** A function that is called with this as its receiver gives its 64-bit integers as words. */
export const inWords = {};

/**
 * An imported WebAssembly function that gives its 64-bit results as `[low, high]`. Otherwise each is the nearest
 * number, which is exact up to 2^53.
 */
export function exact<Args extends unknown[], Result>(
  wasmFunction: (...args: Args) => Result,
): (...args: Args) => Result extends number ? Words : { [Index in keyof Result]: number | Words } {
  return (...args) => wasmFunction.apply(inWords, args) as never;
}

export function lowWord(value: number | Words): number {
  return (typeof value === "object" ? value[0] : value) | 0;
}

export function highWord(value: number | Words): number {
  return (typeof value === "object" ? value[1] : Math.floor(Math.trunc(value) / 2 ** 32)) | 0;
}

export function fromWords(low: number, high: number, signed: boolean, receiver: unknown): number | Words {
  return receiver === inWords ? [low >>> 0, high >>> 0] : (signed ? high : high >>> 0) * 2 ** 32 + (low >>> 0);
}
