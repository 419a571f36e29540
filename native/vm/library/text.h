// What the natives for strings, numbers, JSON and regular expressions share.
#pragma once

#include "utf8.h"

// White space or a line terminator.
bool cs_is_space(uint32_t code_point);
CsText cs_trim_start(CsText text);
CsText cs_trim_end(CsText text);

// 36 for what is not a digit in any radix.
CS_INLINE uint32_t cs_digit_value(uint32_t character) {
  return character - '0' < 10 ? character - '0' : (character | 0x20) - 'a' < 26 ? (character | 0x20) - 'a' + 10 : 36;
}

// The byte offset of the first `needle` at or after `from`, or -1.
int32_t cs_text_find(CsText text, CsText needle, uint32_t from);

// Writes a string's bytes, or counts them if `out` is NULL.
typedef uint32_t (*CsTransform)(CsText text, uint8_t *out, const void *context);
// Runs `transform` twice, to measure and to fill.
CsValue cs_string_transform(CsVm *vm, CsHandle string, CsTransform transform, const void *context);

// Writes `text` as a JSON string. A CsTransform.
uint32_t cs_json_quote(CsText text, uint8_t *out, const void *context);
// cs_format_number for a value that is a number.
uint32_t cs_format_value(CsValue number, char text[CS_NUMBER_TEXT_SIZE]);
