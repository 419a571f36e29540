// The helpers behind operators, conversions and property access.
import { defineOwn, deleteOwn, getPrototype, hasProperty, preventExtensions } from "native:core/object";
import { setRoot } from "native:core/runtime";
import { apply, defineField, getWithReceiver, invoke } from "native:intrinsics";
import { setWithReceiver } from "../library/set";
import { toObject, toPrimitive, toPropertyKey } from "./convert";
import { enumerable, globalObject } from "./install";
import { hasInstanceSymbol } from "./symbols";
import { referenceError, typeError } from "./throw";
import { type Callable, describe, getMethod, isObject, type Properties } from "./values";

// Positions in `operators` of compiler/bytecode/opcodes.ts.
const add = 0;
const increment = 12;
const looseEqual = 17;

function operate(left: unknown, right: unknown, operator: number): unknown {
  if (operator === looseEqual) {
    if (isObject(left) === isObject(right)) return left === right;
    if (left === undefined || left === null || right === undefined || right === null) return false;
    // biome-ignore lint/suspicious/noDoubleEquals: this is the operator itself
    return toPrimitive(left, "default") == toPrimitive(right, "default");
  }
  const hint = operator === add ? "default" : "number";
  let a = toPrimitive(left, hint) as number;
  // Arithmetic refuses a symbol on the left before it looks at the right.
  if (operator > add && operator <= increment) a = +a;
  if (operator === increment) return a + 1;
  const b = toPrimitive(right, hint) as number;
  switch (operator) {
    case 0:
      return a + b;
    case 1:
      return a - b;
    case 2:
      return a * b;
    case 3:
      return a / b;
    case 4:
      return a % b;
    case 5:
      return a ** b;
    case 6:
      return a & b;
    case 7:
      return a | b;
    case 8:
      return a ^ b;
    case 9:
      return a << b;
    case 10:
      return a >> b;
    case 11:
      return a >>> b;
    case 13:
      return a < b;
    case 14:
      return a <= b;
    case 15:
      return a > b;
    default:
      return a >= b;
  }
}

setRoot("operate", operate);

// In the order of `mathFunctions` in compiler/bytecode/opcodes.ts. Those from "min" on take two arguments.
const mathFunctions = ["floor", "ceil", "round", "trunc", "abs", "sqrt", "min", "max", "imul"];
const firstBinaryMath = 6;

setRoot("callMath", (a: unknown, b: unknown, which: number): unknown => {
  const math = (globalObject as Properties).Math as Record<string, (...args: unknown[]) => unknown>;
  const name = mathFunctions[which] as string;
  return which < firstBinaryMath ? math[name](a) : math[name](a, b);
});
setRoot("toNumber", (object: object): number => +(toPrimitive(object, "number") as number));
setRoot("toString", (object: object): string => `${toPrimitive(object, "string")}`);
setRoot("toPropertyKey", toPropertyKey);

setRoot("getComputed", (object: unknown, key: object, receiver: unknown): unknown =>
  getWithReceiver(object, toPropertyKey(key), receiver),
);

setRoot("setComputed", (object: Properties, key: object, value: unknown): void => {
  object[toPropertyKey(key)] = value;
});

setRoot("defineComputed", (object: object, key: object, value: unknown): void => {
  defineField(object, toPropertyKey(key), value);
});

setRoot("setConverted", (object: Properties, key: PropertyKey, value: object): void => {
  object[key] = +(toPrimitive(value, "number") as number);
});

setRoot("callGetterResult", (receiver: Properties, name: string, ...args: unknown[]): unknown => {
  const method = receiver[name];
  if (typeof method !== "function") throw typeError(`${describe(receiver)}.${name} is not a function`);
  return apply(method as Callable, receiver, args);
});

setRoot("instanceOf", (value: unknown, target: unknown): boolean => {
  if (!isObject(target)) throw typeError("Right-hand side of 'instanceof' is not an object");
  const test = getMethod(target, hasInstanceSymbol);
  if (test !== undefined) return !!invoke(test, target, value);
  if (typeof target !== "function") throw typeError("Right-hand side of 'instanceof' is not callable");
  if (!isObject(value)) return false;
  const prototype = (target as Properties).prototype;
  if (!isObject(prototype)) {
    throw typeError(`Function has non-object prototype '${describe(prototype)}' in instanceof check`);
  }
  for (let link = getPrototype(value); link; link = getPrototype(link)) if (link === prototype) return true;
  return false;
});

setRoot("has", (key: unknown, object: unknown): boolean => {
  if (!isObject(object)) {
    throw typeError(`Cannot use 'in' operator to search for '${describe(key)}' in ${describe(object)}`);
  }
  return hasProperty(object, typeof key === "string" || typeof key === "symbol" ? key : toPropertyKey(key));
});

setRoot("deleteProperty", (value: unknown, key: unknown): boolean => {
  const object = toObject(value);
  const name = typeof key === "string" ? key : toPropertyKey(key);
  if (!deleteOwn(object, name)) throw typeError(`Cannot delete property '${describe(name)}' of ${describe(object)}`);
  return true;
});

setRoot("setWithReceiver", (object: unknown, key: unknown, value: unknown, receiver: unknown): void => {
  const name = toPropertyKey(key);
  if (!setWithReceiver(toObject(object), name, value, receiver)) {
    throw typeError(`Cannot assign to read only property '${describe(name)}' of object '${describe(receiver)}'`);
  }
});

setRoot("globalOrUndefined", (name: string): unknown => globalObject[name]);

setRoot("storeGlobal", (name: string, value: unknown): void => {
  if (!hasProperty(globalObject, name)) throw referenceError(`${name} is not defined`);
  globalObject[name] = value;
});

setRoot("throwTypeError", (message: string): never => {
  throw typeError(message);
});

setRoot("throwReferenceError", (message: string): never => {
  throw referenceError(message);
});

function freezeStrings(strings: unknown[]): unknown[] {
  for (let index = 0; index < strings.length; index++) defineOwn(strings, index, enumerable, strings[index], undefined);
  defineOwn(strings, "length", 0, strings.length, undefined);
  preventExtensions(strings);
  return strings;
}

setRoot("makeTemplate", (cooked: unknown[], raw: unknown[]): unknown[] => {
  defineOwn(cooked, "raw", 0, freezeStrings(raw), undefined);
  return freezeStrings(cooked);
});
