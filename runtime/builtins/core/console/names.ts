// What stands before an object's entries: its class, or the whole description of a function or an error.
import { getPrototype, isArray, ownFlags, ownValue } from "native:core/object";
import { functionKind } from "native:core/runtime";
import { stringEndsWith, stringSlice, stringStartsWith } from "native:core/string";
import { append } from "native:intrinsics";
import { isBuiltin } from "../../library/function";
import { accessor } from "../install";
import { includes } from "./primitives";

export type Key = string | symbol;

function isInstance(value: object, maker: unknown): boolean {
  try {
    return value instanceof (maker as ObjectConstructor);
  } catch {
    return false;
  }
}

/** The name of the nearest constructor that the value is an instance of. */
export function classNameOf(value: object): string | undefined {
  for (let link: object | null = value; link !== null; link = getPrototype(link)) {
    const maker = ownFlags(link, "constructor") & accessor ? undefined : ownValue(link, "constructor");
    if (typeof maker === "function" && maker.name !== "" && isInstance(value, maker)) return `${maker.name}`;
  }
  return undefined;
}

/** Such as "Registry(2) [Map] ". `kind` is the name to give an object without a prototype. */
export function prefixOf(name: string | null, tag: string, kind: string, size: string): string {
  const title = name === null ? `[${kind}${size}: null prototype] ` : `${name}${size} `;
  return tag !== "" && tag !== (name ?? kind) ? `${title}[${tag}] ` : title;
}

const functionTypes = [
  "Function",
  "Function",
  "class",
  "class",
  "AsyncFunction",
  "GeneratorFunction",
  "AsyncGeneratorFunction",
];

export function describeFunction(fn: { name: unknown }, name: string | null, tag: string): string {
  const type = isBuiltin(fn) ? "Function" : functionTypes[functionKind(fn)];
  const tagged = tag !== "" && tag !== name ? ` [${tag}]` : "";
  if (type === "class") {
    const parent = name === null ? "[null prototype]" : (getPrototype(fn) as { name?: unknown }).name;
    const own = (ownFlags(fn, "name") >= 0 && fn.name) || "(anonymous)";
    const maker = name !== "Function" && name !== null ? ` [${name}]` : "";
    return `[class ${own}${maker}${tagged}${parent ? ` extends ${parent}` : ""}]`;
  }
  const title = `[${type}${name === null ? " (null prototype)" : ""}${fn.name === "" ? " (anonymous)" : `: ${fn.name}`}]`;
  return `${title}${name !== type && name !== null ? ` ${name}` : ""}${tagged}`;
}

export function stackText(error: Error): string {
  return `${error.stack || error}`;
}

/** The keys to show after an error's stack, which already says the name and the message. */
export function errorKeys(error: Error, keys: Key[], stack: string): Key[] {
  const shown: Key[] = [];
  let needsCause = "cause" in error;
  let needsErrors = isArray((error as AggregateError).errors);
  for (const key of keys) {
    if (key === "cause") needsCause = false;
    if (key === "errors") needsErrors = false;
    const isRepeated = (key === "name" || key === "message" || key === "stack") && includes(stack, `${error[key]}`);
    if (!isRepeated) append(shown, key);
  }
  if (needsCause) append(shown, "cause");
  if (needsErrors) append(shown, "errors");
  return shown;
}

/** The stack, with the error's class in its first line if the name does not give it away. */
export function describeError(error: Error, stack: string, name: string | null, tag: string): string {
  const errorName = `${error.name ?? name ?? "Error"}`;
  const after = stack[errorName.length] ?? ":";
  let text = stack;
  if (
    stringEndsWith(errorName, "Error", undefined) &&
    stringStartsWith(stack, errorName, 0) &&
    (after === ":" || after === "\n")
  ) {
    const title = stringSlice(prefixOf(name, tag, "Error", ""), 0, -1);
    text =
      (includes(title, errorName) ? title : `${title} [${errorName}]`) +
      stringSlice(stack, errorName.length, undefined);
  }
  return includes(text, "\n    at") ? text : `[${text}]`;
}
