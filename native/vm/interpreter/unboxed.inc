// Wide and raw registers. A wide number stays an integer for as long as it can, since doubles are in software.

#define WIDE_RESULT(value)                                                                                             \
  do {                                                                                                                 \
    WIDE(op->dst) = (value);                                                                                           \
    NEXT();                                                                                                            \
  } while (0)

#define BOTH_WIDE_INTS() ((WIDE(op->a).high & WIDE(op->b).high) == CS_WIDE_INT)

#define WIDE_ARITHMETIC(operation)                                                                                     \
  REQUIRE(operation(&WIDE(op->dst), &WIDE(op->a), &WIDE(op->b)));                                                      \
  NEXT()

// Two doubles, then two integers, then the rest.
#define WIDE_COMMON_ARITHMETIC(symbol, on_ints, operation)                                                             \
  const CsWide *a = &WIDE(op->a), *b = &WIDE(op->b);                                                                   \
  int32_t integer;                                                                                                     \
  if (a->high < CS_WIDE_VALUE && b->high < CS_WIDE_VALUE) {                                                            \
    *(CsWideDouble *)&WIDE(op->dst) = *(const CsWideDouble *)a symbol * (const CsWideDouble *)b;                       \
    NEXT();                                                                                                            \
  }                                                                                                                    \
  if (BOTH_WIDE_INTS() && on_ints((int32_t)a->low, (int32_t)b->low, &integer)) WIDE_RESULT(cs_wide_from_int(integer)); \
  WIDE_ARITHMETIC(operation)

OP(WideMove) { WIDE_RESULT(WIDE(op->src)); }
OP(WideInt) { WIDE_RESULT(cs_wide_from_int(cs_operand32(op->value))); }
OP(WideConstant) { WIDE_RESULT(cs_widen(cs_constant(op, op->value))); }
OP(Widen) { WIDE_RESULT(cs_widen(r[op->src])); }
OP(WideAdd) { WIDE_COMMON_ARITHMETIC(+, cs_add_ints, cs_wide_add); }
OP(WideSubtract) { WIDE_COMMON_ARITHMETIC(-, cs_subtract_ints, cs_wide_subtract); }
OP(WideMultiply) { WIDE_COMMON_ARITHMETIC(*, cs_multiply_ints, cs_wide_multiply); }
OP(WideDivide) { WIDE_ARITHMETIC(cs_wide_divide); }
OP(WideRemainder) { WIDE_ARITHMETIC(cs_wide_remainder); }

OP(Narrow) {
  const CsWide *wide = &WIDE(op->src);
  if (wide->high == CS_WIDE_INT && CS_LIKELY(cs_fits_int((int32_t)wide->low))) RESULT(cs_int((int32_t)wide->low));
  if (wide->high < CS_WIDE_VALUE && wide->low << 11) {
    CsNumber *number = cs_try_allocate(vm, r, CS_WORDS(CsNumber));
    REQUIRE(number);
    *number = (CsNumber){CS_NUMBER_HEADER, *wide};
    RESULT(cs_ref(number));
  }
  if (wide->high == CS_WIDE_VALUE) RESULT(wide->low);
  TRY_RESULT(cs_try_narrow(vm, r, wide));
}

#define COMPARE_WIDE(sense)                                                                                            \
  if (BOTH_WIDE_INTS())                                                                                                \
    JUMP_IF(cs_ints_relate(op->operator_index, (int32_t)WIDE(op->a).low, (int32_t)WIDE(op->b).low) == sense);          \
  CsValue holds = cs_try_compare_wide(op->operator_index, &WIDE(op->a), &WIDE(op->b));                                 \
  REQUIRE(holds != CS_NONE);                                                                                           \
  JUMP_IF(holds == cs_boolean(sense))

OP(JumpIfWide) { COMPARE_WIDE(true); }
OP(JumpIfNotWide) { COMPARE_WIDE(false); }

OP(WideMath) {
  CsWide a = WIDE(op->a), b = WIDE(op->b);
  REQUIRE(a.high != CS_WIDE_VALUE && b.high != CS_WIDE_VALUE && !vm->math_changed);
  WIDE_RESULT(cs_math(op->which, a, b));
}

OP(WideGetField) {
  CsValue object = r[op->object];
  REQUIRE(cs_is_ref(object));
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(object), cs_constant(op, op->name));
  REQUIRE(entry);
  WIDE_RESULT(cs_widen(*cs_cache_address(entry, object)));
}

OP(WideGetIndex) {
  CsValue object = r[op->object], key = r[op->key];
  REQUIRE(cs_is_object(object) && cs_is_int(key));
  if (cs_first_word(object) == vm->array_shape) {
    CsValue elements = CS_AS(CsArray, object)->elements;
    REQUIRE(key >> 1 < cs_vector_length(elements) && cs_vector_items(elements)[key >> 1] != CS_HOLE);
    WIDE_RESULT(cs_widen(cs_vector_items(elements)[key >> 1]));
  }
  REQUIRE(cs_is_typed_array(object) && key < CS_AS(CsTypedArray, object)->length);
  const uint32_t *words = (const uint32_t *)cs_typed_array_data(cs_pointer(object));
  uint32_t index = key >> 1;
  CsClass element = cs_class_of(object);
  if (element == CS_CLASS_INT32) WIDE_RESULT(cs_wide_from_int((int32_t)words[index]));
  // A normal float needs only its exponent rebased. Other floats, and a double that may be a NaN, take the long way.
  if (element == CS_CLASS_FLOAT32 && (words[index] >> 23 & 255) - 1 < 254) {
    uint32_t bits = words[index];
    WIDE_RESULT(((CsWide){bits << 29, (bits & 0x80000000u) | ((bits << 1 >> 4) + ((1023 - 127) << 20))}));
  }
  if (element == CS_CLASS_FLOAT64 && words[2 * index + 1] << 1 < 0xffe00000u)
    WIDE_RESULT(((CsWide){words[2 * index], words[2 * index + 1]}));
  WIDE_RESULT(cs_typed_array_get(object, index));
}

OP(WideSetIndex) {
  CsValue object = r[op->object], key = r[op->key];
  if (IS_PLAIN_ARRAY(object) && cs_is_int(key)) {
    CsValue value = cs_try_narrow(vm, r, &WIDE(op->src));
    REQUIRE(value != CS_NONE);
    STORE_ELEMENT(object, key, value);
  }
  REQUIRE(cs_is_typed_array(object) && cs_is_int(key) && WIDE(op->src).high != CS_WIDE_VALUE);
  const CsTypedArray *array = cs_pointer(object);
  REQUIRE(key < array->length && !(cs_first_word(array->bytes) & CS_HEADER_READ_ONLY));
  cs_typed_array_set(object, key >> 1, WIDE(op->src));
  NEXT();
}

OP(Truncate) {
  CsValue value = r[op->src];
  if (CS_LIKELY(cs_is_int(value))) RESULT((uint32_t)cs_int_value(value));
  REQUIRE(cs_is_number(value));
  RESULT((uint32_t)cs_truncate(cs_wide_double(CS_AS(CsNumber, value)->bits)));
}

OP(TruncateWide) {
  CsWide wide = WIDE(op->src);
  if (wide.high == CS_WIDE_INT) RESULT(wide.low);
  REQUIRE(wide.high != CS_WIDE_VALUE);
  RESULT((uint32_t)cs_truncate(cs_wide_double(wide)));
}

OP(TagSigned) {
  if (CS_LIKELY(cs_fits_int((int32_t)r[op->src]))) RESULT(cs_int((int32_t)r[op->src]));
  CsWide large = cs_wide_from_int((int32_t)r[op->src]);
  TRY_RESULT(cs_try_narrow(vm, r, &large));
}

OP(TagUnsigned) {
  if (CS_LIKELY(r[op->src] <= CS_INT_MAX)) RESULT(cs_int((int32_t)r[op->src]));
  CsWide large = cs_wide_from_unsigned(r[op->src]);
  TRY_RESULT(cs_try_narrow(vm, r, &large));
}

OP(WidenSigned) { WIDE_RESULT(cs_wide_from_int((int32_t)r[op->src])); }

OP(WidenUnsigned) { WIDE_RESULT(cs_wide_from_unsigned(r[op->src])); }

OP(RawGetIndex) {
  CsValue object = r[op->object], key = r[op->key];
  REQUIRE(cs_is_ref(object) && cs_is_int(key));
  uint32_t index = key >> 1;
  if (cs_first_word(object) == vm->array_shape) {
    CsValue elements = CS_AS(CsArray, object)->elements;
    REQUIRE(index < cs_vector_length(elements));
    CsValue item = cs_vector_items(elements)[index];
    if (CS_LIKELY(cs_is_int(item))) RESULT((uint32_t)cs_int_value(item));
    REQUIRE(cs_is_number(item));
    RESULT(cs_wide_bits(CS_AS(CsNumber, item)->bits));
  }
  const CsTypedArray *array = cs_pointer(object);
  REQUIRE(cs_is_typed_array(object) && key < array->length);
  CsClass element = cs_class_of(object);
  if (element == CS_CLASS_UINT8) RESULT(cs_typed_array_data(array)[index]);
  if (element == CS_CLASS_UINT32 || element == CS_CLASS_INT32)
    RESULT(((const uint32_t *)cs_typed_array_data(array))[index]);
  RESULT(cs_wide_bits(cs_typed_array_get(object, index)));
}

OP(RawSetIndex) {
  CsValue object = r[op->object], key = r[op->key];
  uint32_t bits = r[op->src];
  REQUIRE(cs_is_ref(object) && cs_is_int(key));
  if (cs_first_word(object) == vm->array_shape) {
    REQUIRE(op->is_unsigned ? bits <= CS_INT_MAX : cs_fits_int((int32_t)bits));
    STORE_ELEMENT(object, key, cs_int((int32_t)bits));
  }
  STORE_INTEGER_ELEMENT(object, key, bits);
}

OP(RawMove) { RESULT(r[op->src]); }
OP(RawInt) { RESULT((uint32_t)cs_operand32(op->value)); }
OP(RawAdd) { RESULT(r[op->a] + r[op->b]); }
OP(RawSubtract) { RESULT(r[op->a] - r[op->b]); }
OP(RawMultiply) { RESULT(r[op->a] * r[op->b]); }
OP(RawAnd) { RESULT(r[op->a] & r[op->b]); }
OP(RawOr) { RESULT(r[op->a] | r[op->b]); }
OP(RawXor) { RESULT(r[op->a] ^ r[op->b]); }
OP(RawShiftLeft) { RESULT(r[op->a] << (r[op->b] & 31)); }
OP(RawShiftRight) { RESULT((uint32_t)((int32_t)r[op->a] >> (r[op->b] & 31))); }
OP(RawShiftRightUnsigned) { RESULT(r[op->a] >> (r[op->b] & 31)); }
OP(RawAddImm) { RESULT(r[op->a] + (uint32_t)op->b); }
OP(RawAndImm) { RESULT(r[op->a] & (uint32_t)op->b); }
OP(RawShiftLeftImm) { RESULT(r[op->a] << (op->b & 31)); }
OP(RawShiftRightImm) { RESULT((uint32_t)((int32_t)r[op->a] >> (op->b & 31))); }
OP(RawShiftRightUnsignedImm) { RESULT(r[op->a] >> (op->b & 31)); }
OP(JumpIfRawBits) { JUMP_IF(r[op->a] & (uint32_t)op->mask); }
OP(JumpIfRawNoBits) { JUMP_IF(!(r[op->a] & (uint32_t)op->mask)); }
OP(JumpIfRawZero) { JUMP_IF(r[op->a] == 0); }
OP(JumpIfRawNotZero) { JUMP_IF(r[op->a] != 0); }
OP(JumpIfRawEqual) { JUMP_IF(r[op->a] == r[op->b]); }
OP(JumpIfRawNotEqual) { JUMP_IF(r[op->a] != r[op->b]); }
OP(JumpIfRawLess) { JUMP_IF((int32_t)r[op->a] < (int32_t)r[op->b]); }
OP(JumpIfRawLessEqual) { JUMP_IF((int32_t)r[op->a] <= (int32_t)r[op->b]); }
