// Runs a pattern, and makes the results that `exec` gives.
import { createArray, createObject, isArray } from "native:core/object";
import { regexpResume, regexpStart } from "native:core/regexp";
import { stringSlice } from "native:core/string";
import { defineField } from "native:intrinsics";
import { toLength } from "../../core/convert";
import { arrayPrototype } from "../../core/install";
import { compilePattern, type Pattern } from "./compile";
import { Flag, flagLetters } from "./program";

/** The start and the end of each group, or -1 for one that took no part. */
export type Bounds = number[];

/** A longer subject is not kept alive for the sake of `RegExp.$1` and its like. */
export const longestRemembered = 1024;
export const lastMatch: { text: string | undefined; bounds: Bounds } = { text: "", bounds: [0, 0] };

export function lettersOf(flags: number): string {
  let letters = "";
  for (let bit = 0; flags >> bit; bit++) if ((flags >> bit) & 1) letters += flagLetters[bit];
  return letters;
}

export function findMatch(pattern: Pattern, text: string, index: number, sticky: number): Bounds | null {
  const program = pattern.program ?? compilePattern(pattern, lettersOf(pattern.flags));
  let result = regexpStart(program, text, index, sticky as never);
  // The scheduler gets its turn between the slices of a long match.
  while (result !== null && !isArray(result)) result = regexpResume(program, text, result as never, sticky as never);
  if (result === null) return null;
  lastMatch.text = text.length <= longestRemembered ? text : undefined;
  lastMatch.bounds = result as Bounds;
  return result as Bounds;
}

/** The part of RegExpBuiltinExec that follows and moves `lastIndex`. */
export function nextMatch(regexp: RegExp, pattern: Pattern, text: string): Bounds | null {
  const lastIndex: unknown = regexp.lastIndex;
  const index = lastIndex === 0 ? 0 : toLength(lastIndex);
  if ((pattern.flags & (Flag.Global | Flag.Sticky)) === 0) return findMatch(pattern, text, 0, 0);
  const bounds = index > text.length ? null : findMatch(pattern, text, index, pattern.flags & Flag.Sticky);
  regexp.lastIndex = bounds ? bounds[1] : 0;
  return bounds;
}

/** Each group's text or, without a `text`, its bounds as a pair. */
export function capturesOf(bounds: Bounds, text: string | undefined): unknown[] {
  const count = bounds.length >> 1;
  const captures = createArray(arrayPrototype, count);
  for (let group = 0; group < count; group++) {
    const start = bounds[group * 2];
    const end = bounds[group * 2 + 1];
    captures[group] = end < 0 ? undefined : text === undefined ? [start, end] : stringSlice(text, start, end);
  }
  return captures;
}

export function groupsOf(pattern: Pattern, captures: unknown[]): object | undefined {
  const names = pattern.names;
  if (!names) return undefined;
  const groups = createObject(null, names.length - 1);
  for (let group = 1; group < names.length; group++) {
    const name = names[group];
    if (name) defineField(groups, name, captures[group]);
  }
  return groups;
}

export function matchResult(pattern: Pattern, bounds: Bounds, text: string): unknown[] {
  const result = capturesOf(bounds, text);
  defineField(result, "index", bounds[0]);
  defineField(result, "input", text);
  defineField(result, "groups", groupsOf(pattern, result));
  if (pattern.flags & Flag.HasIndices) {
    const indices = capturesOf(bounds, undefined);
    defineField(indices, "groups", groupsOf(pattern, indices));
    defineField(result, "indices", indices);
  }
  return result;
}
