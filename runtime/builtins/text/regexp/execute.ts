// Runs a pattern, and makes the results that `exec` gives.
import { createObject, isArray } from "native:core/object";
import { regexpCaptures, regexpLabel, regexpResume, regexpStart } from "native:core/regexp";
import { append, defineField } from "native:intrinsics";
import { toLength } from "../../core/convert";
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

function indicesOf(pattern: Pattern, bounds: Bounds): unknown[] {
  const indices: unknown[] = [];
  for (let index = 0; index < bounds.length; index += 2) {
    append(indices, bounds[index + 1] < 0 ? undefined : [bounds[index], bounds[index + 1]]);
  }
  defineField(indices, "groups", groupsOf(pattern, indices));
  return indices;
}

/** RegExpBuiltinExec. */
export function execPattern(regexp: RegExp, pattern: Pattern, text: string): unknown[] | null {
  const bounds = nextMatch(regexp, pattern, text);
  if (bounds === null) return null;
  const result = regexpCaptures(bounds, text);
  regexpLabel(result, "index", bounds[0], "input", text, "groups", pattern.names && groupsOf(pattern, result));
  if (pattern.flags & Flag.HasIndices) defineField(result, "indices", indicesOf(pattern, bounds));
  return result;
}
