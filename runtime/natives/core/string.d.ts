// Strings. Nothing here calls user code.
import type { Int, Uint } from "../types";

// A position is any number, and is truncated and clamped as by the method of the same name.
export declare function stringUnitAt(text: string, index: number | undefined): number | undefined;
export declare function stringCharAt(text: string, index: number | undefined): string;
export declare function stringCodePointAt(text: string, index: number | undefined): number | undefined;
export declare function stringSlice(text: string, start: number | undefined, end: number | undefined): string;
export declare function stringSubstring(text: string, start: number | undefined, end: number | undefined): string;
export declare function stringIndexOf(text: string, needle: string, from: number | undefined): Int;
export declare function stringLastIndexOf(text: string, needle: string, from: number | undefined): Int;
export declare function stringStartsWith(text: string, needle: string, start: number | undefined): boolean;
export declare function stringEndsWith(text: string, needle: string, end: number | undefined): boolean;
export declare function stringPad(text: string, filler: string, length: number | undefined, atStart: boolean): string;

export declare function stringFromCodePoint(codePoint: Uint): string;
export declare function stringSplit(text: string, separator: string, limit: Uint): string[];
export declare function stringTrim(text: string, start: boolean, end: boolean): string;
/** Undefined unless the array is dense, and holds only strings, numbers, null and undefined. */
export declare function stringJoin(items: unknown[], separator: string): string | undefined;
export declare function stringIsAscii(text: string): boolean;
/** Inserts `replacement` as it is. Does nothing for an empty needle. */
export declare function stringReplace(text: string, needle: string, replacement: string, all: boolean): string;
/** String.fromCharCode, or undefined unless every code is a small integer. */
export declare function stringFromUnits(codes: unknown[]): string | undefined;
