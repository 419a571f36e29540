#include "natives.h"
#include "unicode.h"

#define CS_COLLATION_TABLES
#include "unicode_tables.h"

enum { ASCII_COUNT = 128, VARIANT_BITS = 6 };

int32_t cs_native_collation_weight(CsVm *vm, uint32_t code_point) {
  (void)vm;
  if (code_point < ASCII_COUNT) return weights[code_point];
  int32_t row = cs_table_search(weighted, CS_COUNT(weighted), code_point);
  return row < 0 ? -1 : weights[ASCII_COUNT + row];
}

// Zero at the end.
static int32_t next_weight(CsText text, uint32_t *offset) {
  int32_t weight = 0;
  while (!weight && *offset < text.size) weight = weights[text.bytes[(*offset)++] % ASCII_COUNT];
  return weight;
}

CsValue cs_native_collate_ascii(CsVm *vm, CsHandle left, CsHandle right) {
  (void)vm;
  if (!cs_string_is_ascii(*left) || !cs_string_is_ascii(*right)) return CS_UNDEFINED;
  CsText a = cs_text(*left), b = cs_text(*right);
  int32_t by_case = 0;
  for (uint32_t in_a = 0, in_b = 0;;) {
    int32_t first = next_weight(a, &in_a), second = next_weight(b, &in_b);
    if ((first ^ second) >> VARIANT_BITS) return cs_int(first < second ? -1 : 1);
    if (!first) return cs_int(by_case);
    if (!by_case) by_case = (first > second) - (first < second);
  }
}
