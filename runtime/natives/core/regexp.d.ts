// The matcher for the programs that native/vm/library/regexp_program.h describes. It works for a short while, and gives
// null if there is no match, the start and end of each group (-1 if it took no part), or a state to resume from.
import type { Bytes, Uint } from "../types";

export declare function regexpStart(program: number[], subject: string, index: Uint, sticky: boolean): unknown;
export declare function regexpResume(program: number[], subject: string, state: Bytes, sticky: boolean): unknown;
/** Fills in the part of a new program's header that lets a search skip ahead. */
export declare function regexpFindStarters(program: number[]): void;

/** An object with a pattern under a private name, and its `lastIndex`. */
export declare function regexpCreate(prototype: object, patternKey: symbol, pattern: unknown, indexKey: string): object;
/**
 * The pattern of what `regexpCreate` made, or else undefined. Given a `plainPrototype`, it must also inherit from that,
 * with no other property, and the program must not have written to that prototype.
 */
export declare function regexpPattern(value: unknown, patternKey: symbol, plainPrototype: object | undefined): unknown;
/** The text of each group, or undefined. */
export declare function regexpCaptures(bounds: number[], subject: string): unknown[];
/** Gives a new array three properties, and returns it. */
export declare function regexpLabel(
  result: unknown[],
  indexKey: string,
  index: unknown,
  inputKey: string,
  input: unknown,
  groupsKey: string,
  groups: unknown,
): unknown[];
