// What all typed arrays inherit.

import { quickSort } from "native:core/array";
import {
  elementSize,
  quickTypedRange,
  typedArrayBytes,
  typedArrayCopy,
  typedArrayFill,
  typedArrayLength,
  typedArrayOffset,
} from "native:core/binary";
import { classOf } from "native:core/object";
import { append, apply, construct, invoke } from "native:intrinsics";
import type { TypedArray } from "native:types";
import {
  type Callable,
  type Properties,
  requireCallable,
  speciesConstructor,
  toInteger,
  toRelativeIndex,
} from "../core/convert";
import { arrayPrototype, defineFunctionProperty, defineHidden, defineMethods } from "../core/install";
import { iteratorSymbol, toStringTagSymbol } from "../core/symbols";
import { rangeError } from "../core/throw";
import "./array";
import { bufferOf, byteLengthOf, isTypedArray, typedArrayPrototype, uint8Class, viewOfBuffer } from "./binary";
import { lengthOf, smaller, toList } from "./lists";
import { requireComparer, sortRange } from "./sort";
import {
  createTypedLike,
  defaultConstructor,
  duplicate,
  requireTypedArray,
  typedArrayName,
} from "./typed-array-create";

const arrayMethods = arrayPrototype as Record<string, Callable>;
const reverse = arrayMethods.reverse as Callable;

function lengthOfTyped(value: unknown): number {
  return typedArrayLength((classOf(value) >= uint8Class ? value : requireTypedArray(value)) as TypedArray);
}

/** Negative if `a` goes first: -0 before 0, and NaN last. */
function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (a === b) return a === 0 && 1 / a < 1 / b ? -1 : 0;
  // biome-ignore lint/suspicious/noSelfCompare: only NaN differs from itself
  return a === a ? -1 : 0;
}

function sort(array: TypedArray, comparer: unknown): TypedArray {
  if (comparer === undefined && quickSort(array)) return array;
  requireComparer(comparer);
  sortRange(array as never, 0, typedArrayLength(array), comparer ?? (compareNumbers as never));
  return array;
}

defineMethods(typedArrayPrototype, {
  get buffer(): object {
    return bufferOf(requireTypedArray(this));
  },
  get byteLength(): number {
    return byteLengthOf(requireTypedArray(this));
  },
  get byteOffset(): number {
    return typedArrayOffset(requireTypedArray(this));
  },
  get length(): number {
    return lengthOfTyped(this);
  },
  get [toStringTagSymbol](): string | undefined {
    return typedArrayName(this);
  },
  set(this: TypedArray, source: unknown, position: unknown = undefined): void {
    const length = lengthOfTyped(this);
    const at = toInteger(position);
    if (at < 0) throw rangeError("offset is out of bounds");
    const list = toList(source);
    const count = isTypedArray(source) ? typedArrayLength(source) : lengthOf(list);
    if (at + count > length) throw rangeError("offset is out of bounds");
    if (isTypedArray(source)) {
      const mayOverlap = classOf(source) !== classOf(this) && typedArrayBytes(source) === typedArrayBytes(this);
      typedArrayCopy(this, at, mayOverlap ? duplicate(source) : source, 0, count);
    } else {
      for (let index = 0; index < count; index++) this[at + index] = list[index] as number;
    }
  },
  subarray(this: TypedArray, from: unknown, to: unknown): TypedArray {
    const quick = quickTypedRange(this, from, to, true);
    if (quick !== undefined) return quick;
    const length = lengthOfTyped(this);
    const start = toRelativeIndex(from, length, 0);
    const end = toRelativeIndex(to, length, length);
    const count = end > start ? end - start : 0;
    const offset = typedArrayOffset(this) + start * elementSize(classOf(this));
    const usual = defaultConstructor(this);
    const maker = speciesConstructor(this, usual);
    if (maker === usual) return viewOfBuffer(classOf(this), usual.prototype, bufferOf(this), offset, count);
    return requireTypedArray(construct(maker, maker, [bufferOf(this), offset, count]));
  },
  slice(this: TypedArray, from: unknown, to: unknown): TypedArray {
    const quick = quickTypedRange(this, from, to, false);
    if (quick !== undefined) return quick;
    const length = lengthOfTyped(this);
    const start = toRelativeIndex(from, length, 0);
    const end = toRelativeIndex(to, length, length);
    const count = end > start ? end - start : 0;
    const copy = createTypedLike(this, count);
    typedArrayCopy(copy, 0, this, start, count);
    return copy;
  },
  fill(this: TypedArray, value: number, from: unknown = undefined, to: unknown = undefined): TypedArray {
    const length = lengthOfTyped(this);
    typedArrayFill(this, +value, toRelativeIndex(from, length, 0), toRelativeIndex(to, length, length));
    return this;
  },
  copyWithin(this: TypedArray, target: unknown, from: unknown, to: unknown = undefined): TypedArray {
    const length = lengthOfTyped(this);
    const at = toRelativeIndex(target, length, 0);
    const start = toRelativeIndex(from, length, 0);
    const count = toRelativeIndex(to, length, length) - start;
    if (count > 0) typedArrayCopy(this, at, this, start, smaller(count, length - at));
    return this;
  },
  map(this: TypedArray, mapper: unknown, receiver: unknown = undefined): TypedArray {
    const length = lengthOfTyped(this);
    requireCallable(mapper);
    const result = createTypedLike(this, length);
    for (let index = 0; index < length; index++)
      result[index] = invoke(mapper, receiver, this[index], index, this) as number;
    return result;
  },
  filter(this: TypedArray, test: unknown, receiver: unknown = undefined): TypedArray {
    const length = lengthOfTyped(this);
    requireCallable(test);
    const kept: number[] = [];
    for (let index = 0; index < length; index++) {
      const value = this[index] as number;
      if (invoke(test, receiver, value, index, this)) append(kept, value);
    }
    const result = createTypedLike(this, kept.length);
    for (let index = 0; index < kept.length; index++) result[index] = kept[index] as number;
    return result;
  },
  sort(comparer: unknown): TypedArray {
    return sort(requireTypedArray(this), comparer);
  },
  toSorted(comparer: unknown): TypedArray {
    return sort(duplicate(requireTypedArray(this)), comparer);
  },
  toReversed(): unknown {
    return invoke(reverse, duplicate(requireTypedArray(this)));
  },
  with(this: TypedArray, position: unknown, value: number): TypedArray {
    const length = lengthOfTyped(this);
    const relative = toInteger(position);
    const index = relative < 0 ? length + relative : relative;
    const number = +value;
    if (index < 0 || index >= length) throw rangeError("Invalid typed array index");
    const copy = duplicate(this);
    copy[index] = number;
    return copy;
  },
});

/** A method that differs from an array's only in what it takes as `this`. */
function borrow(name: string): void {
  const original = arrayMethods[name] as Callable;
  const { method } = {
    method(...args: unknown[]): unknown {
      return apply(original, requireTypedArray(this), args);
    },
  };
  defineFunctionProperty(method, "name", name);
  defineFunctionProperty(method, "length", original.length);
  defineHidden(typedArrayPrototype, name, method);
}

// biome-ignore format: a table
for (const name of [
  "at", "entries", "every", "find", "findIndex", "findLast", "findLastIndex", "forEach", "includes", "indexOf", "join",
  "keys", "lastIndexOf", "reduce", "reduceRight", "reverse", "some", "toLocaleString", "values",
]) borrow(name);

defineHidden(typedArrayPrototype, "toString", arrayMethods.toString);
defineHidden(typedArrayPrototype, iteratorSymbol, (typedArrayPrototype as Properties).values);
