// The tests of one character, which the first four operations of a program make.
#pragma once

#include "regexp_program.h"
#include "text.h"

CS_INLINE uint32_t word_at(const CsValue *code) { return (uint32_t)cs_int_value(*code); }
CS_INLINE Operation operation_at(const CsValue *code) { return (Operation)(word_at(code) & OPERATION_MASK); }
CS_INLINE uint32_t item_size(uint32_t word) {
  return (word & OPERATION_MASK) >= OP_SET ? 1 + (word >> OPERAND_SHIFT) : 1;
}

CS_INLINE bool is_line_end(uint32_t character) {
  return character == '\n' || character == '\r' || character - 0x2028 < 2;
}

CS_INLINE bool is_anchored(const CsValue *code) {
  return operation_at(code + HEADER_SIZE) == OP_LINE_START && !(word_at(code + HEADER_FLAGS) & FLAG_MULTILINE);
}

bool cs_regexp_is_word(uint32_t character, uint32_t flags);
// The caller has checked that all of the item lies within the program, for these two.
bool cs_regexp_accepts(const CsValue *item, uint32_t character, uint32_t flags);
// Passes over the ASCII characters that `item` accepts, as far as that is quick to see.
const uint8_t *cs_regexp_scan(const CsValue *item, const uint8_t *at, const uint8_t *end, uint32_t flags);
