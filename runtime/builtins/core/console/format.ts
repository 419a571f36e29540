// What `console.log` makes of its arguments, format strings included.
import { parseDecimal, parseInteger } from "native:core/number";
import { getPrototype, ownFlags, ownValue } from "native:core/object";
import { stringIndexOf, stringSlice } from "native:core/string";
import { isBuiltin } from "../../library/function";
import { stringifyJson } from "../../text/json";
import { toPrimitiveSymbol } from "../symbols";
import { isError } from "../throw";
import { describe, type Properties } from "../values";
import { inspect } from "./inspect";
import { formatNumber, includes } from "./primitives";

/** Whether the method comes from the program, rather than from the prototype of a built-in class. */
function isProgramMethod(object: Properties, key: PropertyKey): boolean {
  if (typeof object[key] !== "function") return false;
  let holder: object = object;
  while (ownFlags(holder, key) < 0) holder = getPrototype(holder) as object;
  const maker = ownValue(holder, "constructor");
  return holder === object || typeof maker !== "function" || !isBuiltin(maker);
}

function hasOwnText(object: Properties): boolean {
  return isProgramMethod(object, "toString") || isProgramMethod(object, toPrimitiveSymbol);
}

function formatText(value: unknown): string {
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "symbol") return describe(value);
  return typeof value !== "object" || value === null || hasOwnText(value as Properties)
    ? `${value}`
    : inspect(value, { depth: 0 });
}

function formatJson(value: unknown): string {
  try {
    return `${stringifyJson(value)}`;
  } catch (error) {
    if (isError(error) && includes(`${error.message}`, "circular structure")) return "[Circular]";
    throw error;
  }
}

function formatDirective(letter: string, value: unknown): string {
  if (letter === "s") return formatText(value);
  if (letter === "j") return formatJson(value);
  if (letter === "O") return inspect(value);
  if (letter === "o") return inspect(value, { depth: 4, showHidden: true });
  if (letter === "c") return "";
  if (typeof value === "symbol") return "NaN";
  if (letter === "d") return formatNumber(+(value as number));
  return formatNumber(letter === "i" ? (parseInteger(`${value}`, 0) as number) : parseDecimal(`${value}`));
}

export function formatValues(values: unknown[]): string {
  const first = values[0];
  let text = "";
  let used = 0;
  if (typeof first === "string") {
    if (values.length === 1) return first;
    used = 1;
    let copied = 0;
    for (
      let at = stringIndexOf(first, "%", 0);
      at >= 0 && at < first.length - 1;
      at = stringIndexOf(first, "%", at + 2)
    ) {
      const letter = first[at + 1] as string;
      if (letter !== "%" && (used === values.length || !includes("sdifjoOc", letter))) continue;
      text += stringSlice(first, copied, at) + (letter === "%" ? letter : formatDirective(letter, values[used++]));
      copied = at + 2;
    }
    text = copied === 0 ? first : text + stringSlice(first, copied, undefined);
  }
  for (; used < values.length; used++) {
    const value = values[used];
    text = `${text}${used > 0 ? " " : ""}${typeof value === "string" ? value : inspect(value)}`;
  }
  return text;
}
