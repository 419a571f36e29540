#include <string.h>

#include "natives.h"
#include "text.h"

static uint32_t put(uint8_t *out, uint32_t size, const void *bytes, uint32_t count) {
  if (out) memcpy(out + size, bytes, count);
  return size + count;
}

static uint32_t put_escape(uint8_t *out, uint32_t size, uint32_t unit) {
  char escape[6] = {'\\', unit == '"' || unit == '\\' ? (char)unit : unit - '\b' < 6 ? "btnufr"[unit - '\b'] : 'u'};
  for (uint32_t i = 0; i < 4; i++) escape[5 - i] = "0123456789abcdef"[(unit >> 4 * i) & 15];
  return put(out, size, escape, escape[1] == 'u' ? 6 : 2);
}

uint32_t cs_json_quote(CsText text, uint8_t *out, const void *context) {
  (void)context;
  uint32_t size = 1, copied = 0;
  for (uint32_t offset = 0; offset < text.size; offset++) {
    uint8_t byte = text.bytes[offset];
    if (CS_LIKELY(byte >= ' ' && byte != '"' && byte != '\\' && byte != 0xed)) continue;
    uint32_t next = offset, code_point = cs_next_code_point(text, &next);
    if (code_point < 0x80 || (code_point >= 0xd800 && code_point <= 0xdfff)) {
      size = put_escape(out, put(out, size, text.bytes + copied, offset - copied), code_point);
      copied = next;
    }
    offset = next - 1;
  }
  size = put(out, size, text.bytes + copied, text.size - copied);
  if (out) out[0] = out[size] = '"';
  return size + 1;
}

CsValue cs_native_json_quote(CsVm *vm, CsHandle string) { return cs_string_transform(vm, string, cs_json_quote, NULL); }
