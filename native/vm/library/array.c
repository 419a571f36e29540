// Bulk work on dense arrays. A hole may stand for an inherited element, so whatever would read one declines.
#include "heap.h"
#include "natives.h"
#include "ranges.h"

// `new Array(n)` for a larger n is as likely to stay empty as to be filled.
#define MAX_EAGER_LENGTH 1024
// Elements moved or compared for one step of the VM's budget.
#define STEP_SHIFT 4

static bool is_fast(const CsVm *vm, CsHandle array) {
  if (!cs_is_ref(*array)) return false;
  if (cs_first_word(*array) == vm->array_shape)
    return cs_array_length(*array) <= cs_vector_length(CS_AS(CsArray, *array)->elements);
  return cs_is_array(*array) && cs_array_is_dense(vm, *array);
}

static bool is_pristine(const CsVm *vm, CsValue value) {
  return cs_is_ref(value) && cs_first_word(value) == vm->array_shape && !vm->builtins_changed;
}

bool cs_native_is_pristine(CsVm *vm, CsHandle value) { return is_pristine(vm, *value); }

static bool covers(CsValue array, int32_t start, int32_t end) {
  return start >= 0 && start <= end && (uint32_t)end <= cs_array_length(array);
}

// memmove goes byte by byte in a small C library.
static void move_items(CsValue *to, const CsValue *from, uint32_t count) {
  if (to < from) {
    for (const CsValue *end = from + count; from < end;) *to++ = *from++;
  } else if (to > from) {
    while (count-- > 0) to[count] = from[count];
  }
}

static bool has_holes(CsValue array) {
  const CsValue *item = cs_array_items(array), *end = item + cs_array_length(array);
  while (item < end && *item != CS_HOLE) item++;
  return item < end;
}

CsValue cs_native_array_with_room(CsVm *vm, CsHandle length) {
  if (cs_is_int(*length) && (uint32_t)cs_int_value(*length) <= MAX_EAGER_LENGTH)
    return cs_array_new(vm, (uint32_t)cs_int_value(*length));
  CsValue prototype = cs_get_root(vm, CS_ROOT_arrayPrototype);
  return cs_native_create_array(vm, cs_root(vm, &prototype), cs_is_number(*length) ? cs_number_value(*length) : -1);
}

int32_t cs_native_array_push(CsVm *vm, CsHandle array, CsHandle items) {
  if (!is_fast(vm, array)) return -1;
  for (uint32_t i = 0; i < cs_array_length(*items); i++) {
    if (!cs_array_append(vm, *array, cs_array_items(*items)[i])) return -1;
  }
  return (int32_t)cs_array_length(*array);
}

CsValue cs_native_array_take(CsVm *vm, CsHandle array, bool first) {
  if (!is_fast(vm, array)) return CS_HOLE;
  uint32_t length = cs_array_length(*array);
  if (length == 0) return CS_UNDEFINED;
  CsValue *items = cs_array_items(*array);
  CsValue taken = items[first ? 0 : length - 1];
  if (taken == CS_HOLE) return CS_HOLE;
  if (first) {
    move_items(items, items + 1, length - 1);
    cs_vm_charge(vm, length >> STEP_SHIFT);
  }
  items[length - 1] = CS_HOLE;
  CS_AS(CsArray, *array)->length = cs_int((int32_t)length - 1);
  return taken;
}

// The new elements are those of `items` from `skipped` on.
static bool replace(CsVm *vm, CsHandle array, uint32_t start, uint32_t count, CsHandle items, uint32_t skipped) {
  uint32_t length = cs_array_length(*array), added = cs_array_length(*items) - skipped;
  uint32_t tail = length - start - count, new_length = length - count + added;
  if (new_length > length && !cs_array_resize(vm, array, new_length)) return false;
  CsValue *place = cs_array_items(*array) + start;
  move_items(place + added, place + count, tail);
  move_items(place, cs_array_items(*items) + skipped, added);
  cs_vm_charge(vm, (tail + added) >> STEP_SHIFT);
  return new_length >= length || cs_array_resize(vm, array, new_length);
}

bool cs_native_array_splice(CsVm *vm, CsHandle array, int32_t start, int32_t count, CsHandle items) {
  return is_fast(vm, array) && is_fast(vm, items) && *array != *items && covers(*array, start, start + count) &&
         replace(vm, array, (uint32_t)start, (uint32_t)count, items, 0);
}

CsValue cs_native_array_slice(CsVm *vm, CsHandle array, int32_t start, int32_t end) {
  if (!is_fast(vm, array) || !covers(*array, start, end)) return CS_UNDEFINED;
  uint32_t count = (uint32_t)(end - start);
  CsValue copy = cs_array_new(vm, count);
  if (copy == CS_NONE) return CS_NONE;
  const CsValue *source = cs_array_items(*array) + start;
  CsValue *target = cs_array_items(copy);
  for (uint32_t i = 0; i < count; i++) {
    if (source[i] == CS_HOLE) return CS_UNDEFINED;
    target[i] = source[i];
  }
  cs_vm_charge(vm, count >> STEP_SHIFT);
  return copy;
}

CsValue cs_native_quick_slice(CsVm *vm, CsHandle array, CsHandle from, CsHandle to) {
  uint32_t start, count;
  if (!is_pristine(vm, *array) || !cs_read_range(*from, *to, cs_array_length(*array), &start, &count))
    return CS_UNDEFINED;
  return cs_native_array_slice(vm, array, (int32_t)start, (int32_t)(start + count));
}

CsValue cs_native_quick_splice(CsVm *vm, CsHandle array, CsHandle args) {
  if (!is_pristine(vm, *array) || !is_fast(vm, args) || cs_array_length(*args) < 2) return CS_UNDEFINED;
  uint32_t length = cs_array_length(*array), start;
  CsValue wanted = cs_array_items(*args)[1];
  if (!cs_read_bound(cs_array_items(*args)[0], length, 0, &start) || !cs_is_int(wanted) || cs_int_value(wanted) < 0)
    return CS_UNDEFINED;
  uint32_t count = (uint32_t)cs_int_value(wanted) < length - start ? (uint32_t)cs_int_value(wanted) : length - start;
  CsValue removed = cs_native_array_slice(vm, array, (int32_t)start, (int32_t)(start + count));
  if (removed == CS_NONE || removed == CS_UNDEFINED) return removed;
  cs_root(vm, &removed);
  return replace(vm, array, start, count, args, 2) ? removed : CS_NONE;
}

CsValue cs_native_quick_concat(CsVm *vm, CsHandle array, CsHandle args) {
  if (!is_pristine(vm, *array) || !is_fast(vm, array) || !is_fast(vm, args)) return CS_UNDEFINED;
  uint32_t total = cs_array_length(*array);
  for (uint32_t i = 0; i < cs_array_length(*args); i++) {
    // Any other object has a say in whether it is spread.
    CsHandle item = cs_array_items(*args) + i;
    if (cs_is_object(*item) && !(is_pristine(vm, *item) && is_fast(vm, item))) return CS_UNDEFINED;
    total += cs_is_object(*item) ? cs_array_length(*item) : 1;
    if (total > CS_MAX_CELL_SIZE) return CS_UNDEFINED;
  }
  CsValue result = cs_array_new(vm, total);
  if (result == CS_NONE) return CS_NONE;
  CsValue *next = cs_array_items(result);
  for (uint32_t i = 0; i <= cs_array_length(*args); i++) {
    CsValue item = i == 0 ? *array : cs_array_items(*args)[i - 1];
    uint32_t count = cs_is_object(item) ? cs_array_length(item) : 1;
    move_items(next, cs_is_object(item) ? cs_array_items(item) : &item, count);
    next += count;
  }
  cs_vm_charge(vm, total >> STEP_SHIFT);
  return result;
}

bool cs_native_quick_spread(CsVm *vm, CsHandle array, CsHandle items) {
  return is_pristine(vm, *items) && is_fast(vm, items) && !has_holes(*items) && cs_is_array(*array) &&
         cs_native_array_splice(vm, array, (int32_t)cs_array_length(*array), 0, items);
}

static bool is_nan(CsValue value) {
  return cs_is_cell(value, CS_CELL_NUMBER) && __builtin_isnan(cs_number_value(value));
}

int32_t cs_native_array_search(CsVm *vm, CsHandle array, CsHandle value, CsHandle from, bool same_value_zero) {
  uint32_t start;
  if (!is_fast(vm, array) || !cs_read_bound(*from, cs_array_length(*array), 0, &start)) return -2;
  uint32_t end = cs_array_length(*array);
  const CsValue *items = cs_array_items(*array);
  CsValue wanted = *value;
  bool wants_nan = is_nan(wanted);
  if (wants_nan && !same_value_zero) return -1;
  // Other values have one representation each, so their words tell.
  bool by_content = wanted == cs_int(0) || cs_is_string(wanted) || cs_is_cell(wanted, CS_CELL_NUMBER);
  uint32_t index = start;
  for (; index < end; index++) {
    CsValue item = items[index];
    if (item == wanted) break;
    if (item == CS_HOLE) return -2;
    if (by_content && !cs_is_int(item & wanted) && (wants_nan ? is_nan(item) : cs_strict_equal(item, wanted))) break;
  }
  cs_vm_charge(vm, (index - start) >> STEP_SHIFT);
  return index < end ? (int32_t)index : -1;
}

bool cs_native_array_fill(CsVm *vm, CsHandle array, CsHandle value, CsHandle from, CsHandle to) {
  uint32_t start, count;
  if (!cs_is_array(*array) || !cs_read_range(*from, *to, cs_array_length(*array), &start, &count)) return false;
  if (!cs_array_is_dense(vm, *array)) {
    // `new Array(n).fill(x)`: the vector is made now, at its final size.
    uint32_t length = cs_array_length(*array);
    if (count != length || !cs_in_heap(vm, *array) || !cs_native_is_plain_array(vm, array) ||
        !cs_native_is_extensible(vm, array))
      return false;
    CsValue elements = cs_vector_new(vm, length);
    if (elements == CS_NONE) return false;
    CS_AS(CsArray, *array)->elements = elements;
  }
  CsValue *items = cs_array_items(*array), filler = *value;
  for (uint32_t i = start; i < start + count; i++) items[i] = filler;
  cs_vm_charge(vm, count >> STEP_SHIFT);
  return true;
}

bool cs_native_array_reverse(CsVm *vm, CsHandle array) {
  if (!is_fast(vm, array)) return false;
  uint32_t length = cs_array_length(*array);
  CsValue *items = cs_array_items(*array);
  for (uint32_t low = 0, high = length; low + 1 < high; low++) {
    CsValue held = items[--high];
    items[high] = items[low];
    items[low] = held;
  }
  cs_vm_charge(vm, length >> STEP_SHIFT);
  return true;
}

void cs_native_array_move_down(CsVm *vm, CsHandle array, int32_t from, int32_t to) {
  if (to < 0 || to > from) return;
  if (cs_is_typed_array(*array)) {
    CsSpan span = cs_typed_array_span(*array);
    uint32_t size = cs_element_size(cs_class_of(*array));
    if (!cs_in_heap(vm, *array) || from >= cs_int_value(CS_AS(CsTypedArray, *array)->length)) return;
    uint8_t moved[8], *place = span.bytes + (uint32_t)to * size;
    uint32_t distance = (uint32_t)(from - to) * size;
    memcpy(moved, place + distance, size);
    memmove(place + size, place, distance);
    memcpy(place, moved, size);
  } else if (is_fast(vm, array) && (uint32_t)from < cs_array_length(*array)) {
    CsValue *items = cs_array_items(*array), moved = items[from];
    for (int32_t i = from; i > to; i--) items[i] = items[i - 1];
    items[to] = moved;
  }
}
