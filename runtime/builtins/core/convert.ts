// The specification's conversions and checks. ToNumber is `+value`, and ToString is a template literal.
import { classOf, createObject, getPrototype, isArray, ownValue, symbolDescription } from "native:core/object";
import { isConstructor } from "native:core/runtime";
import { invoke } from "native:intrinsics";
import { wrapPrimitive } from "../library/wrappers";
import { speciesSymbol, toPrimitiveSymbol } from "./symbols";
import { typeError } from "./throw";

export type Callable = (...args: unknown[]) => unknown;
/** An object as the built-ins see it: any key, any value. */
export type Properties = Record<PropertyKey, unknown>;
export type Hint = "default" | "number" | "string";

export function isObject(value: unknown): value is Properties {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** A value as an error message shows it. Runs none of the program's code. */
export function describe(value: unknown): string {
  if (typeof value === "symbol") return `Symbol(${symbolDescription(value) ?? ""})`;
  if (classOf(value) < 0) return `${value}`;
  if (isArray(value)) return "[object Array]";
  const prototype = getPrototype(value as object);
  const maker = typeof value === "function" ? value : prototype && ownValue(prototype, "constructor");
  const name = typeof maker === "function" && ownValue(maker, "name");
  return `#<${(typeof name === "string" && name) || "Object"}>`;
}

/** The same, with a string in quotes. */
export function quote(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : describe(value);
}

export function toObject(value: unknown): Properties {
  if (isObject(value)) return value;
  if (value === undefined || value === null) throw typeError("Cannot convert undefined or null to object");
  return wrapPrimitive(value as never) as Properties;
}

export function requireCallable(value: unknown): asserts value is Callable {
  if (typeof value !== "function") throw typeError(`${quote(value)} is not a function`);
}

/** GetMethod. */
export function getMethod(value: unknown, key: PropertyKey): Callable | undefined {
  const method = (value as Properties)[key];
  if (method === undefined || method === null) return undefined;
  requireCallable(method);
  return method;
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
  return length <= 0 ? 0 : length < 9007199254740991 ? length : 9007199254740991;
}

/** A position as `slice` takes it: counted from the end if negative, and kept within `length`. */
export function toRelativeIndex(value: unknown, length: number, otherwise: number): number {
  if (value === undefined) return otherwise;
  const index = toInteger(value);
  if (index < 0) return index + length > 0 ? index + length : 0;
  return index < length ? index : length;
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
