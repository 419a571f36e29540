// What replaces a match, for strings and regular expressions alike.
import { stringIndexOf, stringSlice, stringUnitAt } from "native:core/string";
import { append, apply } from "native:intrinsics";
import { type Callable, type Properties, toObject } from "../../core/convert";

export type Replacement = string | Callable;

export function toReplacement(value: unknown): Replacement {
  return typeof value === "function" ? (value as Callable) : `${value}`;
}

/** True if every match is replaced by the very same text. */
export function isLiteral(replacement: Replacement): replacement is string {
  return typeof replacement === "string" && stringIndexOf(replacement, "$", 0) < 0;
}

function digitAt(text: string, index: number): number {
  const digit = (stringUnitAt(text, index) ?? 0) - 48;
  return digit >= 0 && digit <= 9 ? digit : -1;
}

/** GetSubstitution, or the call of a replacer. `captures` begins with the whole match, and is used up. */
export function substitute(
  replacement: Replacement,
  captures: unknown[],
  position: number,
  text: string,
  groups: unknown,
): string {
  if (typeof replacement !== "string") {
    append(captures, position);
    append(captures, text);
    if (groups !== undefined) append(captures, groups);
    return `${apply(replacement, undefined, captures)}`;
  }
  const named: Properties | undefined = groups === undefined ? groups : toObject(groups);
  const matched = captures[0] as string;
  let result = "";
  let copied = 0;
  for (let at = stringIndexOf(replacement, "$", 0); at >= 0; ) {
    const kind = replacement[at + 1];
    let end = at + 2;
    let value: unknown;
    if (kind === "$") value = kind;
    else if (kind === "&") value = matched;
    else if (kind === "`") value = stringSlice(text, 0, position);
    else if (kind === "'") value = stringSlice(text, position + matched.length, undefined);
    else if (kind === "<" && named && stringIndexOf(replacement, ">", at) >= 0) {
      end = stringIndexOf(replacement, ">", at) + 1;
      const capture = named[stringSlice(replacement, at + 2, end - 1)];
      value = capture === undefined ? "" : `${capture}`;
    } else {
      let group = digitAt(replacement, at + 1);
      const second = digitAt(replacement, at + 2);
      if (group >= 0 && second >= 0 && group * 10 + second < captures.length) {
        group = group * 10 + second;
        end++;
      }
      if (group > 0 && group < captures.length) value = captures[group] ?? "";
    }
    if (value === undefined) end = at + 1;
    else {
      result += `${stringSlice(replacement, copied, at)}${value}`;
      copied = end;
    }
    at = stringIndexOf(replacement, "$", end);
  }
  return result + stringSlice(replacement, copied, undefined);
}
