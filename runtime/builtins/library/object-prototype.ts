// What every object inherits.
import { getPrototype, isArray, isExtensible, ownFlags, ownSetter, ownValue, setPrototype } from "native:core/object";
import { isArguments } from "../core/arguments";
import { describe, isObject, toObject, toPropertyKey } from "../core/convert";
import { accessor, configurable, defineMethods, enumerable, objectPrototype } from "../core/install";
import { toStringTagSymbol } from "../core/symbols";
import { isError, typeError } from "../core/throw";
import { isDate, isRegExp } from "../text/brands";
import { defineOrThrow, givesGetter, givesSetter } from "./descriptors";
import { unwrapPrimitive } from "./wrappers";

/** [[SetPrototypeOf]]. Object.prototype never inherits. */
export function tryPrototype(object: object, prototype: object | null): boolean {
  return getPrototype(object) === prototype || (object !== objectPrototype && setPrototype(object, prototype));
}

export function changePrototype(object: object, prototype: object | null): void {
  if (tryPrototype(object, prototype)) return;
  if (object === objectPrototype) {
    throw typeError("Immutable prototype object 'Object.prototype' cannot have their prototype set");
  }
  throw typeError(isExtensible(object) ? "Cyclic __proto__ value" : `${describe(object)} is not extensible`);
}

function builtinTag(object: object): string {
  if (isArray(object)) return "Array";
  if (typeof object === "function") return "Function";
  if (isArguments(object)) return "Arguments";
  const type = typeof unwrapPrimitive(object);
  if (type === "string") return "String";
  if (type === "number") return "Number";
  if (type === "boolean") return "Boolean";
  return isError(object) ? "Error" : isDate(object) ? "Date" : isRegExp(object) ? "RegExp" : "Object";
}

export function objectToString(value: unknown): string {
  if (value === undefined) return "[object Undefined]";
  if (value === null) return "[object Null]";
  const object = toObject(value);
  const tag = object[toStringTagSymbol];
  return `[object ${typeof tag === "string" ? tag : builtinTag(object)}]`;
}

function defineAccessor(target: unknown, key: unknown, given: number, fn: unknown): void {
  const object = toObject(target);
  if (typeof fn !== "function") throw typeError(`${describe(fn)} is not a function`);
  const flags = enumerable | configurable;
  const isGetter = given === givesGetter;
  const descriptor = {
    given: given | flags,
    flags,
    value: isGetter ? fn : undefined,
    setter: isGetter ? undefined : fn,
  };
  defineOrThrow(object, toPropertyKey(key), descriptor);
}

function lookUpAccessor(target: unknown, name: unknown, isGetter: boolean): unknown {
  let holder: object | null = toObject(target);
  const key = toPropertyKey(name);
  while (holder !== null && ownFlags(holder, key) < 0) holder = getPrototype(holder);
  if (holder === null || !(ownFlags(holder, key) & accessor)) return undefined;
  return isGetter ? ownValue(holder, key) : ownSetter(holder, key);
}

defineMethods(objectPrototype, {
  __defineGetter__(key: unknown, getter: unknown): void {
    defineAccessor(this, key, givesGetter, getter);
  },
  __defineSetter__(key: unknown, setter: unknown): void {
    defineAccessor(this, key, givesSetter, setter);
  },
  hasOwnProperty(name: unknown): boolean {
    const key = typeof name === "string" ? name : toPropertyKey(name);
    return ownFlags(toObject(this), key) >= 0;
  },
  __lookupGetter__(key: unknown): unknown {
    return lookUpAccessor(this, key, true);
  },
  __lookupSetter__(key: unknown): unknown {
    return lookUpAccessor(this, key, false);
  },
  isPrototypeOf(value: unknown): boolean {
    if (!isObject(value)) return false;
    const self = toObject(this);
    let ancestor = getPrototype(value);
    while (ancestor !== null && ancestor !== self) ancestor = getPrototype(ancestor);
    return ancestor !== null;
  },
  propertyIsEnumerable(name: unknown): boolean {
    const key = toPropertyKey(name);
    const flags = ownFlags(toObject(this), key);
    return flags >= 0 && (flags & enumerable) !== 0;
  },
  toString(): string {
    return objectToString(this);
  },
  valueOf(): object {
    return toObject(this);
  },
  get __proto__(): unknown {
    return getPrototype(toObject(this));
  },
  set __proto__(prototype: unknown) {
    toObject(this);
    if (isObject(this) && (prototype === null || isObject(prototype))) changePrototype(this, prototype);
  },
  toLocaleString(): unknown {
    return this.toString();
  },
});
