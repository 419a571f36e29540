// Wide and raw registers. A wide number stays an integer for as long as it can, since doubles are in software.

#define WIDE_RESULT(value)                                                                                             \
  do {                                                                                                                 \
    WIDE(op->dst) = (value);                                                                                           \
    NEXT();                                                                                                            \
  } while (0)

#define TWO_WIDES()                                                                                                    \
  CsWide a = WIDE(op->a), b = WIDE(op->b);                                                                             \
  bool both_ints = (a.high & b.high) == CS_WIDE_INT

#define REQUIRE_NUMBERS() REQUIRE(a.high != CS_WIDE_VALUE && b.high != CS_WIDE_VALUE)

#define WIDE_ARITHMETIC(stays_int, operation)                                                                          \
  TWO_WIDES();                                                                                                         \
  int32_t integer;                                                                                                     \
  if (both_ints && stays_int((int32_t)a.low, (int32_t)b.low, &integer)) WIDE_RESULT(cs_wide_from_int(integer));        \
  REQUIRE_NUMBERS();                                                                                                   \
  WIDE_RESULT(cs_wide_from_double(cs_wide_number(a) operation cs_wide_number(b)))

OP(WideMove) { WIDE_RESULT(WIDE(op->src)); }
OP(WideInt) { WIDE_RESULT(cs_wide_from_int(cs_operand32(op->value))); }
OP(WideConstant) { WIDE_RESULT(cs_widen(cs_constant(op, op->value))); }
OP(Widen) { WIDE_RESULT(cs_widen(r[op->src])); }
OP(WideAdd) { WIDE_ARITHMETIC(!__builtin_add_overflow, +); }
OP(WideSubtract) { WIDE_ARITHMETIC(!__builtin_sub_overflow, -); }
OP(WideMultiply) { WIDE_ARITHMETIC(multiply, *); }

OP(WideDivide) {
  TWO_WIDES();
  if (both_ints && (int32_t)b.low > 0) {
    int32_t quotient = (int32_t)a.low / (int32_t)b.low;
    if (quotient * (int32_t)b.low == (int32_t)a.low) WIDE_RESULT(cs_wide_from_int(quotient));
  }
  REQUIRE_NUMBERS();
  WIDE_RESULT(cs_wide_from_double(cs_wide_number(a) / cs_wide_number(b)));
}

OP(WideRemainder) {
  TWO_WIDES();
  if (both_ints && (int32_t)a.low >= 0 && (int32_t)b.low > 0) WIDE_RESULT(cs_wide_from_int((int32_t)(a.low % b.low)));
  REQUIRE_NUMBERS();
  WIDE_RESULT(cs_remainder(a, b));
}

OP(Narrow) {
  CsWide wide = WIDE(op->src);
  if (wide.high == CS_WIDE_INT) {
    REQUIRE(cs_fits_int((int32_t)wide.low));
    RESULT(cs_int((int32_t)wide.low));
  }
  if (wide.high == CS_WIDE_VALUE) RESULT(wide.low);
  // An integer of 31 bits leaves the end of the fraction empty, and so does any NaN here.
  REQUIRE(wide.low << 11);
  CsNumber *number = cs_try_allocate(vm, r, CS_WORDS(CsNumber));
  REQUIRE(number);
  *number = (CsNumber){CS_NUMBER_HEADER, wide};
  RESULT(cs_ref(number));
}

LABEL(JumpIfNotWide)
OP(JumpIfWide) {
  TWO_WIDES();
  bool holds;
  if (both_ints) {
    // Which of less, equal and greater satisfy each operator, from "less" on.
    static const uint8_t satisfied[] = {1, 3, 4, 6, 2, 2};
    uint32_t relation = (uint32_t)op->operator_index - CS_OPERATOR_LESS;
    holds = satisfied[relation] & ((int32_t)a.low < (int32_t)b.low ? 1 : a.low == b.low ? 2 : 4);
  } else {
    REQUIRE_NUMBERS();
    holds = cs_compare_numbers(op->operator_index, cs_wide_number(a), cs_wide_number(b));
  }
  JUMP_IF(holds == (op->opcode == CS_OP_JumpIfWide));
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
  WIDE_RESULT(cs_typed_array_get(object, key >> 1));
}

OP(WideSetIndex) {
  CsValue object = r[op->object], key = r[op->key];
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
  REQUIRE(cs_fits_int((int32_t)r[op->src]));
  RESULT(cs_int((int32_t)r[op->src]));
}

OP(TagUnsigned) {
  REQUIRE(r[op->src] <= CS_INT_MAX);
  RESULT(cs_int((int32_t)r[op->src]));
}

OP(WidenSigned) { WIDE_RESULT(cs_wide_from_int((int32_t)r[op->src])); }

OP(WidenUnsigned) {
  uint32_t bits = r[op->src];
  WIDE_RESULT(bits <= INT32_MAX ? cs_wide_from_int((int32_t)bits) : cs_wide_from_double(bits));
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
OP(JumpIfRawZero) { JUMP_IF(r[op->a] == 0); }
OP(JumpIfRawNotZero) { JUMP_IF(r[op->a] != 0); }
OP(JumpIfRawEqual) { JUMP_IF(r[op->a] == r[op->b]); }
OP(JumpIfRawNotEqual) { JUMP_IF(r[op->a] != r[op->b]); }
OP(JumpIfRawLess) { JUMP_IF((int32_t)r[op->a] < (int32_t)r[op->b]); }
OP(JumpIfRawLessEqual) { JUMP_IF((int32_t)r[op->a] <= (int32_t)r[op->b]); }
