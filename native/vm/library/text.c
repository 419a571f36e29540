#include "text.h"

#include <string.h>

bool cs_is_space(uint32_t code_point) {
  if (code_point < 0x1680) return code_point == ' ' || code_point - '\t' < 5 || code_point == 0xa0;
  return code_point == 0x1680 || code_point - 0x2000 < 11 || code_point - 0x2028 < 2 || code_point == 0x202f ||
         code_point == 0x205f || code_point == 0x3000 || code_point == 0xfeff;
}

static bool is_visible_ascii(uint8_t byte) { return byte > ' ' && byte < 0x80; }

CsText cs_trim_start(CsText text) {
  while (text.size && !is_visible_ascii(*text.bytes)) {
    uint32_t size = 0;
    if (!cs_is_space(cs_next_code_point(text, &size))) break;
    text.bytes += size;
    text.size -= size;
  }
  return text;
}

CsText cs_trim_end(CsText text) {
  while (text.size && !is_visible_ascii(text.bytes[text.size - 1])) {
    uint32_t size = text.size;
    if (!cs_is_space(cs_previous_code_point(text, &size))) break;
    text.size = size;
  }
  return text;
}

// A match cannot begin inside a unit, because no unit begins with a continuation byte.
int32_t cs_text_find(CsText text, CsText needle, uint32_t from) {
  if (needle.size > text.size) return -1;
  if (!needle.size) return (int32_t)from;
  uint8_t first = *needle.bytes;
  for (const uint8_t *at = text.bytes + from, *last = text.bytes + (text.size - needle.size); at <= last; at++)
    if (CS_UNLIKELY(*at == first) && (needle.size == 1 || !memcmp(at, needle.bytes, needle.size)))
      return (int32_t)(at - text.bytes);
  return -1;
}

CsValue cs_string_transform(CsVm *vm, CsHandle string, CsTransform transform, const void *context) {
  uint32_t size = transform(cs_text(*string), NULL, context);
  CsValue result = cs_string_allocate(vm, size);
  if (!result) return CS_NONE;
  transform(cs_text(*string), cs_bytes_data(result), context);
  cs_vm_charge(vm, size / 4);
  return cs_string_seal(result);
}
