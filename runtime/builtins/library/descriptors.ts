// Property descriptors, and the checks that the language makes before a property changes.
import {
  classOf,
  defineOwn,
  deleteOwn,
  hasProperty,
  isArray,
  isExtensible,
  ownFlags,
  ownKeys,
  ownSetter,
  ownValue,
  preventExtensions,
} from "native:core/object";
import { describe, isObject, type Properties } from "../core/convert";
import { accessor, configurable, enumerable, plain, writable } from "../core/install";
import { rangeError, typeError } from "../core/throw";

/** A descriptor once read. `given` has the bits of `flags` that it states, and the three below. */
export interface Descriptor {
  given: number;
  flags: number;
  /** The value, or the getter. */
  value: unknown;
  setter: unknown;
}

export const givesValue = 16;
export const givesGetter = 32;
export const givesSetter = 64;
export const firstTypedClass = 4;

function readFlag(descriptor: Descriptor, source: Properties, name: string, flag: number): void {
  if (!hasProperty(source, name)) return;
  descriptor.given |= flag;
  if (source[name]) descriptor.flags |= flag;
}

function checkAccessor(value: unknown, role: string): unknown {
  if (value === undefined || typeof value === "function") return value;
  throw typeError(`${role} must be a function: ${describe(value)}`);
}

/** ToPropertyDescriptor. */
export function readDescriptor(source: unknown): Descriptor {
  if (!isObject(source)) throw typeError(`Property description must be an object: ${describe(source)}`);
  const descriptor: Descriptor = { given: 0, flags: 0, value: undefined, setter: undefined };
  readFlag(descriptor, source, "enumerable", enumerable);
  readFlag(descriptor, source, "configurable", configurable);
  if (hasProperty(source, "value")) {
    descriptor.given |= givesValue;
    descriptor.value = source.value;
  }
  readFlag(descriptor, source, "writable", writable);
  if (hasProperty(source, "get")) {
    descriptor.given |= givesGetter;
    descriptor.value = checkAccessor(source.get, "Getter");
  }
  if (hasProperty(source, "set")) {
    descriptor.given |= givesSetter;
    descriptor.setter = checkAccessor(source.set, "Setter");
  }
  if (descriptor.given & (givesGetter | givesSetter) && descriptor.given & (givesValue | writable)) {
    const problem = "Cannot both specify accessors and a value or writable attribute";
    throw typeError(`Invalid property descriptor. ${problem}, ${describe(source)}`);
  }
  return descriptor;
}

/** What `getOwnPropertyDescriptor` gives. */
export function describeProperty(object: object, key: PropertyKey): object | undefined {
  const flags = ownFlags(object, key);
  if (flags < 0) return undefined;
  const value = ownValue(object, key);
  const isEnumerable = (flags & enumerable) !== 0;
  const isConfigurable = (flags & configurable) !== 0;
  return flags & accessor
    ? { get: value, set: ownSetter(object, key), enumerable: isEnumerable, configurable: isConfigurable }
    : { value, writable: (flags & writable) !== 0, enumerable: isEnumerable, configurable: isConfigurable };
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return a !== 0 || 1 / a === 1 / (b as number);
  // biome-ignore lint/suspicious/noSelfCompare: only NaN differs from itself
  return a !== a && b !== b;
}

/** The number that `key` is the canonical spelling of, if any. */
export function numericKey(key: PropertyKey): number | undefined {
  if (typeof key !== "string") return typeof key === "number" ? key + 0 : undefined;
  return key === "-0" || `${+key}` === key ? +key : undefined;
}

function isArrayIndex(index: number | undefined): index is number {
  return index !== undefined && sameValue(index >>> 0, index) && index !== 4294967295;
}

/** Cuts an array short, as far as its elements let it, and gives the length reached. */
function dropElements(array: unknown[], length: number): number {
  const keys = ownKeys(array, 1);
  for (let at = keys.length - 1; at >= 0; at--) {
    const index = numericKey(keys[at] as string);
    if (isArrayIndex(index) && index >= length && !deleteOwn(array, index)) return index + 1;
  }
  return length;
}

/** [[DefineOwnProperty]]. Gives the reason for a refusal, or undefined. */
export function applyDescriptor(object: object, key: PropertyKey, descriptor: Descriptor): string | undefined {
  const { given, flags } = descriptor;
  let { value, setter } = descriptor;
  const isLength = key === "length" && isArray(object);
  if (isLength && given & givesValue) {
    const length = (value as number) >>> 0;
    if (length !== +(value as number)) throw rangeError("Invalid array length");
    value = length;
  }

  const current = ownFlags(object, key);
  const toAccessor = given & (givesGetter | givesSetter);
  const cannotRedefine = `Cannot redefine property: ${describe(key)}`;
  if (classOf(object) >= firstTypedClass && numericKey(key) !== undefined) {
    if (current < 0) return "Invalid typed array index";
    if (toAccessor || given & ~flags & plain) return cannotRedefine;
    if (given & givesValue) (object as Properties)[key] = value;
    return undefined;
  }

  if (current < 0) {
    const index = isArray(object) ? numericKey(key) : undefined;
    const pastFixedLength =
      isArrayIndex(index) && index >= (object as unknown[]).length && !(ownFlags(object, "length") & writable);
    if (pastFixedLength || !isExtensible(object)) {
      return `Cannot define property ${describe(key)}, object is not extensible`;
    }
    defineOwn(object, key, toAccessor ? flags | accessor : flags, value, setter);
    return undefined;
  }

  const changesKind = current & accessor ? given & (givesValue | writable) : toAccessor;
  const oldValue = changesKind ? undefined : ownValue(object, key);
  const oldSetter = current & accessor && !changesKind ? ownSetter(object, key) : undefined;
  if (!(given & (givesValue | givesGetter))) value = oldValue;
  if (!(given & givesSetter)) setter = oldSetter;
  const newFlags = ((changesKind ? (current & ~writable) ^ accessor : current) & ~given) | flags;
  if (!(current & configurable)) {
    // All that such a property allows is a new value, and giving up being writable.
    const allowed =
      current & writable
        ? (newFlags | writable) === current
        : newFlags === current && sameValue(value, oldValue) && setter === oldSetter;
    if (!allowed) return cannotRedefine;
  }

  if (isLength && (value as number) < (oldValue as number)) {
    const reached = dropElements(object as unknown[], value as number);
    defineOwn(object, key, newFlags, reached, undefined);
    return reached === value ? undefined : `Cannot delete property '${reached - 1}' of [object Array]`;
  }
  defineOwn(object, key, newFlags, value, setter);
  return undefined;
}

/** DefinePropertyOrThrow. */
export function defineOrThrow(object: object, key: PropertyKey, descriptor: Descriptor): void {
  const refusal = applyDescriptor(object, key, descriptor);
  if (refusal !== undefined) throw typeError(refusal);
}

/** SetIntegrityLevel: takes the flags `removed` from every own property. */
export function restrict<Value>(object: Value, removed: number): Value {
  if (!isObject(object)) return object;
  preventExtensions(object);
  const isTyped = classOf(object) >= firstTypedClass;
  if (isTyped && removed & writable && hasProperty(object, 0)) {
    throw typeError("Cannot freeze array buffer views with elements");
  }
  for (const key of ownKeys(object, 3)) {
    const flags = ownFlags(object, key);
    if (!(flags & removed) || (isTyped && numericKey(key) !== undefined)) continue;
    defineOwn(object, key, flags & ~removed, ownValue(object, key), ownSetter(object, key));
  }
  return object;
}

export function freeze<Value>(object: Value): Value {
  return restrict(object, configurable | writable);
}

/** TestIntegrityLevel. */
export function isRestricted(object: unknown, removed: number): boolean {
  if (!isObject(object)) return true;
  if (isExtensible(object)) return false;
  for (const key of ownKeys(object, 3)) if (ownFlags(object, key) & removed) return false;
  return true;
}
