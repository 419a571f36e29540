// Bulk work on typed arrays, and DataView's unaligned reads and writes. Every port is little-endian.
#include "natives.h"
#include "objects.h"
#include "ranges.h"

// Bytes copied for one step of the VM's budget.
#define STEP_SHIFT 6

static uint32_t length_of(CsValue array) { return (uint32_t)cs_int_value(CS_AS(CsTypedArray, array)->length); }

static bool check_range(CsVm *vm, uint32_t start, uint32_t count, uint32_t length) {
  if (start <= length && count <= length - start) return true;
  cs_throw_range_error(vm, "offset is out of bounds");
  return false;
}

int32_t cs_native_element_size(CsVm *vm, int32_t element) {
  (void)vm;
  return element >= CS_CLASS_UINT8 && element <= CS_CLASS_FLOAT64 ? (int32_t)cs_element_size((CsClass)element) : 0;
}

int32_t cs_native_typed_array_length(CsVm *vm, CsHandle array) {
  (void)vm;
  return (int32_t)length_of(*array);
}

CsValue cs_native_typed_array_bytes(CsVm *vm, CsHandle array) {
  (void)vm;
  return CS_AS(CsTypedArray, *array)->bytes;
}

int32_t cs_native_typed_array_offset(CsVm *vm, CsHandle array) {
  (void)vm;
  return cs_int_value(CS_AS(CsTypedArray, *array)->byte_offset);
}

CsValue cs_native_typed_array_buffer(CsVm *vm, CsHandle array) {
  (void)vm;
  CsValue buffer = CS_AS(CsTypedArray, *array)->buffer;
  return buffer == CS_NONE ? CS_UNDEFINED : buffer;
}

void cs_native_typed_array_set_buffer(CsVm *vm, CsHandle array, CsHandle buffer) {
  if (cs_require_writable(vm, *array)) CS_AS(CsTypedArray, *array)->buffer = *buffer;
}

void cs_native_typed_array_fill(CsVm *vm, CsHandle array, double value, uint32_t start, uint32_t end) {
  if (start >= end || !cs_require_writable(vm, *array) || !check_range(vm, start, end - start, length_of(*array)))
    return;
  CsClass element = cs_class_of(*array);
  uint32_t size = cs_element_size(element), total = (end - start) * size;
  uint8_t *bytes = cs_typed_array_span(*array).bytes + start * size;
  cs_element_store(element, bytes, value);
  for (uint32_t filled = size; filled < total; filled *= 2)
    memcpy(bytes + filled, bytes, filled < total - filled ? filled : total - filled);
  cs_vm_charge(vm, total >> STEP_SHIFT);
}

void cs_native_typed_array_copy(CsVm *vm, CsHandle target, uint32_t at, CsHandle source, uint32_t start,
                                uint32_t count) {
  if (!cs_require_writable(vm, *target) || !check_range(vm, at, count, length_of(*target)) ||
      !check_range(vm, start, count, length_of(*source)))
    return;
  CsClass to_element = cs_class_of(*target), from_element = cs_class_of(*source);
  uint32_t to_size = cs_element_size(to_element), from_size = cs_element_size(from_element);
  uint8_t *to = cs_typed_array_span(*target).bytes + at * to_size;
  const uint8_t *from = cs_typed_array_span(*source).bytes + start * from_size;
  if (to_element == from_element) {
    memmove(to, from, count * to_size);
    cs_vm_charge(vm, count * to_size >> STEP_SHIFT);
    return;
  }
  for (uint32_t i = 0; i < count; i++)
    cs_element_store(to_element, to + i * to_size, cs_element_load(from_element, from + i * from_size));
  cs_vm_charge(vm, count);
}

CsValue cs_native_quick_typed_range(CsVm *vm, CsHandle array, CsHandle from, CsHandle to, bool share) {
  uint32_t start, count;
  if (!cs_is_plain_typed_array(vm, *array) || !cs_read_range(*from, *to, length_of(*array), &start, &count) ||
      (share && cs_native_typed_array_buffer(vm, array) == CS_UNDEFINED))
    return CS_UNDEFINED;
  uint32_t size = cs_element_size(cs_class_of(*array));
  CsValue bytes = share ? CS_UNDEFINED : cs_bytes_new(vm, count * size);
  if (bytes == CS_NONE) return CS_NONE;
  cs_root(vm, &bytes);
  CsTypedArray *range = cs_allocate(vm, CS_WORDS(CsTypedArray));
  if (!range) return CS_NONE;
  *range = *CS_AS(CsTypedArray, *array);
  range->length = cs_int((int32_t)count);
  range->byte_offset = cs_int(cs_int_value(range->byte_offset) + (int32_t)(start * size));
  if (!share) {
    memcpy(cs_bytes_data(bytes), cs_typed_array_data(range), count * size);
    cs_vm_charge(vm, count * size >> STEP_SHIFT);
    range->bytes = bytes, range->byte_offset = cs_int(0), range->buffer = CS_UNDEFINED;
  }
  return cs_ref(range);
}

static void copy_element(uint8_t *to, const uint8_t *from, uint32_t size, bool same_order) {
  for (uint32_t i = 0; i < size; i++) to[i] = from[same_order ? i : size - 1 - i];
}

static uint8_t *locate(CsVm *vm, CsValue view, CsValue offset, uint32_t size) {
  CsSpan span = cs_typed_array_span(view);
  uint32_t start = UINT32_MAX;
  if (cs_is_int(offset)) {
    start = (uint32_t)cs_int_value(offset);
  } else if (cs_is_number(offset)) {
    double number = cs_number_value(offset);
    if (!(number <= -1 || number > CS_MAX_CELL_SIZE)) start = (uint32_t)cs_truncate(number);
  }
  if (size != 0 && start <= span.size && size <= span.size - start) return span.bytes + start;
  cs_throw_range_error(vm, "Offset is outside the bounds of the DataView");
  return NULL;
}

double cs_native_view_load(CsVm *vm, CsHandle view, CsHandle offset, int32_t element, bool little_endian) {
  uint32_t size = (uint32_t)cs_native_element_size(vm, element);
  const uint8_t *bytes = locate(vm, *view, *offset, size);
  if (!bytes) return 0;
  _Alignas(8) uint8_t aligned[8];
  copy_element(aligned, bytes, size, little_endian);
  return cs_element_load((CsClass)element, aligned);
}

void cs_native_view_store(CsVm *vm, CsHandle view, CsHandle offset, int32_t element, bool little_endian, double value) {
  uint32_t size = (uint32_t)cs_native_element_size(vm, element);
  uint8_t *bytes = cs_require_writable(vm, *view) ? locate(vm, *view, *offset, size) : NULL;
  if (!bytes) return;
  _Alignas(8) uint8_t aligned[8];
  cs_element_store((CsClass)element, aligned, value);
  copy_element(bytes, aligned, size, little_endian);
}
