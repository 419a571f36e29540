// Puts built-ins in place with the attributes that the specification gives them. All of it runs at build time.
import { defineOwn, ownFlags, ownKeys, ownSetter, ownValue } from "native:core/object";
import { getRoot } from "native:core/runtime";
import { toStringTagSymbol } from "./symbols";

export const writable = 1;
export const enumerable = 2;
export const configurable = 4;
export const accessor = 8;
export const hidden = 5;
export const plain = 7;

export const globalObject = getRoot("global") as Record<PropertyKey, unknown>;
export const objectPrototype = getRoot("objectPrototype") as object;
export const functionPrototype = getRoot("functionPrototype") as object;
export const arrayPrototype = getRoot("arrayPrototype") as object;

/** A writable, configurable property that is not enumerable. */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  defineOwn(target, key, hidden, value, undefined);
}

export function defineGlobal(name: string, value: unknown): void {
  defineHidden(globalObject, name, value);
}

function copyMembers(target: object, members: object, mask: number): void {
  for (const key of ownKeys(members, 3)) {
    defineOwn(target, key, ownFlags(members, key) & mask, ownValue(members, key), ownSetter(members, key));
  }
}

/** Copies a literal's methods, accessors and values, symbols included, as properties that are not enumerable. */
export function defineMethods(target: object, members: object): void {
  copyMembers(target, members, hidden | accessor);
}

/** Copies a literal's values as properties that cannot be changed. */
export function defineConstants(target: object, constants: object): void {
  copyMembers(target, constants, 0);
}

/** Ties a constructor and its prototype to each other. */
export function defineConstructor(fn: object, prototype: object): void {
  defineOwn(fn, "prototype", 0, prototype, undefined);
  defineHidden(prototype, "constructor", fn);
}

export function defineToStringTag(target: object, tag: string): void {
  defineOwn(target, toStringTagSymbol, configurable, tag, undefined);
}

/** Sets a function's `name` or `length` where the source cannot give the right one. */
export function defineFunctionProperty(fn: object, key: "name" | "length", value: string | number): void {
  defineOwn(fn, key, configurable, value, undefined);
}
