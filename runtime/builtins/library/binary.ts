// The internal slots of ArrayBuffer and DataView, and byte views for the rest of the built-ins.
import {
  elementSize,
  typedArrayBuffer,
  typedArrayBytes,
  typedArrayCopy,
  typedArrayLength,
  typedArrayOffset,
  typedArraySetBuffer,
} from "native:core/binary";
import {
  bytesSize,
  classOf,
  createBytes,
  createObject,
  createPrivateName,
  createTypedArray,
  hasProperty,
} from "native:core/object";
import { setRoot } from "native:core/runtime";
import { defineField } from "native:intrinsics";
import type { Bytes, TypedArray } from "native:types";
import { isObject, type Properties, toInteger } from "../core/convert";
import { objectPrototype } from "../core/install";
import { rangeError } from "../core/throw";

/** What `classOf` gives for a Uint8Array. The other typed arrays follow it. */
export const uint8Class = 4;
/** The largest cell. */
const maxByteLength = 0xffffff;

export const arrayBufferPrototype = createObject(objectPrototype, 0);
export const dataViewPrototype = createObject(objectPrototype, 0);
export const typedArrayPrototype = createObject(objectPrototype, 0);
export const uint8ArrayPrototype = createObject(typedArrayPrototype, 0);

setRoot("typedArrayPrototype", typedArrayPrototype);
setRoot("uint8ArrayPrototype", uint8ArrayPrototype);

const bytesKey = createPrivateName("bytes");
/** A DataView keeps a Uint8Array over its range. */
export const windowKey = createPrivateName("window");

export function isTypedArray(value: unknown): value is TypedArray {
  return classOf(value) >= uint8Class;
}

export function isArrayBuffer(value: unknown): boolean {
  return isObject(value) && hasProperty(value, bytesKey);
}

export function isDataView(value: unknown): boolean {
  return isObject(value) && hasProperty(value, windowKey);
}

export function bytesOfBuffer(buffer: unknown): Bytes {
  return (buffer as Properties)[bytesKey] as Bytes;
}

export function allocateBytes(size: number): Bytes {
  if (size > maxByteLength) throw rangeError("Array buffer allocation failed");
  return createBytes(size);
}

export function wrapBytes(bytes: Bytes, prototype: object): object {
  const buffer = createObject(prototype, 1);
  defineField(buffer, bytesKey, bytes);
  return buffer;
}

/** A typed array has no ArrayBuffer until one is asked for. */
export function bufferOf(array: TypedArray): object {
  const known = typedArrayBuffer(array);
  if (known !== undefined) return known as object;
  const buffer = wrapBytes(typedArrayBytes(array), arrayBufferPrototype);
  typedArraySetBuffer(array, buffer);
  return buffer;
}

export function viewOfBuffer(
  element: number,
  prototype: object,
  buffer: object,
  offset: number,
  length: number,
): TypedArray {
  const array = createTypedArray(element, prototype, bytesOfBuffer(buffer), offset, length);
  typedArraySetBuffer(array, buffer);
  return array;
}

export function byteLengthOf(array: TypedArray): number {
  return typedArrayLength(array) * elementSize(classOf(array));
}

export function allocateTypedArray(element: number, prototype: object, length: number): TypedArray {
  return createTypedArray(element, prototype, allocateBytes(length * elementSize(element)), 0, length);
}

/** A range in a typed array of the same kind, for the library's own use. */
export function copyElements(array: TypedArray, start: number, end: number): TypedArray {
  const copy = allocateTypedArray(classOf(array), typedArrayPrototype, end - start);
  typedArrayCopy(copy, 0, array, start, end - start);
  return copy;
}

function byteView(bytes: Bytes, offset: number, length: number): Uint8Array {
  return createTypedArray(uint8Class, uint8ArrayPrototype, bytes, offset, length) as Uint8Array;
}

export function newUint8Array(length: number): Uint8Array {
  return byteView(allocateBytes(length), 0, length);
}

/** The memory of an ArrayBuffer, a typed array or a DataView, or else undefined. Not for handing to a program. */
export function viewBytes(value: unknown): Uint8Array | undefined {
  if (isTypedArray(value)) return byteView(typedArrayBytes(value), typedArrayOffset(value), byteLengthOf(value));
  if (isDataView(value)) return (value as Properties)[windowKey] as Uint8Array;
  return isArrayBuffer(value) ? byteView(bytesOfBuffer(value), 0, bytesSize(bytesOfBuffer(value))) : undefined;
}

/** ToIndex. The error's message is `before`, the number, and `after`. */
export function toIndex(value: unknown, before: string, after: string): number {
  const index = toInteger(value);
  if (index < 0 || index > 9007199254740991) throw rangeError(`${before}${index}${after}`);
  return index;
}
