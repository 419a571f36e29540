// Math's functions. Those that take `unknown` want a number, and leave a small integer alone without converting it.
import type { Int } from "../types";

/** `direction`: 0 floor, 1 ceil, 2 trunc, 3 round. */
export declare function mathRound(direction: Int, value: unknown): unknown;
/** By its position in the list in native/vm/library/math.c. */
export declare function mathApply(index: Int, value: number): number;
export declare function mathAtan2(y: number, x: number): number;
export declare function mathClz32(value: Int): Int;
