// Function, and what every function inherits.
import { defineOwn, getPrototype, isArray, ownFlags, setPrototype } from "native:core/object";
import { functionKind, functionModule, isConstructor, retargetFunction } from "native:core/runtime";
import { append, apply, construct } from "native:intrinsics";
import { type Callable, isObject, type Properties, toInteger, toLength } from "../core/convert";
import {
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineHidden,
  defineMethods,
  functionPrototype,
  writable,
} from "../core/install";
import { hasInstanceSymbol } from "../core/symbols";
import { rangeError, typeError } from "../core/throw";

const baseConstructor = 2;
const derivedConstructor = 3;
const maxArguments = 1 << 20;

/** True of the library's own functions, whose classes stand for plain constructors. */
export function isBuiltin(fn: unknown): boolean {
  return functionKind(fn) < 0 || functionModule(fn as Callable) === functionModule(BuiltinFunction);
}

/** CreateListFromArrayLike. */
export function toArguments(list: unknown): unknown[] {
  if (isArray(list)) return list as unknown[];
  if (!isObject(list)) throw typeError("CreateListFromArrayLike called on non-object");
  const length = toLength(list.length);
  if (length > maxArguments) throw rangeError("Too many arguments in function call");
  const items: unknown[] = [];
  for (let index = 0; index < length; index++) append(items, list[index]);
  return items;
}

function joinArguments(first: unknown[], second: unknown[]): unknown[] {
  return [...first, ...second];
}

function bindMethod(target: Callable, receiver: unknown, leading: unknown[]): object {
  return (...args: unknown[]) => apply(target, receiver, leading.length === 0 ? args : joinArguments(leading, args));
}

function bindConstructor(target: Callable, receiver: unknown, leading: unknown[]): object {
  function bound(...args: unknown[]): unknown {
    const all = joinArguments(leading, args);
    if (new.target === undefined) return apply(target, receiver, all);
    return construct(target, new.target === bound ? target : new.target, all);
  }
  defineOwn(bound, "prototype", writable, undefined, undefined);
  defineHidden(bound, hasInstanceSymbol, (value: unknown) => value instanceof target);
  return bound;
}

function BuiltinFunction(_source: unknown): never {
  throw typeError("Code cannot be compiled on the device: write a function instead of calling Function");
}

retargetFunction(functionPrototype as Callable, () => {});
defineFunctionProperty(functionPrototype, "name", "");
defineFunctionProperty(BuiltinFunction, "name", "Function");
defineConstructor(BuiltinFunction, functionPrototype);
defineGlobal("Function", BuiltinFunction);

defineMethods(functionPrototype, {
  apply(this: Callable, receiver: unknown, args: unknown): unknown {
    return apply(this, receiver, args === undefined || args === null ? [] : toArguments(args));
  },
  bind(this: Callable, receiver: unknown, ...leading: unknown[]): object {
    if (typeof this !== "function") throw typeError("Bind must be called on a function");
    const bound = isConstructor(this) ? bindConstructor(this, receiver, leading) : bindMethod(this, receiver, leading);
    if (getPrototype(this) !== functionPrototype) setPrototype(bound, getPrototype(this));
    const length: unknown = ownFlags(this, "length") < 0 ? 0 : this.length;
    const remaining = typeof length === "number" ? toInteger(length) - leading.length : 0;
    if (remaining > 0) defineFunctionProperty(bound, "length", remaining);
    const name: unknown = this.name;
    defineFunctionProperty(bound, "name", `bound ${typeof name === "string" ? name : ""}`);
    return bound;
  },
  call(this: Callable, receiver: unknown, ...args: unknown[]): unknown {
    return apply(this, receiver, args);
  },
  // The device has no source text to give.
  toString(this: unknown): string {
    if (typeof this !== "function") throw typeError("Function.prototype.toString requires that 'this' be a Function");
    const kind = isBuiltin(this) ? -1 : functionKind(this);
    const name = (this as unknown as Properties).name;
    const shown = typeof name === "string" ? name : "";
    const isClass = kind === baseConstructor || kind === derivedConstructor;
    return `${isClass ? `class ${shown}` : `function ${shown}()`} { [native code] }`;
  },
});
