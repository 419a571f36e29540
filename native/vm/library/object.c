// runtime/natives/core/object.d.ts
#include "cache.h"
#include "natives.h"
#include "objects.h"

enum { WANT_STRINGS = 1, WANT_SYMBOLS = 2, ONLY_ENUMERABLE = 4, NO_INDEXES = 8 };

static bool require_prototype(CsVm *vm, CsValue prototype) {
  return prototype == CS_NULL || cs_is_object(prototype) ||
         cs_throw_type_error(vm, "Object prototype may only be an Object or null: %v", prototype);
}

CsValue cs_native_create_object(CsVm *vm, CsHandle prototype, int32_t capacity) {
  return require_prototype(vm, *prototype) ? cs_object_new(vm, *prototype, capacity < 0 ? 0 : (uint32_t)capacity)
                                           : CS_NONE;
}

CsValue cs_native_create_array(CsVm *vm, CsHandle prototype, double length) {
  CsValue array = cs_array_new(vm, 0);
  if (array == CS_NONE || !cs_array_set_length(vm, cs_root(vm, &array), length)) return CS_NONE;
  if (*prototype == vm->roots[CS_ROOT_arrayPrototype]) return array;
  CsValue shape = cs_empty_shape(vm, *prototype, CS_CLASS_ARRAY, CS_WORDS(CsArray));
  if (shape == CS_NONE) return CS_NONE;
  CS_AS(CsArray, array)->shape = shape;
  return array;
}

bool cs_native_is_array(CsVm *vm, CsHandle value) { return (void)vm, cs_is_array(*value); }
bool cs_native_is_plain_array(CsVm *vm, CsHandle value) {
  return cs_is_ref(*value) && cs_first_word(*value) == vm->array_shape;
}
int32_t cs_native_class_of(CsVm *vm, CsHandle value) {
  return (void)vm, cs_is_object(*value) ? (int32_t)cs_class_of(*value) : -1;
}
CsValue cs_native_get_prototype(CsVm *vm, CsHandle object) { return cs_layout(vm, *object)->prototype; }
bool cs_native_is_extensible(CsVm *vm, CsHandle object) {
  return !(cs_layout(vm, *object)->flags & CS_LAYOUT_NOT_EXTENSIBLE);
}

bool cs_native_set_prototype(CsVm *vm, CsHandle object, CsHandle prototype) {
  if (!require_prototype(vm, *prototype)) return false;
  if (cs_layout(vm, *object)->prototype == *prototype) return true;
  for (CsValue next = *prototype; next != CS_NULL; next = cs_layout(vm, next)->prototype)
    if (next == *object) return false;
  if (!cs_native_is_extensible(vm, object)) return false;
  if (*prototype != CS_NULL && !cs_is_dictionary(cs_layout(vm, *prototype)) && !cs_own_dictionary(vm, prototype, 0))
    return false;
  CsDictionary *dictionary = cs_own_dictionary(vm, object, 0);
  if (!dictionary) return false;
  cs_dictionary_changing(vm, dictionary);
  if (cs_bears_on_typed_arrays(vm, *object)) cs_note_typed_prototype(vm, *prototype);
  dictionary->layout.prototype = *prototype;
  return true;
}

void cs_native_prevent_extensions(CsVm *vm, CsHandle object) {
  CsDictionary *dictionary = cs_own_dictionary(vm, object, 0);
  if (dictionary) dictionary->layout.flags |= CS_LAYOUT_NOT_EXTENSIBLE;
}

// False if the property is missing, or something was thrown.
static bool find_own(CsVm *vm, CsHandle object, CsValue *key, CsProperty *property) {
  *key = cs_to_key(vm, *key);
  if (*key == CS_NONE) return false;
  cs_root(vm, key);
  return cs_prepare_key(vm, object, *key) && cs_find_own(vm, *object, *key, property);
}

int32_t cs_native_own_flags(CsVm *vm, CsHandle object, CsHandle name) {
  CsValue key = *name;
  CsProperty property;
  return find_own(vm, object, &key, &property) ? (int32_t)property.flags : -1;
}

CsValue cs_native_own_value(CsVm *vm, CsHandle object, CsHandle name) {
  CsValue key = *name;
  CsProperty property;
  if (!find_own(vm, object, &key, &property)) return cs_has_thrown(vm) ? CS_NONE : CS_UNDEFINED;
  return property.flags & CS_ACCESSOR ? CS_AS(CsAccessor, property.value)->getter : cs_get(vm, *object, key, false);
}

CsValue cs_native_own_setter(CsVm *vm, CsHandle object, CsHandle name) {
  CsValue key = *name;
  CsProperty property;
  if (find_own(vm, object, &key, &property) && property.flags & CS_ACCESSOR)
    return CS_AS(CsAccessor, property.value)->setter;
  return cs_has_thrown(vm) ? CS_NONE : CS_UNDEFINED;
}

bool cs_native_has_property(CsVm *vm, CsHandle object, CsHandle name) {
  CsValue key = *name;
  CsProperty property;
  return find_own(vm, object, &key, &property) ||
         (!cs_has_thrown(vm) && cs_find(vm, *object, key, &property) != CS_NONE);
}

void cs_native_define_own(CsVm *vm, CsHandle object, CsHandle key, int32_t flags, CsHandle value, CsHandle setter) {
  if (!(flags & CS_ACCESSOR)) {
    cs_define(vm, *object, *key, *value, (uint32_t)flags & CS_PLAIN);
    return;
  }
  CsAccessor *accessor = cs_allocate_cell(vm, CS_CELL_ACCESSOR, sizeof(CsAccessor) - 4);
  if (!accessor) return;
  accessor->getter = *value;
  accessor->setter = *setter;
  cs_define(vm, *object, *key, cs_ref(accessor), (uint32_t)flags & (CS_ACCESSOR | CS_ENUMERABLE | CS_CONFIGURABLE));
}

bool cs_native_delete_own(CsVm *vm, CsHandle object, CsHandle name) {
  CsValue key = *name;
  CsProperty property;
  if (!find_own(vm, object, &key, &property)) return true;
  if (!(property.flags & CS_CONFIGURABLE) || (cs_is_int(key) && cs_is_typed_array(*object))) return false;
  if (cs_is_int(key) && cs_is_array(*object) && !(cs_layout(vm, *object)->flags & CS_LAYOUT_SPARSE)) {
    if (cs_require_writable(vm, *object)) *property.address = CS_HOLE;
    return true;
  }
  CsDictionary *dictionary = cs_own_dictionary(vm, object, 0);
  if (!dictionary) return false;
  if (!cs_is_int(key)) cs_dictionary_changing(vm, dictionary);
  cs_note_key_change(vm, *object, key);
  CsEntry *entry = cs_dictionary_find(dictionary, key);
  entry->key = entry->value = CS_NONE;
  return true;
}

// Collects keys in the order they were added, or only counts them while `next` is NULL.
typedef struct {
  uint32_t which, count;
  CsValue *next;
} KeyList;

static void offer(KeyList *list, CsValue key, uint32_t flags) {
  if (key == CS_NONE || cs_is_private_name(key) || (list->which & ONLY_ENUMERABLE && !(flags & CS_ENUMERABLE))) return;
  if (!(list->which & (cs_is_symbol(key) ? WANT_SYMBOLS : WANT_STRINGS))) return;
  uint32_t index;
  if (list->which & NO_INDEXES && cs_key_index(key, &index)) return;
  if (list->next) *list->next++ = key;
  list->count++;
}

static void reverse(CsValue *first, CsValue *end) {
  for (; first + 1 < end; first++, end--) {
    CsValue item = *first;
    *first = end[-1];
    end[-1] = item;
  }
}

static void list_keys(const CsVm *vm, CsValue object, KeyList *list) {
  CsLayout *layout = cs_layout(vm, object);
  if (layout->object_class == CS_CLASS_ARRAY) {
    for (uint32_t i = 0; i < cs_vector_length(CS_AS(CsArray, object)->elements); i++)
      if (cs_array_items(object)[i] != CS_HOLE) offer(list, cs_int((int32_t)i), CS_PLAIN);
    offer(list, vm->roots[CS_STRING_length], 0);
  } else if (layout->object_class >= CS_CLASS_UINT8) {
    for (CsValue index = cs_int(0); index < CS_AS(CsTypedArray, object)->length; index += 2)
      offer(list, index, CS_PLAIN);
  }
  if (cs_is_dictionary(layout)) {
    CsDictionary *dictionary = (CsDictionary *)layout;
    for (CsEntry *entry = dictionary->entries; entry < cs_entries_end(dictionary); entry++)
      offer(list, entry->key, cs_entry_flags(entry));
    return;
  }
  CsValue *first = list->next;
  for (const CsShape *shape = (CsShape *)layout; shape->layout.count > 0; shape = cs_pointer(shape->parent))
    offer(list, shape->key, shape->layout.flags & CS_LAYOUT_LAST_HIDDEN ? CS_HIDDEN : CS_PLAIN);
  if (first) reverse(first, list->next);
}

// 0 for an index, 1 for another string, 2 for a symbol.
static uint32_t rank(CsValue key) {
  uint32_t index;
  return cs_key_index(key, &index) ? 0 : 1 + cs_is_symbol(key);
}

static uint32_t index_of(CsValue key) {
  uint32_t index = 0;
  cs_key_index(key, &index);
  return index;
}

// Shell sort: no recursion and no room, and quick on what is mostly in order.
static void sort_indexes(CsValue *keys, uint32_t count) {
  for (uint32_t gap = count / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
    for (uint32_t i = gap; i < count; i++) {
      CsValue key = keys[i];
      uint32_t place = i, index = index_of(key);
      for (; place >= gap && index_of(keys[place - gap]) > index; place -= gap) keys[place] = keys[place - gap];
      keys[place] = key;
    }
  }
}

// Indexes in ascending order, then strings, then symbols.
static CsValue in_language_order(CsVm *vm, CsHandle keys) {
  uint32_t count = cs_array_length(*keys), indexes = 0;
  bool grouped = true;
  for (uint32_t i = 0, last_rank = 0; i < count; i++) {
    uint32_t this_rank = rank(cs_array_items(*keys)[i]);
    indexes += this_rank == 0;
    grouped &= this_rank >= last_rank;
    last_rank = this_rank;
  }
  CsValue ordered = grouped ? *keys : cs_array_new(vm, count);
  if (ordered == CS_NONE) return CS_NONE;
  CsValue *next = cs_array_items(ordered);
  for (uint32_t wanted = 0; !grouped && wanted < 3; wanted++)
    for (uint32_t i = 0; i < count; i++)
      if (rank(cs_array_items(*keys)[i]) == wanted) *next++ = cs_array_items(*keys)[i];
  sort_indexes(cs_array_items(ordered), indexes);

  cs_root(vm, &ordered);
  for (uint32_t i = 0; i < indexes; i++) {
    CsValue text = cs_to_string(vm, cs_array_items(ordered)[i]);
    if (text == CS_NONE) break;
    cs_array_items(ordered)[i] = text;
  }
  cs_unroot(vm, 1);
  cs_vm_charge(vm, count);
  return cs_has_thrown(vm) ? CS_NONE : ordered;
}

CsValue cs_native_own_keys(CsVm *vm, CsHandle object, int32_t which) {
  if (!(which & ONLY_ENUMERABLE) && !cs_prepare_key(vm, object, vm->roots[CS_STRING_prototype])) return CS_NONE;
  KeyList list = {(uint32_t)which, 0, NULL};
  list_keys(vm, *object, &list);
  CsValue keys = cs_array_new(vm, list.count);
  if (keys == CS_NONE) return CS_NONE;
  list.next = cs_array_items(keys);
  list_keys(vm, *object, &list);
  return in_language_order(vm, cs_root(vm, &keys));
}

static CsValue new_symbol(CsVm *vm, CsCellType type, CsHandle description) {
  bool described = cs_is_string(*description);
  uint32_t size = described ? cs_text(*description).size : 0;
  CsBytes *symbol = cs_allocate_cell(vm, type, size);
  if (!symbol) return CS_NONE;
  if (described) memcpy(symbol->bytes, cs_text(*description).bytes, size);
  symbol->header |= described ? cs_first_word(*description) & CS_HEADER_ASCII : CS_HEADER_NO_DESCRIPTION;
  return cs_ref(symbol);
}

CsValue cs_native_create_symbol(CsVm *vm, CsHandle description) { return new_symbol(vm, CS_CELL_SYMBOL, description); }
CsValue cs_native_create_private_name(CsVm *vm, CsHandle description) {
  return new_symbol(vm, CS_CELL_PRIVATE_NAME, description);
}

CsValue cs_native_symbol_description(CsVm *vm, CsHandle symbol) {
  if (!cs_is_symbol(*symbol) || cs_first_word(*symbol) & CS_HEADER_NO_DESCRIPTION) return CS_UNDEFINED;
  return cs_string_slice(vm, symbol, 0, cs_cell_size(*symbol));
}

CsValue cs_native_create_bytes(CsVm *vm, uint32_t size) { return cs_bytes_new(vm, size); }
int32_t cs_native_bytes_size(CsVm *vm, CsHandle bytes) { return (void)vm, (int32_t)cs_cell_size(*bytes); }

CsValue cs_native_create_typed_array(CsVm *vm, int32_t element, CsHandle prototype, CsHandle bytes,
                                     uint32_t byte_offset, uint32_t length) {
  return cs_typed_array_new(vm, (CsClass)element, *prototype, *bytes, byte_offset, length);
}
