// Calls that the compiler turns into single instructions. Only the built-ins may import them.
import type { Coroutine } from "./types";

/** CallMethod: `fn.call(receiver, ...args)`, whatever a program has done to `call`. Takes no spread. */
export declare function invoke<Result>(fn: (...args: never[]) => Result, receiver: unknown, ...args: unknown[]): Result;
/** Apply. */
export declare function apply<Result>(fn: (...args: never[]) => Result, receiver: unknown, args: unknown[]): Result;
/** ConstructApply. */
export declare function construct(fn: unknown, newTarget: unknown, args: unknown[]): object;
/** Append: adds to a plain array, whatever a program has done to `push`. */
export declare function append<Item>(array: Item[], item: Item): void;
/** DefineIndex. */
export declare function defineField(object: object, key: PropertyKey, value: unknown): void;
/** GetWithReceiver. */
export declare function getWithReceiver(object: unknown, key: PropertyKey, receiver: unknown): unknown;
/** LoadHole. Keep the result in a `const` or a parameter: a captured or module binding would read as uninitialised. */
export declare function hole(): never;
export declare function isHole(value: unknown): boolean;
/** IterNext. */
export declare function cursorNext(cursor: unknown): unknown;
export declare function resume(coroutine: Coroutine, value: unknown): unknown;
export declare function resumeThrow(coroutine: Coroutine, error: unknown): unknown;
/** RawMultiply. */
export declare function imul(a: number, b: number): number;
