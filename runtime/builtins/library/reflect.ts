import { deleteOwn, getPrototype, hasProperty, isExtensible, ownKeys, preventExtensions } from "native:core/object";
import { isConstructor } from "native:core/runtime";
import { apply, construct, getWithReceiver } from "native:intrinsics";
import { quote, requireCallable, toPropertyKey } from "../core/convert";
import { typeError } from "../core/throw";
import { applyDescriptor, describeProperty, readDescriptor } from "./descriptors";
import { toArguments } from "./function";
import { defineNamespace } from "./members";
import { requireObject, requirePrototype } from "./object";
import { tryPrototype } from "./object-prototype";
import { setWithReceiver } from "./set";

function targetOf(value: unknown, method: string): object {
  return requireObject(value, `Reflect.${method}`);
}

function requireConstructor(value: unknown): unknown {
  if (isConstructor(value)) return value;
  throw typeError(`${quote(value)} is not a constructor`);
}

defineNamespace("Reflect", {
  apply(target: unknown, receiver: unknown, args: unknown): unknown {
    requireCallable(target);
    return apply(target, receiver, toArguments(args));
  },
  construct(target: unknown, args: unknown, ...rest: unknown[]): object {
    requireConstructor(target);
    return construct(target, rest.length > 0 ? requireConstructor(rest[0]) : target, toArguments(args));
  },
  defineProperty(target: unknown, key: unknown, attributes: unknown): boolean {
    const object = targetOf(target, "defineProperty");
    return applyDescriptor(object, toPropertyKey(key), readDescriptor(attributes)) === undefined;
  },
  deleteProperty(target: unknown, key: unknown): boolean {
    return deleteOwn(targetOf(target, "deleteProperty"), toPropertyKey(key));
  },
  get(target: unknown, key: unknown, ...rest: unknown[]): unknown {
    return getWithReceiver(targetOf(target, "get"), toPropertyKey(key), rest.length > 0 ? rest[0] : target);
  },
  set(target: unknown, key: unknown, value: unknown, ...rest: unknown[]): boolean {
    return setWithReceiver(targetOf(target, "set"), toPropertyKey(key), value, rest.length > 0 ? rest[0] : target);
  },
  has(target: unknown, key: unknown): boolean {
    return hasProperty(targetOf(target, "has"), toPropertyKey(key));
  },
  ownKeys(target: unknown): unknown[] {
    return ownKeys(targetOf(target, "ownKeys"), 3);
  },
  getOwnPropertyDescriptor(target: unknown, key: unknown): object | undefined {
    return describeProperty(targetOf(target, "getOwnPropertyDescriptor"), toPropertyKey(key));
  },
  getPrototypeOf(target: unknown): object | null {
    return getPrototype(targetOf(target, "getPrototypeOf"));
  },
  setPrototypeOf(target: unknown, prototype: unknown): boolean {
    return tryPrototype(targetOf(target, "setPrototypeOf"), requirePrototype(prototype));
  },
  isExtensible(target: unknown): boolean {
    return isExtensible(targetOf(target, "isExtensible"));
  },
  preventExtensions(target: unknown): boolean {
    preventExtensions(targetOf(target, "preventExtensions"));
    return true;
  },
});
