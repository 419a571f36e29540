// What the methods of arrays and typed arrays share. They work on any object with a length.
import { arrayWithRoom } from "native:core/array";
import { typedArrayLength } from "native:core/binary";
import { createArray, deleteOwn, hasProperty, isArray } from "native:core/object";
import { isConstructor } from "native:core/runtime";
import { append } from "native:intrinsics";
import { describe, isObject, type Properties, prototypeFor, toLength, toObject } from "../core/convert";
import { arrayPrototype } from "../core/install";
import { speciesSymbol } from "../core/symbols";
import { rangeError, typeError } from "../core/throw";
import { isTypedArray } from "./binary";

export type List = Properties & { length: number };
export type Maker<Made> = new (...args: unknown[]) => Made;

export function toList(value: unknown): List {
  return (typeof value === "object" && value !== null ? value : toObject(value)) as List;
}

/** LengthOfArrayLike, except that typed arrays borrow these methods, and go by their elements whatever `length` says. */
export function lengthOf(list: List): number {
  if (isTypedArray(list)) return typedArrayLength(list);
  const length = list.length;
  return typeof length === "number" && (length & 0x3fffffff) === length ? length : toLength(length);
}

export function smaller(a: number, b: number): number {
  if (a < b) return a;
  return b;
}

export function checkGrowth(length: number): number {
  if (length > 9007199254740991) throw typeError("Invalid array length");
  return length;
}

export function newList(length: number): List {
  return arrayWithRoom(length) as unknown as List;
}

export function BuiltinArray(...items: unknown[]): unknown[] {
  const prototype = new.target === BuiltinArray ? arrayPrototype : prototypeFor(new.target, arrayPrototype);
  const length = items[0];
  if (items.length === 1 && typeof length === "number") {
    if (length >>> 0 !== length) throw rangeError("Invalid array length");
    return prototype === arrayPrototype ? arrayWithRoom(length) : createArray(prototype, length);
  }
  if (prototype === arrayPrototype) return items;
  const array = createArray(prototype, 0);
  for (const item of items) append(array, item);
  return array;
}

/** The constructor that `list` wants for the arrays made from it, or undefined for plain ones. */
export function speciesOf(list: List): Maker<List> | undefined {
  if (!isArray(list)) return undefined;
  let maker: unknown = list.constructor;
  if (isObject(maker)) maker = maker[speciesSymbol] ?? undefined;
  if (maker === BuiltinArray || maker === undefined) return undefined;
  if (!isConstructor(maker)) throw typeError("object.constructor[Symbol.species] is not a constructor");
  return maker as Maker<List>;
}

/** ArraySpeciesCreate. */
export function createLike(list: List, length: number): List {
  const species = speciesOf(list);
  return species === undefined ? newList(length) : new species(length);
}

export function deleteElement(list: List, index: number): void {
  if (!deleteOwn(list, index)) throw typeError(`Cannot delete property '${index}' of ${describe(list)}`);
}

/** Moves `count` elements, holes too, in the direction that suits an overlap. */
export function moveElements(list: List, from: number, to: number, count: number): void {
  const backwards = from < to && to < from + count;
  for (let step = 0; step < count; step++) {
    const offset = backwards ? count - 1 - step : step;
    if (hasProperty(list, from + offset)) list[to + offset] = list[from + offset];
    else deleteElement(list, to + offset);
  }
}
