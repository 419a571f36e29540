// What the natives for strings, numbers, JSON and regular expressions share.
#pragma once

#include "utf8.h"

// What each byte of a string is. The first four are the classes of regular expressions, in their order, within ASCII.
enum {
  CS_BYTE_DIGIT = 1,
  CS_BYTE_WORD = 2,
  CS_BYTE_SPACE = 4,
  CS_BYTE_IN_LINE = 8,
  // A JSON string cannot simply hold it. That includes the first byte of a surrogate.
  CS_BYTE_QUOTED = 16,
};
extern const uint8_t cs_byte_kinds[256];

// White space or a line terminator.
bool cs_is_space(uint32_t code_point);
CsText cs_trim_start(CsText text);
CsText cs_trim_end(CsText text);

// 36 for what is not a digit in any radix.
CS_INLINE uint32_t cs_digit_value(uint32_t character) {
  return character - '0' < 10 ? character - '0' : (character | 0x20) - 'a' < 26 ? (character | 0x20) - 'a' + 10 : 36;
}

// Gives `end` if there is none.
CS_INLINE const uint8_t *cs_find_byte(const uint8_t *at, const uint8_t *end, uint32_t byte) {
  while (at != end && *at != byte) at++;
  return at;
}

// cs_string_seal, which need not look at a text that is known to be ASCII.
CS_INLINE CsValue cs_string_seal_known(CsValue string, bool ascii) {
  if (!ascii) return cs_string_seal(string);
  CS_AS(CsBytes, string)->header |= CS_HEADER_ASCII;
  return string;
}

// The byte offset of the first `needle` at or after `from`, or -1.
int32_t cs_text_find(CsText text, CsText needle, uint32_t from);

// Writes a string's bytes, or counts them if `out` is NULL.
typedef uint32_t (*CsTransform)(CsText text, uint8_t *out, const void *context);
// Runs `transform` twice, to measure and to fill.
CsValue cs_string_transform(CsVm *vm, CsHandle string, CsTransform transform, const void *context);
