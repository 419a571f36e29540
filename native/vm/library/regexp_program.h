// The program of a regular expression: an array of integers, made by runtime/builtins/text/regexp/program.ts.
// An instruction is `operand << 6 | backwards << 5 | operation`, and some have more words. Jumps count from the
// instruction's first word.
#pragma once

// The words before the first instruction. The starters are the ASCII characters that a match may begin at, 16 a word.
#define STARTER_WORDS 8
enum { HEADER_FLAGS, HEADER_GROUPS, HEADER_REGISTERS, HEADER_STARTERS, HEADER_SIZE = HEADER_STARTERS + STARTER_WORDS };

enum { FLAG_IGNORE_CASE = 4, FLAG_MULTILINE = 8, FLAG_DOT_ALL = 16, FLAG_UNICODE = 32, FLAG_BACKREFERENCES = 128 };

// The greatest count of what repeats without limit.
#define UNBOUNDED CS_INT_MAX

enum { OPERATION_MASK = 31, BACKWARDS = 32, OPERAND_SHIFT = 6 };

typedef enum {
  // These four take one character. The operand is a code point, a class, or the number of words in the set. Those are
  // pairs: a first and a last code point, or -1 and a class.
  OP_CHARACTER,
  OP_CLASS,
  OP_SET,
  OP_NOT_SET,
  // Repeats the next instruction, one of those four, greedily: at least `operand` times, and at most the next word.
  OP_RUN,
  OP_LINE_START,
  OP_LINE_END,
  // The operand is 1 for \B.
  OP_BOUNDARY,
  OP_JUMP,
  // Goes on and keeps the jump for backtracking, or the other way round.
  OP_TRY_NEXT,
  OP_TRY_JUMP,
  // Puts the position in a register. Group n has the registers 2n and 2n + 1.
  OP_SAVE,
  // Empties the registers from the operand up to the next word.
  OP_CLEAR,
  OP_BACKREFERENCE,
  // The operand jumps past the matching OP_LOOK_END.
  OP_LOOK,
  OP_NOT_LOOK,
  OP_LOOK_END,
  // A counted loop keeps its count in the operand's register, and where its turn began in the next one.
  // The test is followed by the least and the greatest count, and then by an OP_TRY that leaves the loop.
  OP_LOOP_START,
  OP_LOOP_TEST,
  // Followed by the least count. Fails a turn beyond it that took no text.
  OP_LOOP_END,
  OP_MATCH,
} Operation;

// A class is twice one of these, plus one if it is negated. Unicode's properties follow.
enum { CLASS_DIGIT, CLASS_WORD, CLASS_SPACE, CLASS_DOT, CLASS_PROPERTIES };
