// The matcher for the programs that native/vm/library/regexp_program.h describes. It works for a short while, and gives
// null if there is no match, the start and end of each group (-1 if it took no part), or a state to resume from.
import type { Bytes, Uint } from "../types";

export declare function regexpStart(program: number[], subject: string, index: Uint, sticky: boolean): unknown;
export declare function regexpResume(program: number[], subject: string, state: Bytes, sticky: boolean): unknown;
