// Numbers to text and back.
import type { Uint } from "../types";

/** Undefined from 1e21 on, and for NaN. */
export declare function numberToFixed(value: number, places: Uint): string | undefined;
/** toExponential or toPrecision, with `count` digits or, for 0, as many as it takes. Undefined unless finite. */
export declare function numberToDigits(value: number, count: Uint, exponential: boolean): string | undefined;
export declare function integerToString(value: Uint, radix: Uint): string;
/** The distance from a positive number to the next. */
export declare function numberGap(value: number): number;
export declare function parseDecimal(text: string): number;
/** Gives a number, which needs no floating point if it is small. */
export declare function parseInteger(text: string, radix: Uint): unknown;
