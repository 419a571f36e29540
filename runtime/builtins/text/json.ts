// JSON. Parsing is native, and so is writing plain data. Other values are written here, in the VM's own frames, so
// nesting that is too deep is a RangeError.
import { jsonParse, jsonQuote, jsonStringifyPlain } from "native:core/json";
import { deleteOwn, isArray, ownKeys } from "native:core/object";
import { stringPad, stringSlice } from "native:core/string";
import { append, invoke } from "native:intrinsics";
import { type Callable, describe, isObject, type Properties, toLength } from "../core/convert";
import { defineGlobal, defineMethods, defineToStringTag, plain } from "../core/install";
import { typeError } from "../core/throw";
import { applyDescriptor, givesValue } from "../library/descriptors";
import { unwrapPrimitive } from "../library/wrappers";

const enumerableNames = 5;

function revive(holder: Properties, key: string, reviver: Callable): unknown {
  const value = holder[key];
  if (isObject(value)) {
    const names = isArray(value) ? undefined : (ownKeys(value, enumerableNames) as string[]);
    const count = (names ?? value).length as number;
    for (let index = 0; index < count; index++) {
      const name = names ? names[index] : `${index}`;
      const revived = revive(value, name, reviver);
      if (revived === undefined) deleteOwn(value, name);
      else applyDescriptor(value, name, { given: plain | givesValue, flags: plain, value: revived, setter: undefined });
    }
  }
  return invoke(reviver, holder, key, value);
}

interface Writer {
  replacer: Callable | undefined;
  names: string[] | undefined;
  gap: string;
  /** The key and the value of each container that is being written. */
  path: unknown[];
}

function describeStep(key: unknown): string {
  return typeof key === "number" ? `index ${key}` : key ? `property '${key}'` : "<anonymous>";
}

function circularError(path: unknown[], start: number, closingKey: unknown): Error {
  const kind = (index: number): string =>
    `object with constructor '${isArray(path[index]) ? "Array" : stringSlice(describe(path[index]), 2, -1)}'`;
  let text = `Converting circular structure to JSON\n    --> starting at ${kind(start)}`;
  for (let index = start + 2; index < path.length; index += 2) {
    if (index <= start + 4 || index === path.length - 1) {
      text += `\n    |     ${describeStep(path[index - 1])} -> ${kind(index)}`;
    } else if (index === start + 6) text += "\n    |     ...";
  }
  return typeError(`${text}\n    --- ${describeStep(closingKey)} closes the circle`);
}

/** `newline` begins a line at the container's own depth, and is empty for compact output. */
function writeContainer(writer: Writer, container: Properties, key: string | number, newline: string): string {
  const path = writer.path;
  for (let index = 1; index < path.length; index += 2)
    if (path[index] === container) throw circularError(path, index, key);
  append(path, key);
  append(path, container);
  const inner = newline + writer.gap;
  const names = isArray(container) ? undefined : (writer.names ?? (ownKeys(container, enumerableNames) as string[]));
  const count = names ? names.length : toLength(container.length);
  let text = names ? "{" : "[";
  let separator = inner;
  for (let index = 0; index < count; index++) {
    const member = write(writer, container, names ? names[index] : index, inner);
    if (!names) text += separator + (member ?? "null");
    else if (member !== undefined) text += `${separator}${jsonQuote(names[index])}${inner ? ": " : ":"}${member}`;
    else continue;
    if (separator === inner) separator = `,${inner}`;
  }
  path.length -= 2;
  return `${text}${separator === inner ? "" : newline}${names ? "}" : "]"}`;
}

/** A wrapper of a number, a string or a boolean as its primitive. */
function unwrap(value: unknown): unknown {
  const primitive = unwrapPrimitive(value);
  if (typeof primitive === "number") return +(value as number);
  if (typeof primitive === "string") return `${value}`;
  return typeof primitive === "boolean" ? primitive : value;
}

function write(writer: Writer, holder: Properties, key: string | number, newline: string): string | undefined {
  let value = holder[key];
  if (isObject(value)) {
    const toJson = value.toJSON;
    if (typeof toJson === "function") value = invoke(toJson as Callable, value, `${key}`);
  }
  if (writer.replacer) value = invoke(writer.replacer, holder, `${key}`, value);
  if (typeof value === "object") value = unwrap(value);
  if (typeof value === "string") return jsonQuote(value);
  if (typeof value === "number") return value - value === 0 ? `${value}` : "null";
  if (typeof value === "boolean" || value === null) return `${value}`;
  return typeof value === "object" ? writeContainer(writer, value as Properties, key, newline) : undefined;
}

function allowedNames(list: unknown[]): string[] {
  const names: string[] = [];
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    const type = typeof (unwrapPrimitive(item) ?? item);
    if (type !== "string" && type !== "number") continue;
    const name = `${item}`;
    let place = 0;
    while (place < names.length && names[place] !== name) place++;
    names[place] = name;
  }
  return names;
}

function writeAll(value: unknown, replacer: unknown, names: string[] | undefined, gap: string): string | undefined {
  const writer = {
    replacer: typeof replacer === "function" ? (replacer as Callable) : undefined,
    names,
    gap,
    path: [],
  };
  return write(writer, { "": value }, "", gap && "\n");
}

export function stringifyJson(value: unknown, replacer?: unknown, space?: unknown): string | undefined {
  if (space === undefined && !replacer)
    return jsonStringifyPlain(value, "", "toJSON") ?? writeAll(value, replacer, undefined, "");
  const names = isArray(replacer) ? allowedNames(replacer as unknown[]) : undefined;
  const indent = unwrap(space);
  let gap = typeof indent === "string" ? stringSlice(indent, 0, 10) : "";
  if (typeof indent === "number") gap = stringPad("", " ", indent > 10 ? 10 : indent, true);
  return (replacer ? undefined : jsonStringifyPlain(value, gap, "toJSON")) ?? writeAll(value, replacer, names, gap);
}

const json = {};
defineGlobal("JSON", json);
defineMethods(json, {
  parse(text: unknown, reviver: unknown): unknown {
    const value = jsonParse(`${text}`);
    return typeof reviver === "function" ? revive({ "": value }, "", reviver as Callable) : value;
  },
  stringify(value: unknown, replacer: unknown, space: unknown): string | undefined {
    return stringifyJson(value, replacer, space);
  },
});
defineToStringTag(json, "JSON");
