// How objects keep their properties. A key here is an integer from 0 up, a string that doesn't spell one, a symbol or a
// private name: cs_to_key makes one.
#pragma once

#include "heap.h"

#define CS_MAX_SLOTS 254

CS_INLINE bool cs_is_private_name(CsValue key) { return cs_is_cell(key, CS_CELL_PRIVATE_NAME); }
CS_INLINE bool cs_is_dictionary(const CsLayout *layout) { return cs_header_type(layout->header) == CS_CELL_DICTIONARY; }

// Strings are not interned, so equal keys may be different cells.
CS_INLINE bool cs_same_key(CsValue a, CsValue b) {
  if (a == b) return true;
  if (!cs_is_string(a) || !cs_is_string(b)) return false;
  bool both_flat = !((cs_first_word(a) | cs_first_word(b)) & 2);
  return (!both_flat || cs_first_word(a) == cs_first_word(b)) && cs_string_equal(a, b);
}

CsValue cs_to_key(CsVm *vm, CsValue primitive);
// Whether a key is what the language calls an array index, which goes up to 2^32 - 2.
bool cs_key_index(CsValue key, uint32_t *index);

// --- shapes.c

// An object's shape or dictionary, or the dictionary that overrides it if the object is in ROM.
CsLayout *cs_layout(const CsVm *vm, CsValue object);
CS_INLINE bool cs_inherits(const CsVm *vm, CsValue object, CsValue prototype) {
  do object = cs_layout(vm, object)->prototype;
  while (object != prototype && object != CS_NULL);
  return object == prototype;
}
CsValue cs_empty_shape(CsVm *vm, CsValue prototype, CsClass object_class, uint32_t words);
// The shape with one more property. Gives CS_HOLE where so many computed keys branch off that a dictionary is better.
CsValue cs_shape_with(CsVm *vm, CsValue shape, CsValue key, bool hidden);
// Every word after the shape is undefined.
CsValue cs_instantiate(CsVm *vm, CsValue shape);

// --- dictionary.c

CS_INLINE uint32_t cs_entry_flags(const CsEntry *entry) { return entry->link >> 1 & 15; }
CS_INLINE CsEntry *cs_entries_end(CsDictionary *dictionary) {
  return dictionary->entries + cs_int_value(dictionary->used);
}
CsEntry *cs_dictionary_find(CsDictionary *dictionary, CsValue key);
// Gives the object a dictionary in the heap, if it has none, with room for `room` more entries.
CsDictionary *cs_own_dictionary(CsVm *vm, CsHandle object, uint32_t room);
// Gives the object a new dictionary with exactly that much room.
CsDictionary *cs_rebuild_dictionary(CsVm *vm, CsHandle object, uint32_t room);
// There is room, and the key is new.
void cs_dictionary_add(CsVm *vm, CsDictionary *dictionary, CsValue key, CsValue value, uint32_t flags);
// Call before a change that is more than a new value or a new key.
void cs_dictionary_changing(CsVm *vm, CsDictionary *dictionary);

// --- properties.c

typedef struct {
  // An accessor cell for an accessor, and the hole for a typed array's element.
  CsValue value;
  uint32_t flags;
  // NULL where the property is computed.
  CsValue *address;
} CsProperty;

// Never allocates, so it misses a function's prototype until cs_prepare_key has made it.
bool cs_find_own(const CsVm *vm, CsValue object, CsValue key, CsProperty *property);
bool cs_prepare_key(CsVm *vm, CsHandle object, CsValue key);
// The same along the prototype chain. Returns the holder, or CS_NONE.
CsValue cs_find(const CsVm *vm, CsValue object, CsValue key, CsProperty *property);
// The value of a property of any value, or the accessor cell whose getter the caller must run.
CsValue cs_get(CsVm *vm, CsValue receiver, CsValue key, bool use_cache);
// Gives CS_TRUE when done, the accessor cell whose setter the caller must run, or the hole if `value` is an object that
// must become a number first.
CsValue cs_assign(CsVm *vm, CsValue receiver, CsValue key, CsValue value, bool use_cache);
// As a class field or a literal does, with the language's checks.
bool cs_define_field(CsVm *vm, CsValue object, CsValue key, CsValue value, bool use_cache);

// --- arrays.c

bool cs_array_put(CsVm *vm, CsHandle array, uint32_t index, CsHandle item);
bool cs_array_set_length(CsVm *vm, CsHandle array, double length);
// Moves the elements into the dictionary, where each has flags of its own.
bool cs_array_make_sparse(CsVm *vm, CsHandle array);
// An element without getters or inheritance, or undefined.
CsValue cs_array_peek(const CsVm *vm, CsValue array, uint32_t index);
bool cs_require_writable(CsVm *vm, CsValue object);

// --- typed_arrays.c

CS_INLINE uint8_t *cs_typed_array_data(const CsTypedArray *array) {
  return cs_bytes_data(array->bytes) + cs_int_value(array->byte_offset);
}
// Whether it is a typed array that the built-ins' own, unchanged prototypes speak for.
bool cs_is_plain_typed_array(const CsVm *vm, CsValue value);
// The interpreter reads a typed array's length without looking it up. These two tell it when it must: before an object
// gains or loses an own property, and before an object that may be a typed array takes a prototype.
void cs_note_key_change(CsVm *vm, CsValue object, CsValue key);
void cs_note_typed_prototype(CsVm *vm, CsValue prototype);
// Whether it is a typed array, or may be on the prototype chain of one.
bool cs_bears_on_typed_arrays(const CsVm *vm, CsValue object);
// The index is within the array.
CsWide cs_typed_array_get(CsValue array, uint32_t index);
void cs_typed_array_set(CsValue array, uint32_t index, CsWide number);

// --- functions.c

CS_INLINE CsValue cs_code_string(const CsCode *code, int32_t offset) { return cs_ref(code) + (uint32_t)offset; }
bool cs_code_has_prototype(const CsCode *code);
bool cs_is_constructor(CsValue value);
// The captures are undefined.
CsValue cs_closure_new(CsVm *vm, const CsCode *code, CsValue module);
// The object that a closure's `prototype` starts as.
CsValue cs_default_prototype(CsVm *vm, CsHandle closure);
// The `this` that a base constructor starts with.
CsValue cs_new_instance(CsVm *vm, CsHandle new_target);
