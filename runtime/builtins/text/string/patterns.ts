// The string methods that hand their work to a pattern, if they are given one.
import { stringIndexOf, stringReplace, stringSlice, stringSplit } from "native:core/string";
import { invoke } from "native:intrinsics";
import { type Callable, getMethod } from "../../core/convert";
import { defineMethods } from "../../core/install";
import { matchAllSymbol, matchSymbol, replaceSymbol, searchSymbol, splitSymbol } from "../../core/symbols";
import { typeError } from "../../core/throw";
import { stringPrototype } from "../../library/wrappers";
import { Flag } from "../regexp/program";
import { actsAsRegExp, createRegExp, plainPattern } from "../regexp/regexp";
import { requireReceiver } from "./receiver";
import { isLiteral, substitute, toReplacement } from "./substitute";

function patternMethod(receiver: unknown, name: string, pattern: unknown, key: symbol): Callable | undefined {
  requireReceiver(receiver, name);
  if (pattern === undefined || pattern === null || typeof pattern === "string") return undefined;
  const needsGlobal = name === "matchAll" || name === "replaceAll";
  if (needsGlobal && !((plainPattern(pattern)?.flags ?? 0) & Flag.Global) && actsAsRegExp(pattern)) {
    if (stringIndexOf(`${pattern.flags}`, "g", 0) < 0) {
      throw typeError(`String.prototype.${name} called with a non-global RegExp argument`);
    }
  }
  return getMethod(pattern, key);
}

function matchWith(receiver: unknown, name: string, pattern: unknown, key: symbol, flags: string): unknown {
  const method = patternMethod(receiver, name, pattern, key);
  if (method) return invoke(method, pattern, receiver);
  const text = `${receiver}`;
  return (createRegExp(pattern, flags) as unknown as Record<symbol, Callable>)[key](text);
}

function replaceWith(receiver: unknown, name: string, pattern: unknown, value: unknown, all: boolean): unknown {
  const isPlain = typeof receiver === "string" && typeof pattern === "string";
  const method = isPlain ? undefined : patternMethod(receiver, name, pattern, replaceSymbol);
  if (method) return invoke(method, pattern, receiver, value);
  const text = `${receiver}`;
  const needle = `${pattern}`;
  const replacement = toReplacement(value);
  if (needle && isLiteral(replacement)) return stringReplace(text, needle, replacement, all);
  let result = "";
  let copied = 0;
  for (let at = stringIndexOf(text, needle, 0); at >= 0; at = stringIndexOf(text, needle, at + (needle.length || 1))) {
    result += stringSlice(text, copied, at);
    result += substitute(replacement, [needle], at, text, undefined);
    copied = at + needle.length;
    if (!all || at === text.length) break;
  }
  return result + stringSlice(text, copied, undefined);
}

defineMethods(stringPrototype, {
  match(pattern: unknown): unknown {
    return matchWith(this, "match", pattern, matchSymbol, "");
  },
  matchAll(pattern: unknown): unknown {
    return matchWith(this, "matchAll", pattern, matchAllSymbol, "g");
  },
  search(pattern: unknown): unknown {
    return matchWith(this, "search", pattern, searchSymbol, "");
  },
  replace(pattern: unknown, replacement: unknown): unknown {
    return replaceWith(this, "replace", pattern, replacement, false);
  },
  replaceAll(pattern: unknown, replacement: unknown): unknown {
    return replaceWith(this, "replaceAll", pattern, replacement, true);
  },
  split(this: unknown, separator: unknown, limit: unknown): unknown {
    if (typeof this === "string" && typeof separator === "string" && limit === undefined) {
      return stringSplit(this, separator, -1);
    }
    const method = patternMethod(this, "split", separator, splitSymbol);
    if (method) return invoke(method, separator, this, limit);
    const text = `${this}`;
    const most = limit === undefined ? -1 : (limit as number) | 0;
    return separator === undefined && most !== 0 ? [text] : stringSplit(text, `${separator}`, most);
  },
});
