// RegExp.$1 and the other properties that tell of the last match. Older packages still read them.
import { defineOwn } from "native:core/object";
import { stringSlice } from "native:core/string";
import { accessor, configurable } from "../../core/install";
import { rangeError } from "../../core/throw";
import { type Bounds, lastMatch, longestRemembered } from "./execute";
import { BuiltinRegExp } from "./regexp";

function slice(start: number | undefined, end: number | undefined): string {
  if (lastMatch.text === undefined) {
    throw rangeError(
      `RegExp.$1 and its like forget a subject longer than ${longestRemembered}: use the match's result`,
    );
  }
  return start === undefined || start < 0 ? "" : stringSlice(lastMatch.text, start, end);
}

function group(bounds: Bounds, number: number): string {
  return slice(bounds[number * 2], bounds[number * 2 + 1]);
}

function defineGetter(names: string[], getter: () => string): void {
  for (const name of names) defineOwn(BuiltinRegExp, name, accessor | configurable, getter, undefined);
}

defineGetter(["input", "$_"], () => slice(0, undefined));
defineGetter(["lastMatch", "$&"], () => group(lastMatch.bounds, 0));
defineGetter(["lastParen", "$+"], () => group(lastMatch.bounds, (lastMatch.bounds.length >> 1) - 1 || 1));
defineGetter(["leftContext", "$`"], () => slice(0, lastMatch.bounds[0]));
defineGetter(["rightContext", "$'"], () => slice(lastMatch.bounds[1], undefined));
for (const number of [1, 2, 3, 4, 5, 6, 7, 8, 9]) defineGetter([`$${number}`], () => group(lastMatch.bounds, number));
