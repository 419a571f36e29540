#include <string.h>

#include "natives.h"
#include "unicode.h"

#define CS_PROPERTY_TABLES
#include "unicode_tables.h"

#define DEFINE_RANK(name, Entry)                                                                                       \
  uint32_t name(const Entry *table, uint32_t count, uint32_t key) {                                                    \
    uint32_t low = 0;                                                                                                  \
    while (low < count) {                                                                                              \
      uint32_t middle = (low + count) / 2;                                                                             \
      if (table[middle] <= key)                                                                                        \
        low = middle + 1;                                                                                              \
      else                                                                                                             \
        count = middle;                                                                                                \
    }                                                                                                                  \
    return low;                                                                                                        \
  }

DEFINE_RANK(cs_table_rank, uint16_t)
DEFINE_RANK(cs_wide_table_rank, uint32_t)

int32_t cs_table_search(const uint16_t *table, uint32_t count, uint32_t key) {
  uint32_t rank = cs_table_rank(table, count, key);
  return rank && table[rank - 1] == key ? (int32_t)rank - 1 : -1;
}

static uint32_t read_varint(const uint8_t **at) {
  uint32_t value = 0;
  for (uint32_t shift = 0;; shift += 7) {
    value |= (uint32_t)(**at & 127) << shift;
    if (*(*at)++ < 128) return value;
  }
}

// A run is a byte with the category in 5 bits and the length in 3, or with the length after it.
static uint32_t category_of(uint32_t code_point) {
  uint32_t checkpoint = cs_wide_table_rank(checkpoint_starts, CS_COUNT(checkpoint_starts), code_point) - 1;
  const uint8_t *at = category_runs + checkpoint_offsets[checkpoint];
  for (uint32_t distance = code_point - checkpoint_starts[checkpoint];;) {
    uint32_t run = *at++, length = run >> 5 ? run >> 5 : read_varint(&at);
    if (distance < length) return (run & 31) == ALTERNATING ? distance & 1 : run & 31;
    distance -= length;
  }
}

bool cs_has_property(uint32_t code_point, uint32_t property) {
  if (property >= CS_COUNT(property_masks) || code_point > 0x10ffff) return false;
  bool has = property_masks[property] && (property_masks[property] >> category_of(code_point) & 1);
  const uint8_t *at = exceptions + exception_offsets[property], *end = exceptions + exception_offsets[property + 1];
  for (uint32_t change = 0; at < end && (change += read_varint(&at)) <= code_point;) has = !has;
  return has;
}

bool cs_native_unicode_has_property(CsVm *vm, uint32_t code_point, uint32_t property) {
  (void)vm;
  return cs_has_property(code_point, property);
}

// A space ends each name of a property but the last, which a comma ends.
int32_t cs_native_unicode_property(CsVm *vm, CsHandle name, bool category_only) {
  (void)vm;
  CsText text = cs_text(*name);
  int32_t property = 0;
  for (uint32_t start = 0, end = 0; end < sizeof property_names; end++) {
    if (property_names[end] > ',') continue;
    if (end - start == text.size && !memcmp(property_names + start, text.bytes, text.size))
      return property < (category_only ? FIRST_CATEGORY : CS_CASED) ? -1 : property;
    property += property_names[end] == ',';
    start = end + 1;
  }
  return -1;
}
