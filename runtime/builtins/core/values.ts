// Checks on values that need no conversion. The language's helpers use them before the library exists.
import { classOf, getPrototype, isArray, ownValue, symbolDescription } from "native:core/object";
import { typeError } from "./throw";

export type Callable = (...args: unknown[]) => unknown;
/** An object as the built-ins see it: any key, any value. */
export type Properties = Record<PropertyKey, unknown>;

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
