import type { Uint } from "../types";

/** Lengthens the buffer behind `view` with zeros, without a copy, so every view of it stays good. False if there is no room. */
export declare function extendBuffer(view: Uint8Array, size: Uint): boolean;
