// The hash table of an object that has left its shape. Keys hash by their text, so a collection disturbs nothing.
#include "cache.h"
#include "objects.h"

static CsValue *bucket_of(CsDictionary *dictionary, CsValue key) {
  uint32_t hash = cs_is_int(key) ? (key * 0x9e3779b1u) >> 12 : cs_string_hash(key);
  CsValue *buckets = (CsValue *)(dictionary->entries + cs_int_value(dictionary->capacity));
  return buckets + (hash & (uint32_t)cs_int_value(dictionary->bucket_mask));
}

CsEntry *cs_dictionary_find(CsDictionary *dictionary, CsValue key) {
  for (uint32_t number = (uint32_t)cs_int_value(*bucket_of(dictionary, key)); number;) {
    CsEntry *entry = &dictionary->entries[number - 1];
    if (entry->key != CS_NONE && cs_same_key(entry->key, key)) return entry;
    number = entry->link >> 8;
  }
  return NULL;
}

void cs_dictionary_changing(CsVm *vm, CsDictionary *dictionary) {
  if (dictionary->layout.flags & (CS_LAYOUT_CACHED | CS_LAYOUT_SEARCHED)) cs_cache_clear(vm);
  dictionary->layout.flags &= (uint8_t)~(CS_LAYOUT_CACHED | CS_LAYOUT_SEARCHED);
}

void cs_dictionary_add(CsVm *vm, CsDictionary *dictionary, CsValue key, CsValue value, uint32_t flags) {
  // Integer keys are never cached.
  if (dictionary->layout.flags & CS_LAYOUT_SEARCHED && !cs_is_int(key)) cs_dictionary_changing(vm, dictionary);
  CsValue *bucket = bucket_of(dictionary, key);
  *cs_entries_end(dictionary) = (CsEntry){key, value, 1 | flags << 1 | (uint32_t)cs_int_value(*bucket) << 8};
  *bucket = dictionary->used = cs_int(cs_int_value(dictionary->used) + 1);
}

static uint32_t count_properties(const CsVm *vm, CsValue object) {
  CsLayout *layout = cs_layout(vm, object);
  if (!cs_is_dictionary(layout))
    return layout->object_class == CS_CLASS_CLOSURE ? 2u + cs_code_has_prototype(cs_closure_code(object))
                                                    : layout->count;
  uint32_t count = 0;
  CsDictionary *dictionary = (CsDictionary *)layout;
  for (CsEntry *entry = dictionary->entries; entry < cs_entries_end(dictionary); entry++)
    count += entry->key != CS_NONE;
  return count;
}

static CsDictionary *allocate_dictionary(CsVm *vm, uint32_t capacity) {
  uint32_t buckets = 1;
  while (buckets * 2 < capacity) buckets *= 2;
  uint32_t size =
      capacity > CS_MAX_CELL_SIZE ? UINT32_MAX : sizeof(CsDictionary) - 4 + sizeof(CsEntry) * capacity + 4 * buckets;
  CsDictionary *dictionary = cs_allocate_cell(vm, CS_CELL_DICTIONARY, size);
  if (!dictionary) return NULL;
  for (CsValue *word = &dictionary->used, *end = (CsValue *)dictionary + 1 + size / 4; word < end; word++)
    *word = cs_int(0);
  dictionary->capacity = cs_int((int32_t)capacity);
  dictionary->bucket_mask = cs_int((int32_t)buckets - 1);
  return dictionary;
}

static void copy_slots(CsVm *vm, CsDictionary *dictionary, CsValue object, const CsShape *shape) {
  // The chain runs from the last property to the first, so lay them out before linking them.
  uint32_t count = shape->layout.count;
  for (uint32_t i = count; i-- > 0; shape = cs_pointer(shape->parent)) {
    CsValue *slot = &CS_AS(CsObject, object)->slots[i];
    dictionary->entries[i] =
        (CsEntry){shape->key, *slot, shape->layout.flags & CS_LAYOUT_LAST_HIDDEN ? CS_HIDDEN : CS_PLAIN};
    if (cs_heap_holds(vm, object)) *slot = CS_UNDEFINED;
  }
  for (const CsEntry *entry = dictionary->entries; entry < dictionary->entries + count; entry++)
    cs_dictionary_add(vm, dictionary, entry->key, entry->value, entry->link);
}

static void add_function_properties(CsVm *vm, CsDictionary *dictionary, const CsCode *code, CsValue prototype) {
  cs_dictionary_add(vm, dictionary, vm->roots[CS_STRING_length], cs_int(code->length), CS_CONFIGURABLE);
  cs_dictionary_add(vm, dictionary, vm->roots[CS_STRING_name], cs_code_string(code, code->name), CS_CONFIGURABLE);
  if (prototype == CS_UNDEFINED) return;
  uint32_t flags = code->flags & CS_CODE_CLASS_CONSTRUCTOR ? 0 : CS_WRITABLE;
  cs_dictionary_add(vm, dictionary, vm->roots[CS_STRING_prototype], prototype, flags);
}

static void copy_properties(CsVm *vm, CsDictionary *dictionary, CsValue object, CsValue function_prototype) {
  CsLayout *old = cs_layout(vm, object);
  uint32_t header = dictionary->layout.header;
  dictionary->layout = *old;
  dictionary->layout.header = header;
  dictionary->layout.flags &= (uint8_t)~(CS_LAYOUT_CACHED | CS_LAYOUT_SEARCHED | CS_LAYOUT_LAST_HIDDEN);
  if (!cs_is_dictionary(old) || !cs_heap_holds(vm, object))
    dictionary->layout.child = CS_NONE, dictionary->layout.count = 0;

  if (cs_is_dictionary(old)) {
    CsDictionary *source = (CsDictionary *)old;
    for (CsEntry *entry = source->entries; entry < cs_entries_end(source); entry++)
      if (entry->key != CS_NONE) cs_dictionary_add(vm, dictionary, entry->key, entry->value, cs_entry_flags(entry));
    if (cs_heap_holds(vm, cs_ref(old))) cs_dictionary_changing(vm, source);
  } else if (old->object_class == CS_CLASS_CLOSURE) {
    add_function_properties(vm, dictionary, cs_closure_code(object), function_prototype);
  } else {
    copy_slots(vm, dictionary, object, (const CsShape *)old);
  }
}

static void override(CsVm *vm, CsValue object, CsDictionary *dictionary, CsValue new_link) {
  static const uint8_t assumed[] = {CS_ROOT_arrayPrototype, CS_ROOT_arrayIteratorPrototype, CS_ROOT_typedArrayPrototype,
                                    CS_ROOT_stringPrototype, CS_ROOT_arrayConstructor};
  for (uint32_t i = 0; i < sizeof assumed; i++) vm->builtins_changed |= object == vm->roots[assumed[i]];
  vm->math_changed |= object == vm->roots[CS_ROOT_math] || object == vm->roots[CS_ROOT_global];
  cs_cache_clear(vm);

  if (new_link != CS_UNDEFINED) {
    cs_vector_items(new_link)[0] = object;
    cs_vector_items(new_link)[2] = vm->overrides;
    vm->overrides = new_link;
  }
  CsValue link = vm->overrides;
  while (cs_vector_items(link)[0] != object) link = cs_vector_items(link)[2];
  cs_vector_items(link)[1] = cs_ref(dictionary);
}

CsDictionary *cs_rebuild_dictionary(CsVm *vm, CsHandle object, uint32_t room) {
  const CsLayout *old = cs_layout(vm, *object);
  bool in_rom = !cs_heap_holds(vm, cs_ref(old));
  bool needs_prototype =
      !cs_is_dictionary(old) && cs_is_closure(*object) && cs_code_has_prototype(cs_closure_code(*object));
  CsValue prototype = CS_UNDEFINED, link = CS_UNDEFINED;
  cs_root(vm, &prototype);
  cs_root(vm, &link);
  bool ready = (!needs_prototype || (prototype = cs_default_prototype(vm, object))) &&
               (!in_rom || (link = cs_vector_new(vm, 3)));
  CsDictionary *dictionary = ready ? allocate_dictionary(vm, count_properties(vm, *object) + room) : NULL;
  cs_unroot(vm, 2);
  if (!dictionary) return NULL;

  copy_properties(vm, dictionary, *object, prototype);
  if (cs_heap_holds(vm, *object))
    CS_AS(CsObject, *object)->shape = cs_ref(dictionary);
  else
    override(vm, *object, dictionary, link);
  return dictionary;
}

CsDictionary *cs_own_dictionary(CsVm *vm, CsHandle object, uint32_t room) {
  CsLayout *layout = cs_layout(vm, *object);
  if (!cs_is_dictionary(layout) || !cs_heap_holds(vm, cs_ref(layout))) return cs_rebuild_dictionary(vm, object, room);
  CsDictionary *dictionary = (CsDictionary *)layout;
  if (room <= (uint32_t)(cs_int_value(dictionary->capacity) - cs_int_value(dictionary->used))) return dictionary;
  return cs_rebuild_dictionary(vm, object, room + 1 + count_properties(vm, *object) / 2);
}
