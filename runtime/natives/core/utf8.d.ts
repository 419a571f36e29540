// Between strings and UTF-8. Offsets are in bytes, whatever the array's element.
import type { Int, TypedArray, Uint } from "../types";

export declare function utf8Encode(text: string): Uint8Array;
/** Writes the whole characters that fit. Gives the number of bytes written, or of UTF-16 units read. */
export declare function utf8EncodeInto(text: string, destination: Uint8Array, countUnits: boolean): Int;
/** Malformed bytes become U+FFFD or, with `fatal`, make the result undefined. */
export declare function utf8Decode(bytes: TypedArray, start: Uint, end: Uint, fatal: boolean): string | undefined;
/** The size without a last sequence that further bytes could finish. */
export declare function utf8FinishedSize(bytes: TypedArray): Int;
