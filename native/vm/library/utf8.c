#include "utf8.h"

#include <string.h>

#include "natives.h"
#include "text.h"

#define REPLACEMENT 0xfffd

uint32_t cs_next_code_point(CsText text, uint32_t *offset) {
  const uint8_t *at = text.bytes + *offset;
  if (*at < 0x80) return ++*offset, *at;
  uint32_t unit = cs_decode_unit(at);
  *offset += cs_unit_size(*at);
  if (!cs_is_high_surrogate(unit) || *offset >= text.size) return unit;
  uint32_t low = cs_decode_unit(at + 3);
  if (!cs_is_low_surrogate(low)) return unit;
  *offset += 3;
  return cs_join_surrogates(unit, low);
}

uint32_t cs_previous_code_point(CsText text, uint32_t *offset) {
  const uint8_t *at = text.bytes + *offset - 1;
  while ((*at & 0xc0) == 0x80) at--;
  uint32_t unit = cs_decode_unit(at);
  if (cs_is_low_surrogate(unit) && at - text.bytes >= 3 && at[-3] == 0xed) {
    uint32_t high = cs_decode_unit(at - 3);
    if (cs_is_high_surrogate(high)) {
      unit = cs_join_surrogates(high, unit);
      at -= 3;
    }
  }
  *offset = (uint32_t)(at - text.bytes);
  return unit;
}

uint32_t cs_put_code_point(uint32_t code_point, uint8_t *out, uint32_t size) {
  if (code_point < 0x80) {
    if (out) out[size] = (uint8_t)code_point;
    return size + 1;
  }
  uint8_t unused[3];
  if (code_point > 0xffff) {
    size += cs_encode_unit(0xd7c0 + (code_point >> 10), out ? out + size : unused);
    code_point = 0xdc00 | (code_point & 0x3ff);
  }
  return size + cs_encode_unit(code_point, out ? out + size : unused);
}

uint32_t cs_utf8_encode(CsText *text, uint8_t *out, uint32_t capacity) {
  uint32_t offset = 0, size = 0;
  while (offset < text->size && size < capacity) {
    uint32_t next = offset + 1, code_point = text->bytes[offset];
    if (code_point < 0x80) {
      if (out) out[size] = (uint8_t)code_point;
      size++;
    } else {
      next = offset;
      code_point = cs_next_code_point(*text, &next);
      if ((code_point >> 11) == 0x1b) code_point = REPLACEMENT;
      uint32_t width = code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
      if (width > capacity - size) break;
      if (out) {
        for (uint32_t i = width - 1; i > 0; i--, code_point >>= 6) out[size + i] = 0x80 | (code_point & 0x3f);
        out[size] = (uint8_t)((0xf00 >> width) | code_point);
      }
      size += width;
    }
    offset = next;
  }
  text->bytes += offset;
  text->size -= offset;
  return size;
}

uint32_t cs_utf8_size(CsText text) { return cs_utf8_encode(&text, NULL, UINT32_MAX); }

enum { MALFORMED = -1, UNFINISHED = -2 };

// Reads a sequence of several bytes, or else its longest valid beginning.
static int32_t read_sequence(const uint8_t *bytes, uint32_t size, uint32_t *offset) {
  uint32_t lead = bytes[(*offset)++];
  if (lead < 0xc2 || lead > 0xf4) return MALFORMED;
  uint32_t missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  uint32_t least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint32_t most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  uint32_t code_point = lead & (0x3f >> missing);
  for (; missing; missing--, least = 0x80, most = 0xbf) {
    if (*offset == size) return UNFINISHED;
    if (bytes[*offset] < least || bytes[*offset] > most) return MALFORMED;
    code_point = code_point << 6 | (bytes[(*offset)++] & 0x3f);
  }
  return (int32_t)code_point;
}

uint32_t cs_utf8_decode(const uint8_t *bytes, uint32_t size, uint8_t *out, bool *malformed) {
  uint32_t written = 0;
  for (uint32_t offset = 0; offset < size;) {
    if (bytes[offset] < 0x80) {
      if (out) out[written] = bytes[offset];
      written++;
      offset++;
      continue;
    }
    int32_t code_point = read_sequence(bytes, size, &offset);
    if (code_point < 0 && malformed) *malformed = true;
    written = cs_put_code_point(code_point < 0 ? REPLACEMENT : (uint32_t)code_point, out, written);
  }
  return written;
}

CsValue cs_string_from_utf8(CsVm *vm, const char *text) {
  const uint8_t *bytes = (const uint8_t *)text;
  uint32_t size = (uint32_t)strlen(text);
  CsValue string = cs_string_allocate(vm, cs_utf8_decode(bytes, size, NULL, NULL));
  if (!string) return CS_NONE;
  cs_utf8_decode(bytes, size, cs_bytes_data(string), NULL);
  return cs_string_seal(string);
}

CsValue cs_native_utf8_encode(CsVm *vm, CsHandle string) {
  uint32_t size = cs_string_is_ascii(*string) ? cs_text(*string).size : cs_utf8_size(cs_text(*string));
  CsValue array = cs_uint8_array_new(vm, size);
  if (!array) return CS_NONE;
  CsText text = cs_text(*string);
  if (cs_string_is_ascii(*string))
    memcpy(cs_typed_array_span(array).bytes, text.bytes, size);
  else
    cs_utf8_encode(&text, cs_typed_array_span(array).bytes, size);
  cs_vm_charge(vm, size / 16);
  return array;
}

int32_t cs_native_utf8_encode_into(CsVm *vm, CsHandle string, CsHandle destination, bool count_units) {
  CsSpan span = cs_typed_array_span(*destination);
  CsText text = cs_text(*string);
  uint32_t size = text.size;
  uint32_t written = cs_utf8_encode(&text, span.bytes, cs_in_heap(vm, *destination) ? span.size : 0);
  return (int32_t)(count_units ? cs_string_index(vm, *string, size - text.size) : written);
}

CsValue cs_native_utf8_decode(CsVm *vm, CsHandle array, uint32_t start, uint32_t end, bool fatal) {
  CsSpan span = cs_typed_array_span(*array);
  if (end > span.size) end = span.size;
  if (start > end) start = end;
  uint8_t seen = 0;
  for (const uint8_t *at = span.bytes + start; at != span.bytes + end; at++) seen |= *at;
  bool malformed = false, ascii = seen < 0x80;
  uint32_t size = ascii ? end - start : cs_utf8_decode(span.bytes + start, end - start, NULL, &malformed);
  if (malformed && fatal) return CS_UNDEFINED;
  CsValue string = cs_string_allocate(vm, size);
  if (!string) return CS_NONE;
  const uint8_t *bytes = cs_typed_array_span(*array).bytes + start;
  if (ascii)
    memcpy(cs_bytes_data(string), bytes, size);
  else
    cs_utf8_decode(bytes, end - start, cs_bytes_data(string), NULL);
  cs_vm_charge(vm, size / 8);
  return cs_string_seal_known(string, ascii);
}

int32_t cs_native_utf8_finished_size(CsVm *vm, CsHandle array) {
  (void)vm;
  CsSpan span = cs_typed_array_span(*array);
  for (uint32_t back = 1; back <= 3 && back <= span.size; back++) {
    uint32_t offset = span.size - back;
    if (read_sequence(span.bytes, span.size, &offset) == UNFINISHED) return (int32_t)(span.size - back);
  }
  return (int32_t)span.size;
}
