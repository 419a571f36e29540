// Bulk work on arrays whose elements are in one vector. Each says how it declines any other value, which is then left
// to the general algorithm in TypeScript.
import type { Int } from "../types";

/** A plain array of `length` holes, with room for them all if that is modest. Throws for an invalid length. */
export declare function arrayWithRoom(length: unknown): unknown[];
/** Adds `items` at the end, and gives the new length. Declines with -1. */
export declare function arrayPush(array: unknown, items: unknown[]): Int;
/** Takes out the first or the last element. Declines with the hole. */
export declare function arrayTake(array: unknown, first: boolean): unknown;
/** Puts the elements of `items` in the place of `count` elements. Declines with false. */
export declare function arraySplice(array: unknown, start: Int, count: Int, items: unknown): boolean;
/** A plain array with that range. Declines with undefined. */
export declare function arraySlice(array: unknown, start: Int, end: Int): unknown[] | undefined;
/** The first match from that position on, or -1. With `sameValueZero` it compares as `includes` does. Declines with -2. */
export declare function arraySearch(array: unknown, value: unknown, from: unknown, sameValueZero: boolean): Int;
/** These two decline with false. */
export declare function arrayFill(array: unknown, value: unknown, from: unknown, to: unknown): boolean;
export declare function arrayReverse(array: unknown): boolean;
/** Moves an element down to `to`, and those between up by one. For typed arrays and the library's own arrays. */
export declare function arrayMoveDown(array: object, from: Int, to: Int): void;

/** True of a plain array, as long as no program has changed Array, its prototype or that of its iterators. */
export declare function isPristine(value: unknown): boolean;
/** These three are the whole method, for such an array and simple arguments. They decline with undefined. */
export declare function quickSlice(array: unknown, from: unknown, to: unknown): unknown;
export declare function quickSplice(array: unknown, args: unknown[]): unknown;
export declare function quickConcat(array: unknown, args: unknown[]): unknown;
/** Adds to `array` what iterating over `items` would give. Declines with false. */
export declare function quickSpread(array: unknown, items: unknown): boolean;
/** Sorts a modest typed array, or array of strings, as `sort` does without a comparer. Declines with false. */
export declare function quickSort(array: unknown): boolean;
/**
 * The enumerable keys (0), values (1) or entries (2) of an ordinary object, if none of its enumerable properties is an
 * accessor, an index or a symbol. Declines with undefined.
 */
export declare function quickProperties(object: unknown, part: Int): unknown[] | undefined;
