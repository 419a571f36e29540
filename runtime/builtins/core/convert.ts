// The specification's conversions. ToNumber is `+value`, and ToString is a template literal.
import { createObject } from "native:core/object";
import { isConstructor } from "native:core/runtime";
import { invoke } from "native:intrinsics";
import { wrapPrimitive } from "../library/wrappers";
import { speciesSymbol, toPrimitiveSymbol } from "./symbols";
import { typeError } from "./throw";
import { getMethod, isObject, type Properties } from "./values";

export { type Callable, describe, getMethod, isObject, type Properties, quote, requireCallable } from "./values";

export type Hint = "default" | "number" | "string";

export function toObject(value: unknown): Properties {
  if (isObject(value)) return value;
  if (value === undefined || value === null) throw typeError("Cannot convert undefined or null to object");
  return wrapPrimitive(value as never) as Properties;
}

export function ordinaryToPrimitive(object: Properties, hint: Hint): unknown {
  for (let attempt = 0; attempt < 2; attempt++) {
    const method = (attempt === 0) === (hint === "string") ? object.toString : object.valueOf;
    if (typeof method === "function") {
      const result = invoke(method, object);
      if (!isObject(result)) return result;
    }
  }
  throw typeError("Cannot convert object to primitive value");
}

export function toPrimitive(value: unknown, hint: Hint): unknown {
  if (!isObject(value)) return value;
  const method = getMethod(value, toPrimitiveSymbol);
  if (method === undefined) return ordinaryToPrimitive(value, hint);
  const result = invoke(method, value, hint);
  if (isObject(result)) throw typeError("Cannot convert object to primitive value");
  return result;
}

/** Leaves a number as it is: the VM and its natives take one as a key. */
export function toPropertyKey(value: unknown): PropertyKey {
  const key = toPrimitive(value, "string");
  return typeof key === "symbol" || typeof key === "number" ? key : `${key}`;
}

/** ToIntegerOrInfinity. */
export function toInteger(value: unknown): number {
  const number = +(value as number);
  const small = number | 0;
  if (small === number) return small;
  const fraction = number % 1;
  // The remainder is NaN for the infinities, which stay, and for NaN, which is falsy.
  return (fraction ? number - fraction : number) || 0;
}

export function toLength(value: unknown): number {
  const length = toInteger(value);
  if (length <= 0) return 0;
  if (length > 9007199254740991) return 9007199254740991;
  return length;
}

/** A position as `slice` takes it: counted from the end if negative, and kept within `length`. */
export function toRelativeIndex(value: unknown, length: number, otherwise: number): number {
  if (value === undefined) return otherwise;
  const index = toInteger(value);
  if (index >= length) return length;
  if (index >= 0) return index;
  return -index < length ? index + length : 0;
}

/** GetPrototypeFromConstructor. `newTarget` may be undefined. */
export function prototypeFor(newTarget: unknown, otherwise: object): object {
  const prototype = (newTarget as Properties | undefined)?.prototype;
  return isObject(prototype) ? prototype : otherwise;
}

/** OrdinaryCreateFromConstructor. */
export function createFor(newTarget: unknown, otherwise: object, capacity: number): object {
  return createObject(prototypeFor(newTarget, otherwise), capacity);
}

export function speciesConstructor<Constructor>(object: object, otherwise: Constructor): Constructor {
  const maker: unknown = object.constructor;
  if (maker === undefined) return otherwise;
  if (!isObject(maker)) throw typeError("The .constructor property is not an object");
  const species = maker[speciesSymbol];
  if (species === undefined || species === null) return otherwise;
  if (!isConstructor(species)) throw typeError("object.constructor[Symbol.species] is not a constructor");
  return species as Constructor;
}
