// The methods by which strings use a regular expression. Each follows the specification through `exec`, and takes a
// shorter way where the program has changed nothing.
import { createObject, createPrivateName, hasProperty } from "native:core/object";
import { regexpCaptures } from "native:core/regexp";
import { stringCodePointAt, stringIndexOf, stringSlice } from "native:core/string";
import { append, defineField } from "native:intrinsics";
import { isObject, speciesConstructor, toInteger, toLength } from "../../core/convert";
import { defineMethods, defineToStringTag } from "../../core/install";
import { iteratorPrototype, iteratorResult } from "../../core/iterators";
import { matchAllSymbol, matchSymbol, replaceSymbol, searchSymbol, splitSymbol } from "../../core/symbols";
import { receiverError } from "../../core/throw";
import { sameValue } from "../../library/descriptors";
import { isLiteral, type Replacement, substitute, toReplacement } from "../string/substitute";
import type { Pattern } from "./compile";
import { type Bounds, execPattern, findMatch, groupsOf, nextMatch } from "./execute";
import { Flag, flagLetters } from "./program";
import { BuiltinRegExp, callExec, instantiate, plainPattern, regExpPrototype, requireObject } from "./regexp";

function flagBits(letters: string): number {
  let flags = 0;
  for (let bit = 0; bit < flagLetters.length; bit++)
    if (stringIndexOf(letters, flagLetters[bit], 0) >= 0) flags |= 1 << bit;
  return flags;
}

/** AdvanceStringIndex. */
function advance(text: string, index: number, flags: number): number {
  return index + (flags & Flag.Unicode && (stringCodePointAt(text, index) ?? 0) > 0xffff ? 2 : 1);
}

/** The next result of a global search through `exec`, which an empty match must not hold up. */
function execOnwards(regexp: RegExp, text: string, flags: number): RegExpExecArray | null {
  const result = callExec(regexp, text);
  if (result && flags & Flag.Global && `${result[0]}` === "") {
    regexp.lastIndex = advance(text, toLength(regexp.lastIndex), flags);
  }
  return result;
}

function allResults(regexp: RegExp, text: string, flags: number): RegExpExecArray[] {
  if (flags & Flag.Global) regexp.lastIndex = 0;
  const results: RegExpExecArray[] = [];
  for (let result = execOnwards(regexp, text, flags); result; result = execOnwards(regexp, text, flags)) {
    append(results, result);
    if (!(flags & Flag.Global)) break;
  }
  return results;
}

/** The first match of a plain pattern, from the start if it is global. */
function firstMatch(regexp: RegExp, pattern: Pattern, text: string): Bounds | null {
  if (!(pattern.flags & Flag.Global)) return nextMatch(regexp, pattern, text);
  regexp.lastIndex = 0;
  return findMatch(pattern, text, 0, pattern.flags & Flag.Sticky);
}

function matchAfter(pattern: Pattern, text: string, bounds: Bounds): Bounds | null {
  const flags = pattern.flags;
  if (!(flags & Flag.Global)) return null;
  return findMatch(
    pattern,
    text,
    bounds[1] > bounds[0] ? bounds[1] : advance(text, bounds[1], flags),
    flags & Flag.Sticky,
  );
}

function replacePlain(regexp: RegExp, pattern: Pattern, text: string, replacement: Replacement): string {
  const literal = isLiteral(replacement);
  let result = "";
  let copied = 0;
  for (let bounds = firstMatch(regexp, pattern, text); bounds; bounds = matchAfter(pattern, text, bounds)) {
    result += stringSlice(text, copied, bounds[0]);
    copied = bounds[1];
    if (literal) result += replacement;
    else {
      const captures = regexpCaptures(bounds, text);
      result += substitute(replacement, captures, bounds[0], text, groupsOf(pattern, captures));
    }
  }
  return result + stringSlice(text, copied, undefined);
}

function replaceThroughExec(regexp: RegExp, text: string, replacement: Replacement): string {
  let result = "";
  let copied = 0;
  for (const match of allResults(regexp, text, flagBits(`${regexp.flags}`))) {
    const count = toLength(match.length);
    const matched = `${match[0]}`;
    const index = toInteger(match.index);
    const position = index < 0 ? 0 : index < text.length ? index : text.length;
    const captures: unknown[] = [matched];
    for (let group = 1; group < count; group++) {
      const capture: unknown = match[group];
      append(captures, capture === undefined ? capture : `${capture}`);
    }
    const substitution = substitute(replacement, captures, position, text, match.groups);
    if (position < copied) continue;
    result += stringSlice(text, copied, position) + substitution;
    copied = position + matched.length;
  }
  return result + stringSlice(text, copied, undefined);
}

function split(regexp: RegExp, text: string, limit: unknown): unknown[] {
  const Maker = speciesConstructor(regexp, BuiltinRegExp);
  const pattern = Maker === BuiltinRegExp ? plainPattern(regexp) : undefined;
  const letters = pattern ? "" : `${regexp.flags}`;
  const flags = pattern ? pattern.flags : flagBits(letters);
  const splitter = pattern ? regexp : new Maker(regexp, flags & Flag.Sticky ? letters : `${letters}y`);
  const most = limit === undefined ? 0x3fffffff : (limit as number) >>> 0;
  const pieces: unknown[] = [];
  if (most === 0) return pieces;
  if (text === "") return (pattern ? findMatch(pattern, text, 0, 0) : callExec(splitter, text)) ? pieces : [text];

  let copied = 0;
  for (let at = 0; at < text.length && pieces.length < most; ) {
    let captures: unknown[] | null | undefined;
    let end = copied;
    if (pattern) {
      const bounds = findMatch(pattern, text, at, 0);
      if (!bounds || bounds[0] === text.length) break;
      at = bounds[0];
      end = bounds[1];
      if (bounds.length > 2) captures = regexpCaptures(bounds, text);
    } else {
      splitter.lastIndex = at;
      captures = callExec(splitter, text);
      if (captures) end = toLength(splitter.lastIndex);
      if (end > text.length) end = text.length;
    }
    if (end === copied) {
      at = advance(text, at, flags);
      continue;
    }
    append(pieces, stringSlice(text, copied, at));
    for (let group = 1; captures && group < captures.length; group++) append(pieces, captures[group]);
    at = copied = end;
  }
  append(pieces, stringSlice(text, copied, undefined));
  if (pieces.length > most) pieces.length = most;
  return pieces;
}

interface Search {
  regexp: RegExp | undefined;
  text: string;
  flags: number;
}

const searchKey = createPrivateName("search");
const matchIteratorPrototype = createObject(iteratorPrototype, 0);

defineMethods(matchIteratorPrototype, {
  next(this: unknown): unknown {
    if (!isObject(this) || !hasProperty(this, searchKey))
      throw receiverError("%RegExpStringIterator%.prototype.next", this);
    const search = this[searchKey] as Search;
    const result = search.regexp && execOnwards(search.regexp, search.text, search.flags);
    if (!result || !(search.flags & Flag.Global)) search.regexp = undefined;
    return iteratorResult(result ?? undefined, !result);
  },
});
defineToStringTag(matchIteratorPrototype, "RegExp String Iterator");

defineMethods(regExpPrototype, {
  [matchSymbol](this: unknown, subject: unknown): unknown {
    requireObject(this, "@@match");
    const text = `${subject}`;
    const pattern = plainPattern(this);
    const flags = pattern ? pattern.flags : flagBits(`${this.flags}`);
    if (!(flags & Flag.Global)) return pattern ? execPattern(this, pattern, text) : callExec(this, text);
    const matches: string[] = [];
    if (!pattern) for (const result of allResults(this, text, flags)) append(matches, `${result[0]}`);
    else {
      for (let bounds = firstMatch(this, pattern, text); bounds; bounds = matchAfter(pattern, text, bounds)) {
        append(matches, stringSlice(text, bounds[0], bounds[1]));
      }
    }
    return matches.length > 0 ? matches : null;
  },
  [matchAllSymbol](this: unknown, subject: unknown): object {
    requireObject(this, "@@matchAll");
    const text = `${subject}`;
    const Maker = speciesConstructor(this, BuiltinRegExp);
    const pattern = Maker === BuiltinRegExp ? plainPattern(this) : undefined;
    const letters = pattern ? "" : `${this.flags}`;
    const regexp = pattern ? instantiate(regExpPrototype, pattern) : new Maker(this, letters);
    regexp.lastIndex = toLength(this.lastIndex);
    const iterator = createObject(matchIteratorPrototype, 1);
    defineField(iterator, searchKey, { regexp, text, flags: pattern ? pattern.flags : flagBits(letters) });
    return iterator;
  },
  [replaceSymbol](this: unknown, subject: unknown, value: unknown): string {
    requireObject(this, "@@replace");
    const text = `${subject}`;
    const replacement = toReplacement(value);
    const pattern = plainPattern(this);
    return pattern ? replacePlain(this, pattern, text, replacement) : replaceThroughExec(this, text, replacement);
  },
  [searchSymbol](this: unknown, subject: unknown): unknown {
    requireObject(this, "@@search");
    const text = `${subject}`;
    const pattern = plainPattern(this);
    if (pattern) return findMatch(pattern, text, 0, pattern.flags & Flag.Sticky)?.[0] ?? -1;
    const previous = this.lastIndex;
    if (!sameValue(previous, 0)) this.lastIndex = 0;
    const result = callExec(this, text);
    if (!sameValue(this.lastIndex, previous)) this.lastIndex = previous;
    return result ? result.index : -1;
  },
  [splitSymbol](this: unknown, subject: unknown, limit: unknown): unknown[] {
    requireObject(this, "@@split");
    return split(this, `${subject}`, limit);
  },
});
