// The ways in which typed arrays come to be.
import { elementSize, typedArrayCopy, typedArrayLength } from "native:core/binary";
import { bytesSize, classOf } from "native:core/object";
import { isConstructor } from "native:core/runtime";
import { append, construct } from "native:intrinsics";
import type { TypedArray } from "native:types";
import { getMethod, isObject, quote, speciesConstructor } from "../core/convert";
import { iteratorSymbol } from "../core/symbols";
import { rangeError, typeError } from "../core/throw";
import { iterableFrom } from "./array";
import {
  allocateTypedArray,
  bytesOfBuffer,
  isArrayBuffer,
  isTypedArray,
  toIndex,
  uint8Class,
  viewOfBuffer,
} from "./binary";
import { type List, lengthOf, toList } from "./lists";

/** In the order of `classOf`. */
// biome-ignore format: a table
export const elementNames = ["Uint8", "Uint8Clamped", "Int8", "Uint16", "Int16", "Uint32", "Int32", "Float32", "Float64"];
/** In the same order. Filled at build time. */
export const typedConstructors: { prototype: object }[] = [];

export function typedArrayName(value: unknown): string | undefined {
  return isTypedArray(value) ? `${elementNames[classOf(value) - uint8Class]}Array` : undefined;
}

export function requireTypedArray(value: unknown): TypedArray {
  if (isTypedArray(value)) return value;
  throw typeError("this is not a typed array.");
}

export function defaultConstructor(array: TypedArray): { prototype: object } {
  return typedConstructors[classOf(array) - uint8Class] as { prototype: object };
}

/** TypedArrayCreateSameType, with the same elements. */
export function duplicate(array: TypedArray): TypedArray {
  return createFrom(classOf(array), defaultConstructor(array).prototype, array, undefined, undefined);
}

/** The items of an iterable, or an array-like as it is. */
export function collect(source: unknown): List {
  const method = getMethod(source, iteratorSymbol);
  if (method === undefined) return toList(source);
  const items: unknown[] = [];
  for (const item of iterableFrom(source, method)) append(items, item);
  return items as unknown as List;
}

function viewOver(element: number, prototype: object, buffer: object, byteOffset: unknown, count: unknown): TypedArray {
  const size = elementSize(element);
  const outside = " is outside the bounds of the buffer";
  const offset = toIndex(byteOffset, "Start offset ", outside);
  const total = bytesSize(bytesOfBuffer(buffer));
  const misaligned = offset % size ? "start offset" : count === undefined && total % size ? "byte length" : undefined;
  if (misaligned !== undefined) {
    throw rangeError(`${misaligned} of ${elementNames[element - uint8Class]}Array should be a multiple of ${size}`);
  }
  if (count === undefined && offset > total) throw rangeError(`Start offset ${offset}${outside}`);
  const length = count === undefined ? (total - offset) / size : toIndex(count, "Invalid typed array length: ", "");
  if (offset + length * size > total) throw rangeError(`Invalid typed array length: ${length}`);
  return viewOfBuffer(element, prototype, buffer, offset, length);
}

/** What each of the constructors does. */
export function createFrom(
  element: number,
  prototype: object,
  source: unknown,
  offset: unknown,
  count: unknown,
): TypedArray {
  if (!isObject(source))
    return allocateTypedArray(element, prototype, toIndex(source, "Invalid typed array length: ", ""));
  if (isArrayBuffer(source)) return viewOver(element, prototype, source, offset, count);
  if (isTypedArray(source)) {
    const copy = allocateTypedArray(element, prototype, typedArrayLength(source));
    typedArrayCopy(copy, 0, source, 0, typedArrayLength(source));
    return copy;
  }
  const items = collect(source);
  const length = lengthOf(items);
  const array = allocateTypedArray(element, prototype, length);
  for (let index = 0; index < length; index++) array[index] = items[index] as number;
  return array;
}

/** TypedArrayCreate, for a length. */
export function createWith(maker: unknown, length: number): TypedArray {
  if (!isConstructor(maker)) throw typeError(`${quote(maker)} is not a constructor`);
  const array = requireTypedArray(construct(maker, maker, [length]));
  if (typedArrayLength(array) < length)
    throw typeError("Derived TypedArray constructor created an array which was too small");
  return array;
}

/** TypedArraySpeciesCreate, for a length. */
export function createTypedLike(array: TypedArray, length: number): TypedArray {
  const usual = defaultConstructor(array);
  const maker = speciesConstructor(array, usual);
  return maker === usual ? allocateTypedArray(classOf(array), usual.prototype, length) : createWith(maker, length);
}
