// Bulk work on arrays whose elements are in one vector. Each says how it declines any other value, which is then left
// to the general algorithm in TypeScript.
import type { Int } from "../types";

/** A plain array of `length` holes, with room for them all if that is modest. Throws for an invalid length. */
export declare function arrayWithRoom(length: number): unknown[];
/** Adds `items` at the end, and gives the new length. Declines with -1. */
export declare function arrayPush(array: unknown, items: unknown[]): Int;
/** Takes out the first or the last element. Declines with the hole. */
export declare function arrayTake(array: unknown, first: boolean): unknown;
/** Puts the elements of `items` in the place of `count` elements. Declines with false. */
export declare function arraySplice(array: unknown, start: Int, count: Int, items: unknown): boolean;
/** A plain array with that range. Declines with undefined. */
export declare function arraySlice(array: unknown, start: Int, end: Int): unknown[] | undefined;
/** The first match in that range, or -1. With `sameValueZero` it compares as `includes` does. Declines with -2. */
export declare function arraySearch(array: unknown, value: unknown, start: Int, end: Int, sameValueZero: boolean): Int;
/** These two decline with false. */
export declare function arrayFill(array: unknown, value: unknown, start: Int, end: Int): boolean;
export declare function arrayReverse(array: unknown): boolean;
/** Moves an element down to `to`, and those between up by one. For typed arrays and the library's own arrays. */
export declare function arrayMoveDown(array: object, from: Int, to: Int): void;
