// The instructions of the matcher. native/vm/library/regexp_program.h describes them, and has the same numbers.
import { append } from "native:intrinsics";

export enum Operation {
  Character,
  Class,
  Set,
  NotSet,
  Run,
  LineStart,
  LineEnd,
  Boundary,
  Jump,
  TryNext,
  TryJump,
  Save,
  Clear,
  Backreference,
  Look,
  NotLook,
  LookEnd,
  LoopStart,
  LoopTest,
  LoopEnd,
  Match,
}

/** In the order of their letters in `flagLetters`. */
export enum Flag {
  HasIndices = 1,
  Global = 2,
  IgnoreCase = 4,
  Multiline = 8,
  DotAll = 16,
  Unicode = 32,
  Sticky = 64,
  /** Only in a program. */
  Backreferences = 128,
}
export const flagLetters = "dgimsuy";

/** Twice the class's number, so that adding one negates it. */
export enum CharacterClass {
  Digit = 0,
  Word = 2,
  Space = 4,
  Dot = 6,
  Properties = 8,
}

export const headerSize = 11;
/** Added to an operation that reads text, within a lookbehind. */
export const backwards = 32;
export const unbounded = 0x3fffffff;
/** No string is longer, and no operand may be. */
export const greatestOperand = 0xffffff;

export function instruction(operation: number, operand: number): number {
  return (operand << 6) | operation;
}

/** Adds `tail` to `head`, and returns that. */
export function join(head: number[], tail: number[]): number[] {
  for (const word of tail) append(head, word);
  return head;
}
