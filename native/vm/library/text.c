#include "text.h"

#include <string.h>

#define KIND(c)                                                                                                        \
  ((c) == 0xed   ? CS_BYTE_QUOTED                                                                                      \
   : (c) >= 0x80 ? 0                                                                                                   \
                 : ((c) >= '0' && (c) <= '9' ? CS_BYTE_DIGIT | CS_BYTE_WORD : 0) |                                     \
                       ((((c) | 32) >= 'a' && ((c) | 32) <= 'z') || (c) == '_' ? CS_BYTE_WORD : 0) |                   \
                       ((c) == ' ' || ((c) >= '\t' && (c) <= '\r') ? CS_BYTE_SPACE : 0) |                              \
                       ((c) != '\n' && (c) != '\r' ? CS_BYTE_IN_LINE : 0) |                                            \
                       ((c) < ' ' || (c) == '"' || (c) == '\\' ? CS_BYTE_QUOTED : 0))
#define KINDS_4(c) KIND(c), KIND((c) + 1), KIND((c) + 2), KIND((c) + 3)
#define KINDS_16(c) KINDS_4(c), KINDS_4((c) + 4), KINDS_4((c) + 8), KINDS_4((c) + 12)
#define KINDS_64(c) KINDS_16(c), KINDS_16((c) + 16), KINDS_16((c) + 32), KINDS_16((c) + 48)

const uint8_t cs_byte_kinds[256] = {KINDS_64(0), KINDS_64(64), KINDS_64(128), KINDS_64(192)};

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
  const uint8_t *at = text.bytes + from, *end = text.bytes + (text.size - needle.size) + 1;
  for (; at < end && (at = cs_find_byte(at, end, *needle.bytes)) != end; at++)
    if (needle.size == 1 || (at[1] == needle.bytes[1] && !memcmp(at, needle.bytes, needle.size)))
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
