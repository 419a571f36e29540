// Making objects, their properties and elements, and walking arrays. A cell's header is never a cached shape, nor the
// arrays' shape, so any reference may be tried as an object.

#define NEW_LITERAL(keys, spare, items, count)                                                                         \
  const CsCacheEntry *entry = cs_cache_find(vm, keys, CS_CACHE_LITERAL_KEY(spare));                                    \
  REQUIRE(entry);                                                                                                      \
  uint32_t words = CS_AS(CsLayout, entry->data)->words;                                                                \
  CsValue *object = cs_try_allocate(vm, r, words);                                                                     \
  REQUIRE(object);                                                                                                     \
  object[0] = entry->data;                                                                                             \
  copy_registers(object + 1, r, items, count);                                                                         \
  fill_undefined(object + 1 + (count), object + words);                                                                \
  r[op->dst] = cs_ref(object)

OP(NewObject) {
  NEW_LITERAL(CS_NULL, op->capacity, pc, 0);
  NEXT();
}

OP(NewRecord) {
  NEW_LITERAL(cs_constant(op, op->keys), op->spare, op->items, op->count);
  NEXT_AFTER_LIST();
}

OP(NewArray) {
  uint32_t count = op->count;
  CsArray *array = cs_try_allocate(vm, r, CS_WORDS(CsArray) + (count ? 1 + count : 0));
  REQUIRE(array);
  *array = (CsArray){vm->array_shape, cs_int((int32_t)count), vm->roots[CS_ROOT_emptyVector]};
  if (count) {
    CsVector *elements = (CsVector *)(array + 1);
    elements->header = CS_HEADER(CS_CELL_VECTOR, 4 * count);
    copy_registers(elements->items, r, op->items, count);
    array->elements = cs_ref(elements);
  }
  r[op->dst] = cs_ref(array);
  NEXT_AFTER_LIST();
}

OP(NewClosure) {
  CsValue code = cs_constant(op, cs_operand32(op->code));
  REQUIRE(CS_AS(CsCode, code)->kind < CS_FUNCTION_ASYNC);
  CsClosure *closure = cs_try_allocate(vm, r, CS_WORDS(CsClosure) + op->count);
  REQUIRE(closure);
  *closure = (CsClosure){vm->closure_shape, code, cs_ref(cs_frame_module(r))};
  copy_registers(closure->captures, r, op->items, op->count);
  r[op->dst] = cs_ref(closure);
  NEXT_AFTER_LIST();
}

OP(Append) {
  REQUIRE(IS_PLAIN_ARRAY(r[op->array]));
  CsArray *array = cs_pointer(r[op->array]);
  uint32_t length = array->length >> 1;
  REQUIRE(length < cs_vector_length(array->elements));
  cs_vector_items(array->elements)[length] = r[op->src];
  array->length += 2;
  NEXT();
}

OP(GetField) {
  CsValue object = r[op->object];
  REQUIRE(cs_is_ref(object));
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(object), cs_constant(op, op->name));
  if (CS_LIKELY(entry)) RESULT(*cs_cache_address(entry, object));
  if (cs_is_object(object)) {
    entry = cs_cache_find(vm, cs_first_word(object), cs_constant(op, op->name) + CS_CACHE_ACCESSOR);
    REQUIRE(entry);
    CsValue callee = CS_AS(CsAccessor, *cs_cache_address(entry, object))->getter;
    REQUIRE(cs_is_closure(callee));
    const CsCode *code = cs_closure_code(callee);
    REQUIRE(code->flags == 0);
    ENTER_WITH(pc, 0, CS_AFTER(op), object, op->dst, );
  }
  // A string's method. Its length is never a function, and is left to the slow path.
  CsValue prototype = vm->roots[CS_ROOT_stringPrototype];
  REQUIRE(cs_is_string(object) && cs_is_ref(prototype));
  entry = cs_cache_find(vm, cs_first_word(prototype), cs_constant(op, op->name));
  REQUIRE(entry && cs_is_closure(*cs_cache_address(entry, prototype)));
  RESULT(*cs_cache_address(entry, prototype));
}

#define ADD_FIELD(kind)                                                                                                \
  const CsCacheEntry *addition = cs_cache_find(vm, cs_first_word(object), cs_constant(op, op->name) + (kind));         \
  REQUIRE(addition);                                                                                                   \
  *CS_AS(CsValue, object + addition->offset) = r[op->src];                                                             \
  CS_AS(CsObject, object)->shape = addition->data;                                                                     \
  NEXT()

OP(SetField) {
  CsValue object = r[op->object];
  REQUIRE(cs_is_ref(object));
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(object), cs_constant(op, op->name));
  if (CS_LIKELY(entry && entry->data)) {
    *CS_AS(CsValue, object + entry->offset) = r[op->src];
    NEXT();
  }
  ADD_FIELD(CS_CACHE_ASSIGN_NEW);
}

OP(DefineField) {
  CsValue object = r[op->object];
  REQUIRE(cs_is_ref(object));
  ADD_FIELD(CS_CACHE_DEFINE_NEW);
}

// As unsigned numbers, negative indexes are out of range too.
OP(GetIndex) {
  CsValue object = r[op->object], key = r[op->key];
  if (CS_UNLIKELY(!cs_is_int(key))) {
    const CsValue *slot = cs_own_slot(vm, object, key);
    REQUIRE(slot);
    RESULT(*slot);
  }
  REQUIRE(cs_is_ref(object));
  uint32_t index = key >> 1, first_word = cs_first_word(object);
  if (CS_LIKELY(first_word == vm->array_shape)) {
    CsValue elements = CS_AS(CsArray, object)->elements;
    REQUIRE(index < cs_vector_length(elements));
    CsValue item = cs_vector_items(elements)[index];
    REQUIRE(item != CS_HOLE);
    RESULT(item);
  }
  if (first_word & 1) {
    REQUIRE(IS_ASCII_STRING(object));
    CsText text = cs_text(object);
    REQUIRE(index < text.size);
    RESULT(cs_vector_items(vm->roots[CS_ROOT_characters])[text.bytes[index]]);
  }
  CsClass element = cs_class_of(object);
  const CsTypedArray *array = cs_pointer(object);
  REQUIRE(element >= CS_CLASS_UINT8 && key < array->length);
  const uint8_t *data = cs_typed_array_data(array);
  if (CS_LIKELY(element <= CS_CLASS_UINT8_CLAMPED)) RESULT(cs_int(data[index]));
  if (element == CS_CLASS_UINT16) RESULT(cs_int(((const uint16_t *)data)[index]));
  if (element == CS_CLASS_INT16) RESULT(cs_int(((const int16_t *)data)[index]));
  if (element == CS_CLASS_INT8) RESULT(cs_int(((const int8_t *)data)[index]));
  int32_t word = ((const int32_t *)data)[index];
  if (element == CS_CLASS_INT32 ? cs_fits_int(word) : element == CS_CLASS_UINT32 && (uint32_t)word <= CS_INT_MAX)
    RESULT(cs_int(word));
  TRY_RESULT(cs_try_typed_item(vm, r, object, key));
}

#define STORE_ELEMENT(object, key, value)                                                                              \
  do {                                                                                                                 \
    CsArray *array = cs_pointer(object);                                                                               \
    REQUIRE((key) >> 1 < cs_vector_length(array->elements));                                                           \
    cs_vector_items(array->elements)[(key) >> 1] = (value);                                                            \
    if (CS_UNLIKELY((key) >= array->length)) array->length = (key) + 2;                                                \
    NEXT();                                                                                                            \
  } while (0)

#define STORE_INTEGER_ELEMENT(object, key, bits)                                                                       \
  do {                                                                                                                 \
    const CsTypedArray *array = cs_pointer(object);                                                                    \
    REQUIRE(cs_is_typed_array(object) && (key) < array->length &&                                                      \
            !(cs_first_word(array->bytes) & CS_HEADER_READ_ONLY));                                                     \
    CsClass element = cs_class_of(object);                                                                             \
    uint8_t *data = cs_typed_array_data(array);                                                                        \
    if (CS_LIKELY(element == CS_CLASS_UINT8) || element == CS_CLASS_INT8)                                              \
      data[(key) >> 1] = (uint8_t)(bits);                                                                              \
    else if (element == CS_CLASS_UINT32 || element == CS_CLASS_INT32)                                                  \
      ((uint32_t *)data)[(key) >> 1] = (bits);                                                                         \
    else if (element == CS_CLASS_UINT16 || element == CS_CLASS_INT16)                                                  \
      ((uint16_t *)data)[(key) >> 1] = (uint16_t)(bits);                                                               \
    else                                                                                                               \
      goto slow;                                                                                                       \
    NEXT();                                                                                                            \
  } while (0)

OP(SetIndex) {
  CsValue object = r[op->object], key = r[op->key], value = r[op->src];
  if (CS_UNLIKELY(!cs_is_int(key))) {
    CsValue *slot = cs_own_slot(vm, object, key);
    REQUIRE(slot);
    *slot = value;
    NEXT();
  }
  REQUIRE(cs_is_ref(object));
  if (CS_LIKELY(cs_first_word(object) == vm->array_shape)) STORE_ELEMENT(object, key, value);
  REQUIRE(cs_is_int(value));
  STORE_INTEGER_ELEMENT(object, key, (uint32_t)cs_int_value(value));
}

OP(DefineIndex) {
  CsValue object = r[op->object], key = r[op->key];
  REQUIRE(IS_PLAIN_ARRAY(object) && cs_is_int(key));
  STORE_ELEMENT(object, key, r[op->src]);
}

OP(GetLength) {
  CsValue object = r[op->object];
  REQUIRE(cs_is_ref(object));
  if (CS_LIKELY(cs_first_word(object) == vm->array_shape)) RESULT(CS_AS(CsArray, object)->length);
  if (cs_first_word(object) & 1) {
    REQUIRE(IS_ASCII_STRING(object));
    RESULT(cs_int((int32_t)cs_text(object).size));
  }
  if (cs_class_of(object) >= vm->first_measured_class) RESULT(CS_AS(CsTypedArray, object)->length);
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(object), vm->roots[CS_STRING_length]);
  REQUIRE(entry);
  RESULT(*cs_cache_address(entry, object));
}

OP(GetPrototype) {
  REQUIRE(cs_is_object(r[op->object]) && cs_heap_holds(vm, r[op->object]));
  RESULT(CS_AS(CsLayout, cs_first_word(r[op->object]))->prototype);
}

OP(IterOpen) {
  REQUIRE(IS_PLAIN_ARRAY(r[op->iterable]) && !vm->builtins_changed);
  CsCursor *cursor = cs_try_allocate(vm, r, CS_WORDS(CsCursor));
  REQUIRE(cursor);
  *cursor = (CsCursor){CS_CURSOR_HEADER, r[op->iterable], cs_int(0)};
  RESULT(cs_ref(cursor));
}

#define STEP_CURSOR()                                                                                                  \
  REQUIRE(cs_is_ref(r[op->cursor]));                                                                                   \
  CsCursor *cursor = cs_pointer(r[op->cursor]);                                                                        \
  REQUIRE(cursor->header == CS_CURSOR_HEADER);                                                                         \
  CsValue index = cursor->index, item;                                                                                 \
  if (CS_LIKELY(IS_PLAIN_ARRAY(cursor->source))) {                                                                     \
    const CsArray *array = cs_pointer(cursor->source);                                                                 \
    if (CS_UNLIKELY(index >= array->length)) {                                                                         \
      cursor->source = CS_UNDEFINED;                                                                                   \
      RESULT(CS_HOLE);                                                                                                 \
    }                                                                                                                  \
    REQUIRE(index >> 1 < cs_vector_length(array->elements));                                                           \
    item = cs_vector_items(array->elements)[index >> 1];                                                               \
    REQUIRE(item != CS_HOLE);                                                                                          \
  } else {                                                                                                             \
    item = cs_try_typed_item(vm, r, cursor->source, index);                                                            \
    REQUIRE(item != CS_NONE);                                                                                          \
  }                                                                                                                    \
  cursor->index = index + 2;                                                                                           \
  r[op->dst] = item

OP(IterNext) {
  STEP_CURSOR();
  NEXT();
}

OP(IterLoop) {
  STEP_CURSOR();
  JUMP_IF(true);
}

OP(IterClose) {
  REQUIRE(cs_is_cell(r[op->cursor], CS_CELL_CURSOR));
  NEXT();
}

LABEL(GetWithReceiver)
goto slow;
