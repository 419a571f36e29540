// The steps of normalization that need tables. runtime/builtins/text/normalize.ts puts them together.
#include <string.h>

#include "natives.h"
#include "unicode.h"

#define CS_NORMALIZATION_TABLES
#include "unicode_tables.h"

// A Hangul syllable is a leading consonant, a vowel, and a trailing consonant or none.
enum { SYLLABLE = 0xac00, LEAD = 0x1100, VOWEL = 0x1161, TRAIL = 0x11a7, LEADS = 19, VOWELS = 21, TRAILS = 28 };
enum { SYLLABLES = LEADS * VOWELS * TRAILS, FULL_WIDTH = 0xff01 };

CsValue cs_native_unicode_decompose(CsVm *vm, uint32_t code_point, bool compatibility) {
  uint32_t first = 0, second = 0, syllable = code_point - SYLLABLE;
  int32_t row = cs_table_search(composites, CS_COUNT(composites), code_point);
  if (row >= 0) {
    first = composite_bases[row];
    second = marks[composite_marks[row] / 2];
  } else if (syllable < SYLLABLES) {
    uint32_t trail = syllable % TRAILS;
    first = trail ? code_point - trail : LEAD + syllable / (VOWELS * TRAILS);
    second = trail ? TRAIL + trail : VOWEL + syllable / TRAILS % VOWELS;
  } else if (cs_has_property(code_point, CS_NOT_NORMALIZABLE)) {
    return CS_UNDEFINED;
  } else if (!compatibility || !cs_has_property(code_point, CS_HAS_COMPATIBILITY_FORM)) {
    return cs_get_root(vm, CS_STRING_EMPTY);
  } else if (code_point - FULL_WIDTH <= '~' - '!') {
    first = code_point - FULL_WIDTH + '!';
  } else {
    row = cs_table_search(compatibility_sources, CS_COUNT(compatibility_sources), code_point);
    if (row < 0) return CS_UNDEFINED;
    const char *form = (const char *)compatibility_forms;
    while (row--) form += strlen(form) + 1;
    return cs_string_new(vm, form, (uint32_t)strlen(form));
  }
  uint8_t bytes[6];
  uint32_t size = cs_encode_unit(first, bytes);
  return cs_string_new(vm, bytes, second ? size + cs_encode_unit(second, bytes + size) : size);
}

int32_t cs_native_unicode_compose(CsVm *vm, uint32_t first, uint32_t second) {
  if (first - LEAD < LEADS && second - VOWEL < VOWELS)
    return (int32_t)(SYLLABLE + ((first - LEAD) * VOWELS + second - VOWEL) * TRAILS);
  if (first - SYLLABLE < SYLLABLES && (first - SYLLABLE) % TRAILS == 0 && second - TRAIL - 1 < TRAILS - 1)
    return (int32_t)(first + second - TRAIL);
  for (uint32_t mark = 1; second >= 0x300 && mark < CS_COUNT(marks); mark++) {
    if (marks[mark] != second) continue;
    cs_vm_charge(vm, CS_COUNT(composites) / 16);
    // The lowest bit is set for the pairs that compose again.
    for (uint32_t row = 0; row < CS_COUNT(composites); row++)
      if (composite_bases[row] == first && composite_marks[row] == mark * 2 + 1) return composites[row];
  }
  return 0;
}

int32_t cs_native_unicode_combining_rank(CsVm *vm, uint32_t code_point) {
  (void)vm;
  return ranks[cs_table_rank(rank_starts, CS_COUNT(rank_starts), code_point) - 1];
}
