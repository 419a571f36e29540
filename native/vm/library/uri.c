#include <string.h>

#include "natives.h"
#include "text.h"

typedef struct {
  CsHandle kept;
  bool legacy;
} Escaping;

static uint32_t put_escape(uint32_t value, uint8_t *out, uint32_t size) {
  size = cs_put_code_point('%', out, size);
  if (value > 0xff) size = cs_put_code_point('u', out, size);
  for (int32_t shift = value > 0xff ? 12 : 4; shift >= 0; shift -= 4)
    size = cs_put_code_point((uint8_t)"0123456789ABCDEF"[value >> shift & 15], out, size);
  return size;
}

static uint32_t escape(CsText text, uint8_t *out, const void *context) {
  const Escaping *escaping = context;
  CsText kept = cs_text(*escaping->kept);
  uint32_t size = 0;
  while (text.size) {
    uint8_t first = *text.bytes;
    CsText character = {text.bytes, cs_unit_size(first)};
    if ((cs_byte_kinds[first] & CS_BYTE_WORD) || (first < 0x80 && memchr(kept.bytes, first, kept.size))) {
      size = cs_put_code_point(first, out, size);
    } else if (escaping->legacy) {
      size = put_escape(cs_decode_unit(text.bytes), out, size);
    } else {
      character.size = 0;
      cs_next_code_point(text, &character.size);
      CsText rest = character;
      uint8_t bytes[4];
      for (uint32_t i = 0, count = cs_utf8_encode(&rest, bytes, 4); i < count; i++)
        size = put_escape(bytes[i], out, size);
    }
    text.bytes += character.size;
    text.size -= character.size;
  }
  return size;
}

CsValue cs_native_percent_encode(CsVm *vm, CsHandle string, CsHandle kept, bool legacy) {
  return cs_string_transform(vm, string, escape, &(Escaping){kept, legacy});
}
