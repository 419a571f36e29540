#include "objects.h"

// An index this far past the elements makes an array sparse.
#define MAX_GAP 1024

bool cs_require_writable(CsVm *vm, CsValue object) {
  return cs_heap_holds(vm, object) || cs_throw_type_error(vm, "Cannot change the elements of a built-in");
}

CsValue cs_array_new(CsVm *vm, uint32_t length) {
  CsValue elements = length ? cs_vector_new(vm, length) : vm->roots[CS_ROOT_emptyVector];
  if (elements == CS_NONE) return CS_NONE;
  cs_root(vm, &elements);
  CsArray *array = cs_allocate(vm, CS_WORDS(CsArray));
  cs_unroot(vm, 1);
  if (!array) return CS_NONE;
  *array = (CsArray){vm->array_shape, cs_int((int32_t)length), elements};
  return cs_ref(array);
}

bool cs_array_is_dense(const CsVm *vm, CsValue array) {
  const uint32_t unusual = CS_LAYOUT_SPARSE | CS_LAYOUT_NOT_EXTENSIBLE | CS_LAYOUT_FIXED_LENGTH;
  return cs_heap_holds(vm, array) && !(CS_AS(CsLayout, cs_first_word(array))->flags & unusual) &&
         cs_array_length(array) <= cs_vector_length(CS_AS(CsArray, array)->elements);
}

CsValue cs_array_peek(const CsVm *vm, CsValue array, uint32_t index) {
  CsProperty item;
  return cs_find_own(vm, array, cs_int((int32_t)index), &item) && !(item.flags & CS_ACCESSOR) ? item.value
                                                                                              : CS_UNDEFINED;
}

static bool is_sparse(CsValue array) { return CS_AS(CsLayout, cs_first_word(array))->flags & CS_LAYOUT_SPARSE; }

static bool reserve(CsVm *vm, CsHandle array, uint32_t needed, uint32_t wanted) {
  CsValue elements = CS_AS(CsArray, *array)->elements;
  if (needed <= cs_vector_length(elements)) return true;
  // Sizes past the limit must stay past it, and not wrap.
  const uint32_t limit = UINT32_MAX / 4;
  cs_root(vm, &elements);
  CsValue grown =
      cs_cell_grow_between(vm, &elements, 4 * (needed < limit ? needed : limit), 4 * (wanted < limit ? wanted : limit));
  cs_unroot(vm, 1);
  if (grown != CS_NONE) CS_AS(CsArray, *array)->elements = grown;
  return grown != CS_NONE;
}

static uint32_t with_room_to_grow(uint32_t length) { return length + length / 2 + 3; }

bool cs_array_make_sparse(CsVm *vm, CsHandle array) {
  if (!cs_require_writable(vm, *array)) return false;
  if (is_sparse(*array)) return true;
  uint32_t capacity = cs_vector_length(CS_AS(CsArray, *array)->elements), count = 0;
  for (uint32_t i = 0; i < capacity; i++) count += cs_array_items(*array)[i] != CS_HOLE;
  CsDictionary *dictionary = cs_own_dictionary(vm, array, count);
  if (!dictionary) return false;
  for (uint32_t i = 0; i < capacity; i++) {
    CsValue item = cs_array_items(*array)[i];
    if (item != CS_HOLE) cs_dictionary_add(vm, dictionary, cs_int((int32_t)i), item, CS_PLAIN);
  }
  dictionary->layout.flags |= CS_LAYOUT_SPARSE;
  CS_AS(CsArray, *array)->elements = vm->roots[CS_ROOT_emptyVector];
  return true;
}

bool cs_array_put(CsVm *vm, CsHandle array, uint32_t index, CsHandle item) {
  if (!cs_require_writable(vm, *array)) return false;
  if (index >= CS_INT_MAX) return cs_throw_range_error(vm, "Invalid array length");
  uint32_t length = cs_array_length(*array), capacity = cs_vector_length(CS_AS(CsArray, *array)->elements);
  // `new Array(n)` promises n elements; they get their room with the first one, if that is affordable.
  bool promised = index < length && length < (uint32_t)(vm->stack_end - vm->heap_start) / 2;
  if (is_sparse(*array) || (index > 2 * capacity + MAX_GAP && !promised))
    return cs_array_make_sparse(vm, array) && cs_define(vm, *array, cs_int((int32_t)index), *item, CS_PLAIN);

  if (!reserve(vm, array, index + 1, promised ? length : with_room_to_grow(index + 1))) return false;
  cs_array_items(*array)[index] = *item;
  if (index >= length) CS_AS(CsArray, *array)->length = cs_int((int32_t)index + 1);
  return true;
}

bool cs_array_append(CsVm *vm, CsValue array, CsValue item) {
  CsArray *target = cs_pointer(array);
  uint32_t length = cs_array_length(array);
  if (target->shape == vm->array_shape && length < cs_vector_length(target->elements)) {
    cs_vector_items(target->elements)[length] = item;
    target->length += 2;
    return true;
  }
  bool done = cs_array_put(vm, cs_root(vm, &array), length, cs_root(vm, &item));
  cs_unroot(vm, 2);
  return done;
}

static void cut_elements(CsValue array, uint32_t length) {
  CsVector *elements = cs_pointer(CS_AS(CsArray, array)->elements);
  uint32_t capacity = elements->header >> 10, old_length = cs_array_length(array);
  // The collector goes by the marks, so a cell may simply give up its tail.
  if (capacity > 64 && length < capacity / 4) {
    capacity = with_room_to_grow(length);
    elements->header = CS_HEADER(CS_CELL_VECTOR, 4 * capacity);
  }
  for (uint32_t i = length; i < old_length && i < capacity; i++) elements->items[i] = CS_HOLE;
}

// Stops above an element that cannot be deleted, and returns the length reached.
static uint32_t cut_entries(CsDictionary *dictionary, uint32_t length) {
  for (CsEntry *entry = dictionary->entries; entry < cs_entries_end(dictionary); entry++) {
    bool pinned = cs_is_int(entry->key) && !(cs_entry_flags(entry) & CS_CONFIGURABLE);
    if (pinned && (uint32_t)cs_int_value(entry->key) >= length) length = (uint32_t)cs_int_value(entry->key) + 1;
  }
  for (CsEntry *entry = dictionary->entries; entry < cs_entries_end(dictionary); entry++)
    if (cs_is_int(entry->key) && (uint32_t)cs_int_value(entry->key) >= length) entry->key = entry->value = CS_NONE;
  return length;
}

bool cs_array_set_length(CsVm *vm, CsHandle array, double number) {
  CsValue wanted = number == 0 ? cs_int(0) : cs_exact_int(cs_wide_from_double(number));
  if (wanted == CS_NONE || cs_int_value(wanted) < 0) return cs_throw_range_error(vm, "Invalid array length");
  if (wanted == CS_AS(CsArray, *array)->length) return true;
  if (!cs_require_writable(vm, *array)) return false;
  uint32_t length = (uint32_t)cs_int_value(wanted), reached = length;
  if (is_sparse(*array))
    reached = cut_entries(cs_pointer(cs_first_word(*array)), length);
  else
    cut_elements(*array, length);
  CS_AS(CsArray, *array)->length = cs_int((int32_t)reached);
  return reached == length ||
         cs_throw_type_error(vm, "Cannot delete property '%d' of [object Array]", (int)reached - 1);
}

bool cs_array_resize(CsVm *vm, CsHandle array, uint32_t length) {
  if (length > CS_INT_MAX) return cs_throw_range_error(vm, "Invalid array length");
  if (length < cs_array_length(*array))
    cut_elements(*array, length);
  else if (!reserve(vm, array, length, cs_array_length(*array) ? with_room_to_grow(length) : length))
    return false;
  CS_AS(CsArray, *array)->length = cs_int((int32_t)length);
  return true;
}
