// Sorting without a comparer, where equal items can't be told apart and so the sort need not be stable.
#include "heap.h"
#include "natives.h"

// Longer arrays are left to the merge sort, which can be interrupted.
#define MAX_LENGTH 2048

// An item as an unsigned number in the same order: -0 before 0, and every NaN last.
static uint64_t rank_of(CsClass element, const uint8_t *item) {
  switch (element) {
  case CS_CLASS_INT8:
    return *item ^ 0x80u;
  case CS_CLASS_UINT16:
    return *(const uint16_t *)item;
  case CS_CLASS_INT16:
    return *(const uint16_t *)item ^ 0x8000u;
  case CS_CLASS_UINT32:
    return *(const uint32_t *)item;
  case CS_CLASS_INT32:
    return *(const uint32_t *)item ^ 0x80000000u;
  case CS_CLASS_FLOAT32: {
    uint32_t bits = *(const uint32_t *)item;
    return bits << 1 > 0xff000000u ? UINT32_MAX : bits >> 31 ? ~bits : bits | 0x80000000u;
  }
  case CS_CLASS_FLOAT64: {
    uint64_t bits = (uint64_t)((const uint32_t *)item)[1] << 32 | *(const uint32_t *)item;
    return bits << 1 > 0xffe0000000000000u ? UINT64_MAX : bits >> 63 ? ~bits : bits | 0x8000000000000000u;
  }
  default:
    return *item;
  }
}

static bool comes_before(CsClass kind, const uint8_t *a, const uint8_t *b) {
  if (kind == CS_CLASS_ARRAY) return cs_string_compare(*(const CsValue *)a, *(const CsValue *)b) < 0;
  return rank_of(kind, a) < rank_of(kind, b);
}

// Shell's sort, with Ciura's gaps.
static void sort(CsVm *vm, CsClass kind, uint8_t *items, uint32_t length, uint32_t size) {
  static const uint16_t gaps[] = {701, 301, 132, 57, 23, 10, 4, 1};
  for (uint32_t pass = 0; pass < sizeof gaps / sizeof *gaps; pass++) {
    uint32_t step = gaps[pass] * size;
    for (uint32_t next = step; next < length * size; next += size) {
      for (uint8_t *item = items + next; item >= items + step && comes_before(kind, item, item - step); item -= step) {
        for (uint8_t *high = item, *low = item - step; high < item + size; high++, low++) {
          uint8_t held = *high;
          *high = *low;
          *low = held;
        }
      }
    }
  }
  cs_vm_charge(vm, 8 * length);
}

bool cs_native_quick_sort(CsVm *vm, CsHandle array) {
  if (cs_is_typed_array(*array)) {
    uint32_t length = (uint32_t)cs_int_value(CS_AS(CsTypedArray, *array)->length);
    if (length > MAX_LENGTH || !cs_in_heap(vm, *array)) return false;
    sort(vm, cs_class_of(*array), cs_typed_array_span(*array).bytes, length, cs_element_size(cs_class_of(*array)));
    return true;
  }
  if (!cs_is_array(*array) || !cs_array_is_dense(vm, *array) || cs_array_length(*array) > MAX_LENGTH) return false;
  for (uint32_t i = 0; i < cs_array_length(*array); i++)
    if (!cs_is_string(cs_array_items(*array)[i])) return false;
  sort(vm, CS_CLASS_ARRAY, (uint8_t *)cs_array_items(*array), cs_array_length(*array), sizeof(CsValue));
  return true;
}
