import type { TypedArray, Uint } from "../types";

/** Lengthens the buffer behind `view` with zeros, without a copy, so every view of it stays good. False if there is no room. */
export declare function extendBuffer(view: Uint8Array, size: Uint): boolean;

// These work on all of the buffer behind `memory`. Out of its bounds they write nothing, and throw a RangeError.
export declare function memoryCopy(memory: Uint8Array, to: Uint, from: Uint, count: Uint): void;
export declare function memoryFill(memory: Uint8Array, to: Uint, byte: Uint, count: Uint): void;
/** Copies the bytes of `array` to `address`, or else from there. */
export declare function memoryTransfer(memory: Uint8Array, address: Uint, array: TypedArray, inward: boolean): void;
