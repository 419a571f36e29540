// Between the VM's strings and UTF-8. Lone surrogates and malformed bytes become U+FFFD, as on the web.
#pragma once

#include "native.h"

// Writes as many whole characters as fit in `capacity` bytes, and moves `text` past them. Returns the number of bytes.
// With a NULL `out` it only counts.
uint32_t cs_utf8_encode(CsText *text, uint8_t *out, uint32_t capacity);
uint32_t cs_utf8_size(CsText text);

// Writes the bytes of a string, and returns their number. With a NULL `out` it only counts. `malformed` may be NULL.
uint32_t cs_utf8_decode(const uint8_t *bytes, uint32_t size, uint8_t *out, bool *malformed);
// `text` ends with a NUL, and is outside the heap.
CsValue cs_string_from_utf8(CsVm *vm, const char *text);

CS_INLINE bool cs_is_high_surrogate(uint32_t unit) { return (unit >> 10) == 0x36; }
CS_INLINE bool cs_is_low_surrogate(uint32_t unit) { return (unit >> 10) == 0x37; }
CS_INLINE uint32_t cs_join_surrogates(uint32_t high, uint32_t low) { return (high << 10) + low - 0x35fdc00; }

// Reads a code point of a string at `*offset`, which is before its end, and moves past it.
uint32_t cs_next_code_point(CsText text, uint32_t *offset);
// The same backwards, from an offset after the start.
uint32_t cs_previous_code_point(CsText text, uint32_t *offset);
// Writes a code point as a string holds it, at `out + size` unless `out` is NULL. Returns the new size.
uint32_t cs_put_code_point(uint32_t code_point, uint8_t *out, uint32_t size);
