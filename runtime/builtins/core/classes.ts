// The helpers behind classes and methods. They come first, since the other built-ins are written with them.
import {
  createObject,
  createPrivateName,
  defineOwn,
  ownFlags,
  ownSetter,
  ownValue,
  setPrototype,
  symbolDescription,
} from "native:core/object";
import { isConstructor, setRoot } from "native:core/runtime";
import { isHole } from "native:intrinsics";
import {
  accessor,
  configurable,
  defineConstructor,
  defineFunctionProperty,
  enumerable,
  hidden,
  objectPrototype,
} from "./install";
import { referenceError, typeError } from "./throw";
import { describe, isObject, type Properties } from "./values";

// `methodFlags` of compiler/bytecode/helpers.ts.
const getterMethod = 1;
const setterMethod = 2;
const enumerableMethod = 4;
const nameAfterKey = 8;

function nameOfKey(key: unknown): string {
  if (typeof key !== "symbol") return `${key}`;
  const description = symbolDescription(key);
  return description === undefined ? "" : `[${description}]`;
}

setRoot("defineClass", (maker: object, parent: unknown): object => {
  let inherited: unknown = objectPrototype;
  if (parent === null) {
    inherited = null;
  } else if (!isHole(parent)) {
    if (!isConstructor(parent)) throw typeError(`Class extends value ${describe(parent)} is not a constructor or null`);
    inherited = (parent as Properties).prototype;
    if (inherited !== null && !isObject(inherited)) {
      throw typeError(`Class extends value does not have valid prototype property ${describe(inherited)}`);
    }
    setPrototype(maker, parent as object);
  }
  const prototype = createObject(inherited as object | null, 0);
  defineConstructor(maker, prototype);
  return prototype;
});

setRoot("defineMethod", (object: object, key: PropertyKey, fn: object, flags: number): void => {
  const existing = ownFlags(object, key);
  if (existing >= 0 && !(existing & configurable)) {
    throw typeError("Classes may not have a static property named 'prototype'");
  }
  if (flags & nameAfterKey) {
    const prefix = flags & getterMethod ? "get " : flags & setterMethod ? "set " : "";
    defineFunctionProperty(fn, "name", prefix + nameOfKey(key));
  }
  const visibility = flags & enumerableMethod ? enumerable : 0;
  if (flags & (getterMethod | setterMethod)) {
    const paired = existing >= 0 && existing & accessor;
    const getter = flags & getterMethod ? fn : paired ? ownValue(object, key) : undefined;
    const setter = flags & setterMethod ? fn : paired ? ownSetter(object, key) : undefined;
    defineOwn(object, key, accessor | configurable | visibility, getter, setter);
  } else {
    defineOwn(object, key, hidden | visibility, fn, undefined);
  }
});

setRoot("nameFunction", (fn: object, key: unknown): object => {
  // A class may have a static member of that name.
  if (ownFlags(fn, "name") === configurable) defineFunctionProperty(fn, "name", nameOfKey(key));
  return fn;
});

setRoot("newPrivateName", (description: string): symbol => createPrivateName(description));

setRoot("derivedResult", (result: unknown, instance: unknown): unknown => {
  if (isObject(result)) return result;
  if (result !== undefined) throw typeError("Derived constructors may only return object or undefined");
  if (isHole(instance)) {
    throw referenceError(
      "Must call super constructor in derived class before accessing 'this' or returning from derived constructor",
    );
  }
  return instance;
});

setRoot("setLiteralPrototype", (object: object, prototype: unknown): void => {
  if (prototype === null || isObject(prototype)) setPrototype(object, prototype);
});
