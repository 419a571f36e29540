// The Object constructor.
import { quickProperties } from "native:core/array";
import { createObject, getPrototype, isExtensible, ownFlags, ownKeys, preventExtensions } from "native:core/object";
import { append, defineField } from "native:intrinsics";
import { describe, isObject, type Properties, toObject, toPropertyKey } from "../core/convert";
import {
  configurable,
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineMethods,
  enumerable,
  objectPrototype,
  writable,
} from "../core/install";
import { typeError } from "../core/throw";
import { entryPart, keyPart, valuePart } from "./array-iterator";
import {
  type Descriptor,
  defineOrThrow,
  describeProperty,
  freeze,
  isRestricted,
  readDescriptor,
  restrict,
  sameValue,
} from "./descriptors";
import { defineLengths } from "./members";
import { changePrototype } from "./object-prototype";

// The last argument of `ownKeys`.
const strings = 1;
const symbols = 2;
const enumerableOnly = 4;

/** A getter may remove or hide a property after the keys were listed. */
function isStillEnumerable(object: object, key: PropertyKey): boolean {
  const flags = ownFlags(object, key);
  return flags >= 0 && (flags & enumerable) !== 0;
}

function listProperties(value: unknown, withKeys: boolean): unknown[] {
  const object = toObject(value);
  const result: unknown[] = [];
  for (const key of ownKeys(object, strings)) {
    if (isStillEnumerable(object, key)) append(result, withKeys ? [key, object[key]] : object[key]);
  }
  return result;
}

export function requireObject(value: unknown, method: string): Properties {
  if (isObject(value)) return value;
  throw typeError(`${method} called on non-object`);
}

export function requirePrototype(value: unknown): object | null {
  if (value === null || isObject(value)) return value;
  throw typeError(`Object prototype may only be an Object or null: ${describe(value)}`);
}

export function requireIterableArgument(value: unknown): Iterable<unknown> {
  if (value === undefined || value === null) throw typeError(`${value} is not iterable`);
  return value as Iterable<unknown>;
}

export function requireEntry(entry: unknown): Properties {
  if (isObject(entry)) return entry;
  throw typeError(`Iterator value ${describe(entry)} is not an entry object`);
}

function defineAll(object: object, properties: unknown): object {
  const source = toObject(properties);
  const pending: [PropertyKey, Descriptor][] = [];
  for (const key of ownKeys(source, strings | symbols)) {
    if (isStillEnumerable(source, key)) append(pending, [key, readDescriptor(source[key])]);
  }
  for (const entry of pending) defineOrThrow(object, entry[0], entry[1]);
  return object;
}

function BuiltinObject(this: object, value: unknown): object {
  if (new.target !== undefined && new.target !== BuiltinObject) return this;
  return value === undefined || value === null ? {} : toObject(value);
}

defineFunctionProperty(BuiltinObject, "name", "Object");
defineConstructor(BuiltinObject, objectPrototype);
defineGlobal("Object", BuiltinObject);

defineMethods(BuiltinObject, {
  assign(target: unknown, ...sources: unknown[]): object {
    const object = toObject(target);
    for (const item of sources) {
      if (item === undefined || item === null) continue;
      const source = toObject(item);
      for (const key of (quickProperties(source, keyPart) as string[] | undefined) ??
        ownKeys(source, strings | symbols)) {
        if (isStillEnumerable(source, key)) object[key] = source[key];
      }
    }
    return object;
  },
  create(prototype: unknown, properties: unknown): object {
    const object = createObject(requirePrototype(prototype), 2);
    return properties === undefined ? object : defineAll(object, properties);
  },
  defineProperty(target: unknown, key: unknown, attributes: unknown): unknown {
    defineOrThrow(requireObject(target, "Object.defineProperty"), toPropertyKey(key), readDescriptor(attributes));
    return target;
  },
  defineProperties(target: unknown, properties: unknown): object {
    return defineAll(requireObject(target, "Object.defineProperties"), properties);
  },
  getOwnPropertyDescriptor(target: unknown, key: unknown): object | undefined {
    return describeProperty(toObject(target), toPropertyKey(key));
  },
  getOwnPropertyDescriptors(target: unknown): object {
    const object = toObject(target);
    const result = {};
    for (const key of ownKeys(object, strings | symbols)) defineField(result, key, describeProperty(object, key));
    return result;
  },
  getOwnPropertyNames(target: unknown): unknown[] {
    return ownKeys(toObject(target), strings);
  },
  getOwnPropertySymbols(target: unknown): unknown[] {
    return ownKeys(toObject(target), symbols);
  },
  keys(target: unknown): unknown[] {
    return quickProperties(target, keyPart) ?? ownKeys(toObject(target), strings | enumerableOnly);
  },
  values(target: unknown): unknown[] {
    return quickProperties(target, valuePart) ?? listProperties(target, false);
  },
  entries(target: unknown): unknown[] {
    return quickProperties(target, entryPart) ?? listProperties(target, true);
  },
  fromEntries(entries: unknown): object {
    const result = {};
    for (const item of requireIterableArgument(entries)) {
      const entry = requireEntry(item);
      const key = entry[0];
      const value = entry[1];
      defineField(result, toPropertyKey(key), value);
    }
    return result;
  },
  hasOwn(target: unknown, key: unknown): boolean {
    return ownFlags(toObject(target), typeof key === "string" ? key : toPropertyKey(key)) >= 0;
  },
  is(a: unknown, b: unknown): boolean {
    return sameValue(a, b);
  },
  getPrototypeOf(target: unknown): object | null {
    return getPrototype(toObject(target));
  },
  setPrototypeOf(target: unknown, prototype: unknown): unknown {
    if (target === undefined || target === null) throw typeError("Object.setPrototypeOf called on null or undefined");
    const checked = requirePrototype(prototype);
    if (isObject(target)) changePrototype(target, checked);
    return target;
  },
  preventExtensions(target: unknown): unknown {
    if (isObject(target)) preventExtensions(target);
    return target;
  },
  seal(target: unknown): unknown {
    return restrict(target, configurable);
  },
  freeze(target: unknown): unknown {
    return freeze(target);
  },
  isExtensible(target: unknown): boolean {
    return isObject(target) && isExtensible(target);
  },
  isSealed(target: unknown): boolean {
    return isRestricted(target, configurable);
  },
  isFrozen(target: unknown): boolean {
    return isRestricted(target, configurable | writable);
  },
});

defineLengths(BuiltinObject, { assign: 2 });
