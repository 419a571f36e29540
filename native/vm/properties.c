// Getting, assigning and defining properties, and teaching the cache what was found.
#include "cache.h"
#include "objects.h"

bool cs_key_index(CsValue key, uint32_t *index) {
  if (cs_is_int(key)) return *index = (uint32_t)cs_int_value(key), true;
  if (!cs_is_string(key)) return false;
  CsText text = cs_text(key);
  if (text.size == 0 || text.size > 10 || (text.size > 1 && text.bytes[0] == '0')) return false;
  uint32_t number = 0;
  for (uint32_t i = 0; i < text.size; i++) {
    uint32_t digit = (uint32_t)text.bytes[i] - '0';
    if (digit > 9 || number > 429496729 || (number == 429496729 && digit > 4)) return false;
    number = number * 10 + digit;
  }
  return *index = number, true;
}

CsValue cs_to_key(CsVm *vm, CsValue primitive) {
  if (cs_is_int(primitive) ? cs_int_value(primitive) >= 0 : cs_is_symbol(primitive)) return primitive;
  CsValue string = cs_to_string(vm, primitive);
  uint32_t index;
  return string != CS_NONE && cs_key_index(string, &index) && index <= CS_INT_MAX ? cs_int((int32_t)index) : string;
}

static bool is_named(const CsVm *vm, CsValue key, CsRoot name) { return cs_same_key(key, vm->roots[name]); }

static bool found(CsProperty *property, CsValue value, uint32_t flags, CsValue *address) {
  *property = (CsProperty){value, flags, address};
  return true;
}

bool cs_find_own(const CsVm *vm, CsValue object, CsValue key, CsProperty *property) {
  CsLayout *layout = cs_layout(vm, object);
  uint32_t index = (uint32_t)cs_int_value(key);
  if (layout->object_class == CS_CLASS_ARRAY) {
    CsArray *array = cs_pointer(object);
    if (cs_is_int(key) && !(layout->flags & CS_LAYOUT_SPARSE)) {
      if (index >= cs_vector_length(array->elements)) return false;
      CsValue *item = cs_vector_items(array->elements) + index;
      return *item != CS_HOLE && found(property, *item, CS_PLAIN, item);
    }
    if (is_named(vm, key, CS_STRING_length))
      return found(property, array->length, layout->flags & CS_LAYOUT_FIXED_LENGTH ? 0 : CS_WRITABLE, NULL);
  } else if (layout->object_class >= CS_CLASS_UINT8 && cs_is_int(key)) {
    return key < CS_AS(CsTypedArray, object)->length && found(property, CS_HOLE, CS_PLAIN, NULL);
  }

  if (cs_is_dictionary(layout)) {
    CsEntry *entry = cs_dictionary_find((CsDictionary *)layout, key);
    return entry && found(property, entry->value, cs_entry_flags(entry), &entry->value);
  }
  if (layout->object_class == CS_CLASS_CLOSURE) {
    const CsCode *code = cs_closure_code(object);
    if (is_named(vm, key, CS_STRING_length)) return found(property, cs_int(code->length), CS_CONFIGURABLE, NULL);
    return is_named(vm, key, CS_STRING_name) &&
           found(property, cs_code_string(code, code->name), CS_CONFIGURABLE, NULL);
  }
  for (const CsShape *shape = (CsShape *)layout; shape->layout.count > 0; shape = cs_pointer(shape->parent)) {
    if (!cs_same_key(shape->key, key)) continue;
    CsValue *slot = &CS_AS(CsObject, object)->slots[shape->layout.count - 1];
    return found(property, *slot, shape->layout.flags & CS_LAYOUT_LAST_HIDDEN ? CS_HIDDEN : CS_PLAIN, slot);
  }
  return false;
}

// Closures share one shape, though only some have a prototype: the cache must never learn that they lack it.
static bool is_lazy_prototype(const CsVm *vm, CsValue object, CsValue key) {
  return cs_class_of(object) == CS_CLASS_CLOSURE && !cs_is_dictionary(cs_layout(vm, object)) &&
         is_named(vm, key, CS_STRING_prototype);
}

bool cs_prepare_key(CsVm *vm, CsHandle object, CsValue key) {
  return !is_lazy_prototype(vm, *object, key) || cs_own_dictionary(vm, object, 0);
}

CsValue cs_find(const CsVm *vm, CsValue object, CsValue key, CsProperty *property) {
  for (; object != CS_NULL; object = cs_layout(vm, object)->prototype) {
    if (cs_find_own(vm, object, key, property)) return object;
    if (cs_is_int(key) ? cs_class_of(object) >= CS_CLASS_UINT8 : cs_is_private_name(key)) break;
  }
  return CS_NONE;
}

// The ROM's shapes are shared by objects that an override may tell apart.
static bool is_cacheable(const CsVm *vm, CsValue object, CsValue key) {
  CsValue shape = cs_first_word(object);
  return !cs_is_int(key) && (cs_heap_holds(vm, shape) || cs_is_dictionary(cs_pointer(shape)));
}

// Asks the dictionaries from `object` up to `holder` to empty the cache when they change. The ROM's always do.
static void watch_chain(CsVm *vm, CsValue object, CsValue holder) {
  for (; object != CS_NULL; object = cs_layout(vm, object)->prototype) {
    CsLayout *layout = cs_layout(vm, object);
    if (cs_is_dictionary(layout) && cs_heap_holds(vm, cs_ref(layout)))
      layout->flags |= object == holder ? CS_LAYOUT_CACHED : CS_LAYOUT_SEARCHED;
    if (object == holder) return;
  }
}

static void remember(CsVm *vm, CsValue object, CsValue key, CsValue holder, const CsProperty *property) {
  if (!property->address || !is_cacheable(vm, object, key)) return;
  watch_chain(vm, object, holder);
  CsValue address = cs_ref(property->address);
  bool assignable = holder == object && property->flags & CS_WRITABLE && cs_heap_holds(vm, address);
  CsValue cache_key = key + (property->flags & CS_ACCESSOR ? CS_CACHE_ACCESSOR : CS_CACHE_VALUE);
  cs_cache_add(vm, cs_first_word(object), cache_key, assignable ? ~0u : 0, assignable ? address - object : address);
}

static CsValue prototype_of_primitive(const CsVm *vm, CsValue primitive) {
  static const uint8_t roots[CS_TYPE_COUNT] = {CS_ROOT_objectPrototype,  CS_ROOT_objectPrototype,
                                               CS_ROOT_booleanPrototype, CS_ROOT_numberPrototype,
                                               CS_ROOT_stringPrototype,  CS_ROOT_symbolPrototype};
  CsValue prototype = vm->roots[roots[cs_type_of(primitive)]];
  return cs_is_object(prototype) ? prototype : vm->roots[CS_ROOT_objectPrototype];
}

// A string's length and characters, or the hole for any other key.
static CsValue get_from_string(CsVm *vm, CsValue string, CsValue key) {
  if (!cs_is_int(key))
    return is_named(vm, key, CS_STRING_length) ? cs_int((int32_t)cs_string_length(vm, string)) : CS_HOLE;
  uint32_t offset = cs_string_offset(vm, string, (uint32_t)cs_int_value(key));
  CsText text = cs_text(string);
  return offset < text.size ? cs_string_from_unit(vm, cs_decode_unit(text.bytes + offset)) : CS_HOLE;
}

CsValue cs_get(CsVm *vm, CsValue object, CsValue key, bool use_cache) {
  if (!cs_is_object(object)) {
    if (cs_is_nullish(object))
      return cs_throw_type_error(vm, "Cannot read properties of %v (reading '%v')", object, key);
    CsValue own = cs_is_string(object) ? get_from_string(vm, object, key) : CS_HOLE;
    if (own != CS_HOLE) return own;
    object = prototype_of_primitive(vm, object);
  }
  if (use_cache && !cs_is_int(key)) {
    CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(object), key + CS_CACHE_ACCESSOR);
    if (entry || (entry = cs_cache_find(vm, cs_first_word(object), key))) return *cs_cache_address(entry, object);
  }
  if (is_lazy_prototype(vm, object, key)) {
    bool prepared = cs_own_dictionary(vm, cs_root(vm, &object), 0);
    cs_unroot(vm, 1);
    return prepared ? cs_get(vm, object, vm->roots[CS_STRING_prototype], false) : CS_NONE;
  }

  CsProperty property;
  CsValue holder = cs_find(vm, object, key, &property);
  if (holder == CS_NONE) {
    if (cs_is_private_name(key))
      return cs_throw_type_error(vm, "Cannot read private member %v from an object whose class did not declare it",
                                 key);
    found(&property, CS_UNDEFINED, 0, (CsValue *)&vm->roots[CS_ROOT_undefinedValue]);
  } else if (cs_is_int(key) && cs_is_typed_array(holder)) {
    return cs_narrow(vm, cs_typed_array_get(holder, (uint32_t)cs_int_value(key)));
  }
  if (use_cache) remember(vm, object, key, holder, &property);
  return property.value;
}

// An object that outgrows its slots tells its prototype, so that later instances get more.
static void note_overflow(CsVm *vm, const CsLayout *shape) {
  if (shape->prototype == CS_NULL || !cs_heap_holds(vm, shape->prototype)) return;
  CsLayout *prototype = cs_layout(vm, shape->prototype);
  uint32_t wanted = shape->count + 1u + shape->count / 4;
  if (wanted <= prototype->count || wanted > 64) return;
  prototype->count = (uint8_t)wanted;
  cs_cache_clear(vm);
}

// `kind` is what the cache may learn, with CS_CACHE_VALUE for nothing.
static bool add_property(CsVm *vm, CsHandle object, CsHandle key, CsHandle value, uint32_t flags, CsCacheKind kind) {
  const CsLayout *layout = cs_layout(vm, *object);
  if (cs_is_int(*key) && layout->object_class == CS_CLASS_ARRAY && !(layout->flags & CS_LAYOUT_SPARSE))
    return cs_array_put(vm, object, (uint32_t)cs_int_value(*key), value);

  bool shaped = !cs_is_dictionary(layout) && layout->object_class == CS_CLASS_OBJECT && cs_heap_holds(vm, *object);
  if (shaped && (flags | CS_ENUMERABLE) == CS_PLAIN && !cs_is_int(*key)) {
    uint32_t slot = layout->count;
    CsValue shape = CS_HOLE;
    if (slot + 1 < layout->words)
      shape = cs_shape_with(vm, cs_ref(layout), *key, flags == CS_HIDDEN);
    else if (kind != CS_CACHE_VALUE)
      note_overflow(vm, layout);
    if (shape == CS_NONE) return false;
    if (shape != CS_HOLE) {
      CsObject *target = cs_pointer(*object);
      if (kind == CS_CACHE_ASSIGN_NEW) watch_chain(vm, *object, CS_NONE);
      if (kind != CS_CACHE_VALUE) cs_cache_add(vm, target->shape, *key + kind, shape, 4 + 4 * slot);
      target->shape = shape;
      target->slots[slot] = *value;
      return true;
    }
  }

  CsDictionary *dictionary = cs_own_dictionary(vm, object, 1);
  if (!dictionary) return false;
  cs_dictionary_add(vm, dictionary, *key, *value, flags);
  if (cs_is_int(*key) && cs_is_array(*object) && *key >= CS_AS(CsArray, *object)->length)
    CS_AS(CsArray, *object)->length = *key + 2;
  return true;
}

static bool replace_property(CsVm *vm, CsHandle object, CsHandle key, CsHandle value, uint32_t flags,
                             const CsProperty *old) {
  if (old->address && old->flags == flags && cs_heap_holds(vm, cs_ref(old->address)))
    return *old->address = *value, true;
  CsDictionary *dictionary = cs_own_dictionary(vm, object, 0);
  if (!dictionary) return false;
  CsEntry *entry = cs_dictionary_find(dictionary, *key);
  cs_dictionary_changing(vm, dictionary);
  entry->value = *value;
  entry->link = (entry->link & ~30u) | flags << 1;
  return true;
}

static bool store_element(CsVm *vm, CsValue array, CsValue key, CsValue primitive) {
  double number;
  if (!cs_require_writable(vm, CS_AS(CsTypedArray, array)->bytes) || !cs_to_number(vm, primitive, &number))
    return false;
  if (key < CS_AS(CsTypedArray, array)->length)
    cs_typed_array_set(array, (uint32_t)cs_int_value(key), cs_wide_from_double(number));
  return true;
}

static bool store_length(CsVm *vm, CsHandle array, CsValue primitive) {
  double length;
  return cs_to_number(vm, primitive, &length) && cs_array_set_length(vm, array, length);
}

static bool may_index_array(CsVm *vm, CsValue array, CsValue key) {
  if (key == cs_int(CS_INT_MAX)) return cs_throw_range_error(vm, "Invalid array length");
  return cs_require_writable(vm, array);
}

static bool define(CsVm *vm, CsHandle object, CsHandle key, CsHandle value, uint32_t flags, CsCacheKind kind) {
  if (!cs_prepare_key(vm, object, *key)) return false;
  if (cs_is_array(*object) && cs_is_int(*key)) {
    if (!may_index_array(vm, *object, *key) || (flags != CS_PLAIN && !cs_array_make_sparse(vm, object))) return false;
  } else if (cs_is_array(*object) && is_named(vm, *key, CS_STRING_length)) {
    if (!store_length(vm, object, *value)) return false;
    if (flags & CS_WRITABLE) return true;
    CsDictionary *dictionary = cs_own_dictionary(vm, object, 0);
    if (dictionary) dictionary->layout.flags |= CS_LAYOUT_FIXED_LENGTH;
    return dictionary;
  } else if (cs_is_typed_array(*object) && cs_is_int(*key)) {
    return store_element(vm, *object, *key, *value);
  }
  cs_note_key_change(vm, *object, *key);
  CsProperty old;
  if (cs_find_own(vm, *object, *key, &old)) return replace_property(vm, object, key, value, flags, &old);
  return add_property(vm, object, key, value, flags, kind);
}

bool cs_define(CsVm *vm, CsValue object, CsValue key, CsValue value, uint32_t flags) {
  cs_root(vm, &object);
  cs_root(vm, &value);
  key = cs_to_key(vm, key);
  bool done = key != CS_NONE && define(vm, &object, cs_root(vm, &key), &value, flags, CS_CACHE_VALUE);
  cs_unroot(vm, key != CS_NONE ? 3 : 2);
  return done;
}

static bool may_add(CsVm *vm, CsValue object, CsValue key) {
  uint32_t flags = cs_layout(vm, object)->flags;
  bool past_length = flags & CS_LAYOUT_FIXED_LENGTH && cs_is_int(key) && key >= CS_AS(CsArray, object)->length;
  if (!(flags & CS_LAYOUT_NOT_EXTENSIBLE) && !past_length) return true;
  return cs_throw_type_error(vm, "Cannot add property %v, object is not extensible", key);
}

bool cs_define_field(CsVm *vm, CsValue object, CsValue key, CsValue value, bool use_cache) {
  if (!cs_is_object(object)) return cs_throw_type_error(vm, "Cannot define property %v on %v", key, object);
  CsProperty old;
  if (cs_find_own(vm, object, key, &old)) {
    if (cs_is_private_name(key)) return cs_throw_type_error(vm, "Cannot initialize %v twice on the same object", key);
    if (!(old.flags & CS_CONFIGURABLE)) return cs_throw_type_error(vm, "Cannot redefine property: %v", key);
  } else if (!cs_is_private_name(key) && !may_add(vm, object, key)) {
    return false;
  }
  CsCacheKind kind = use_cache ? CS_CACHE_DEFINE_NEW : CS_CACHE_VALUE;
  bool done = define(vm, cs_root(vm, &object), cs_root(vm, &key), cs_root(vm, &value), CS_PLAIN, kind);
  cs_unroot(vm, 3);
  return done;
}

static const char *type_name(CsValue value) {
  static const char *const names[CS_TYPE_COUNT] = {"undefined", "object", "boolean", "number",
                                                   "string",    "symbol", "function"};
  return names[cs_type_of(value)];
}

static CsValue done_if(bool succeeded) { return succeeded ? CS_TRUE : CS_NONE; }

static CsValue assign(CsVm *vm, CsHandle receiver, CsHandle key, CsHandle value, bool use_cache) {
  bool is_object = cs_is_object(*receiver);
  if (is_object && !cs_prepare_key(vm, receiver, *key)) return CS_NONE;
  if (cs_is_int(*key) && cs_is_typed_array(*receiver))
    return cs_is_object(*value) ? CS_HOLE : done_if(store_element(vm, *receiver, *key, *value));
  if (cs_is_int(*key) && cs_is_array(*receiver) && !may_index_array(vm, *receiver, *key)) return CS_NONE;

  CsProperty property;
  CsValue start = is_object ? *receiver : prototype_of_primitive(vm, *receiver);
  CsValue holder = cs_find(vm, start, *key, &property);
  if (holder == CS_NONE && cs_is_private_name(*key))
    return cs_throw_type_error(vm, "Cannot write private member %v to an object whose class did not declare it", *key);
  if (holder != CS_NONE && property.flags & CS_ACCESSOR) {
    if (use_cache) remember(vm, start, *key, holder, &property);
    return property.value;
  }
  bool read_only = holder != CS_NONE && !(property.flags & CS_WRITABLE);
  if (cs_is_string(*receiver))
    read_only |= cs_is_int(*key) ? (uint32_t)cs_int_value(*key) < cs_string_length(vm, *receiver)
                                 : is_named(vm, *key, CS_STRING_length);
  if (read_only)
    return cs_throw_type_error(vm, "Cannot assign to read only property '%v' of %s '%v'", *key, type_name(*receiver),
                               *receiver);
  if (!is_object)
    return cs_throw_type_error(vm, "Cannot create property '%v' on %s '%v'", *key, type_name(*receiver), *receiver);

  if (holder != *receiver) {
    CsCacheKind kind = use_cache ? CS_CACHE_ASSIGN_NEW : CS_CACHE_VALUE;
    return done_if(may_add(vm, *receiver, *key) && add_property(vm, receiver, key, value, CS_PLAIN, kind));
  }
  // The only writable property without an address is an array's length.
  if (!property.address) return cs_is_object(*value) ? CS_HOLE : done_if(store_length(vm, receiver, *value));
  if (use_cache) remember(vm, holder, *key, holder, &property);
  return done_if(replace_property(vm, receiver, key, value, property.flags, &property));
}

CsValue cs_assign(CsVm *vm, CsValue receiver, CsValue key, CsValue value, bool use_cache) {
  if (cs_is_nullish(receiver))
    return cs_throw_type_error(vm, "Cannot set properties of %v (setting '%v')", receiver, key);
  if (use_cache && cs_is_object(receiver) && !cs_is_int(key)) {
    CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(receiver), key + CS_CACHE_ACCESSOR);
    if (entry) return *cs_cache_address(entry, receiver);
  }
  CsValue outcome = assign(vm, cs_root(vm, &receiver), cs_root(vm, &key), cs_root(vm, &value), use_cache);
  cs_unroot(vm, 3);
  return outcome;
}
