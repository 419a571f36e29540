#include "natives.h"
#include "unicode.h"

#define CS_CASING_TABLES
#include "unicode_tables.h"

enum { DOTTED_CAPITAL_I = 0x130, DOT_ABOVE = 0x307, CAPITAL_SIGMA = 0x3a3, FINAL_SIGMA = 0x3c2 };

static uint32_t map(uint32_t code_point, const uint32_t *runs, const uint16_t *distances, uint32_t count) {
  uint32_t rank = cs_wide_table_rank(runs, count, code_point << 8 | 0xff);
  if (!rank--) return code_point;
  uint32_t run = runs[rank], place = code_point - (run >> 8);
  if (place > (run >> 1 & 127) || (place & run & 1)) return code_point;
  return (code_point & ~0xffffu) | ((code_point + distances[rank]) & 0xffff);
}

uint32_t cs_simple_upper(uint32_t code_point) {
  return map(code_point, upper_runs, upper_distances, CS_COUNT(upper_runs));
}

static uint32_t simple_lower(uint32_t code_point) {
  return map(code_point, lower_runs, lower_distances, CS_COUNT(lower_runs));
}

uint32_t cs_next_case_variant(uint32_t code_point) {
  int32_t link = cs_table_search(link_sources, CS_COUNT(link_sources), code_point);
  if (link >= 0) return link_targets[link];
  uint32_t upper = cs_simple_upper(code_point);
  return upper != code_point ? upper : simple_lower(code_point);
}

static uint32_t to_upper(CsText text, uint8_t *out, const void *context) {
  (void)context;
  uint32_t size = 0;
  for (uint32_t offset = 0; offset < text.size;) {
    uint32_t code_point = cs_next_code_point(text, &offset);
    int32_t row = cs_table_search(expanding, CS_COUNT(expanding), code_point);
    if (row < 0) size = cs_put_code_point(cs_simple_upper(code_point), out, size);
    for (int32_t i = 0; row >= 0 && i < 3 && expansions[row * 3 + i]; i++)
      size = cs_put_code_point(expansions[row * 3 + i], out, size);
  }
  return size;
}

// Whether a cased letter comes next in that direction, but for what case ignores.
static bool meets_cased(CsText text, uint32_t offset, bool forwards) {
  while (forwards ? offset < text.size : offset > 0) {
    uint32_t code_point = forwards ? cs_next_code_point(text, &offset) : cs_previous_code_point(text, &offset);
    if (!cs_has_property(code_point, CS_CASE_IGNORABLE)) return cs_has_property(code_point, CS_CASED);
  }
  return false;
}

static uint32_t to_lower(CsText text, uint8_t *out, const void *context) {
  (void)context;
  uint32_t size = 0;
  for (uint32_t offset = 0; offset < text.size;) {
    uint32_t start = offset, code_point = cs_next_code_point(text, &offset);
    if (code_point == DOTTED_CAPITAL_I) {
      size = cs_put_code_point('i', out, size);
      code_point = DOT_ABOVE;
    } else if (code_point == CAPITAL_SIGMA && meets_cased(text, start, false) && !meets_cased(text, offset, true)) {
      code_point = FINAL_SIGMA;
    }
    size = cs_put_code_point(simple_lower(code_point), out, size);
  }
  return size;
}

CsValue cs_native_string_change_case(CsVm *vm, CsHandle string, bool upper) {
  if (!cs_string_is_ascii(*string)) return cs_string_transform(vm, string, upper ? to_upper : to_lower, NULL);
  CsValue result = cs_string_allocate(vm, cs_text(*string).size);
  if (!result) return CS_NONE;
  CsText text = cs_text(*string);
  uint32_t first = upper ? 'a' : 'A';
  uint8_t *out = cs_bytes_data(result);
  for (const uint8_t *at = text.bytes, *end = at + text.size; at != end; at++)
    *out++ = *at - first < 26 ? *at ^ 32 : *at;
  cs_vm_charge(vm, text.size / 8);
  return cs_string_seal_known(result, true);
}
