// Typed arrays and the bytes under them. `element` is a number of `classOf`.
import type { Bytes, Int, TypedArray, Uint } from "../types";

export declare function elementSize(element: Int): Int;
export declare function typedArrayLength(array: TypedArray): Int;
export declare function typedArrayBytes(array: TypedArray): Bytes;
export declare function typedArrayOffset(array: TypedArray): Int;
/** Undefined until `typedArraySetBuffer`. */
export declare function typedArrayBuffer(array: TypedArray): unknown;
export declare function typedArraySetBuffer(array: TypedArray, buffer: object): void;
export declare function typedArrayFill(array: TypedArray, value: number, start: Uint, end: Uint): void;
/** Converts between kinds of element. The ranges may overlap only if the kinds are the same. */
export declare function typedArrayCopy(
  target: TypedArray,
  at: Uint,
  source: TypedArray,
  start: Uint,
  count: Uint,
): void;

/** DataView's accesses, within the bytes of `view`. `offset` is any number: these two truncate and check it. */
export declare function viewLoad(view: TypedArray, offset: unknown, element: Int, littleEndian: boolean): number;
export declare function viewStore(
  view: TypedArray,
  offset: unknown,
  element: Int,
  littleEndian: boolean,
  value: number,
): void;

/** The whole of `subarray` (with `share`) or `slice`, for simple arguments. Declines with undefined. */
export declare function quickTypedRange(
  array: unknown,
  from: unknown,
  to: unknown,
  share: boolean,
): TypedArray | undefined;
