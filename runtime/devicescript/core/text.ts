// Values as DeviceScript writes them.
import { formatValues } from "native:builtins";
import { Buffer } from "./buffer";

const defaultDigits = 7;
const longestObject = 97;
const bytesShown = 32;

/** The whole part is never rounded away, and the 0 before a point counts as a digit. */
function numberText(value: number, digits = defaultDigits): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && size < 1e21)) return `${value}`;
  if (size >= 10 ** digits && size < 1e21) return `${Math.round(value)}`;
  return `${Number(value.toPrecision(size < 1 ? digits - 1 : digits))}`;
}

/** False for what DeviceScript does not have, such as a Map or a Date. */
function isPlain(value: object): boolean {
  return ["[object Object]", "[object Array]", "[object Error]"].includes(Object.prototype.toString.call(value));
}

function keyText(key: string): string {
  const isName = [...key].every((each, index) => {
    const letter = each.toLowerCase();
    return (letter >= "a" && letter <= "z") || each === "_" || (index > 0 && each >= "0" && each <= "9");
  });
  return isName && key !== "" ? key : JSON.stringify(key);
}

/** It may stop early, once it has more than `room` characters. */
function inspect(value: unknown, parents: readonly unknown[], room: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, longestObject));
  if (typeof value === "number") return numberText(value);
  if (typeof value === "function") return `[Function: ${value.name || "inline"}]`;
  if (value instanceof Buffer) {
    const start = value.slice(0, bytesShown).toString("hex");
    return `[Buffer[${value.length}] ${start}${value.length > bytesShown ? "..." : ""}]`;
  }
  if (typeof value !== "object" || value === null || !isPlain(value)) return formatValues([value]);
  if (parents.includes(value)) return "[Circular]";
  const path = [...parents, value];
  if (Array.isArray(value)) {
    let text = "[";
    for (let index = 0; index < value.length && text.length <= room; index++) {
      text += (index > 0 ? "," : "") + inspect(value[index], path, room - text.length);
    }
    return `${text}]`;
  }
  let text = "{";
  for (const key of new Set([...(value instanceof Error ? ["message"] : []), ...Object.keys(value)])) {
    if (text.length > room) break;
    text += `${keyText(key)}:${inspect((value as Record<string, unknown>)[key], path, room - text.length)},`;
  }
  return `${text}}`;
}

export function show(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "object" && value !== null && !isPlain(value) && !(value instanceof Buffer)) {
    return formatValues([value]);
  }
  const text = inspect(value, [], longestObject);
  return text.length > longestObject ? `${text.slice(0, longestObject)}...` : text;
}

/** For a value that is joined to a string. An object with a `toString` of its own keeps the use of it. */
export function toText(value: unknown): unknown {
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "object" || value === null) return typeof value === "function" ? show(value) : value;
  const defaults = [Object, Array, Error, Buffer] as { prototype: object }[];
  return defaults.some(({ prototype }) => prototype.toString === value.toString) ? show(value) : value;
}

/** For what `join` is called on. DeviceScript spells out null and undefined too. */
export function itemsAsText(list: unknown): unknown {
  return Array.isArray(list) ? Array.from(list, (item) => `${toText(item)}`) : list;
}

/** A line of the log. `labels` has a "1" for each value that no space follows. */
export function logLine(labels: string, ...values: unknown[]): string {
  return values.map((value, index) => (index === 0 || labels[index - 1] === "1" ? "" : " ") + show(value)).join("");
}

/** Puts the values in place of `{0}` to `{9}` and `{A}` to `{F}`. A second digit is a precision, and `{{` is a brace. */
export function format(pattern: string, ...values: number[]): string {
  let text = "";
  for (let index = 0; index < pattern.length; index++) {
    const character = pattern[index];
    const end = character === "{" ? pattern.indexOf("}", index) : -1;
    if ((character === "{" || character === "}") && pattern[index + 1] === character) {
      text += pattern[index++];
    } else if (end < 0) {
      text += character;
    } else {
      const place = Number.parseInt(pattern[index + 1], 16);
      const precision = end > index + 2 ? Number.parseInt(pattern[index + 2], 16) : Number.NaN;
      const value = values[place];
      if (!(place < values.length)) text += "?";
      else if (typeof value !== "number" || Number.isNaN(precision)) text += show(value);
      else text += numberText(value, Math.max(precision + 1, 4));
      index = end;
    }
  }
  return text;
}
