// Operators on tagged integers. With n stored as 2n + 1, a sum or difference needs no shifting.

#define BOTH_INTS()                                                                                                    \
  int32_t a = (int32_t)r[op->a], b = (int32_t)r[op->b];                                                                \
  REQUIRE(a & b & 1)

#define ONE_INT()                                                                                                      \
  int32_t a = (int32_t)r[op->a];                                                                                       \
  REQUIRE(a & 1)

#define INT_RESULT(expression)                                                                                         \
  int32_t integer = (int32_t)(expression);                                                                             \
  REQUIRE(cs_fits_int(integer));                                                                                       \
  RESULT(cs_int(integer))

// `on_ints` sets `tagged`, or is false. Other numbers go to `operation`.
#define ARITHMETIC(right, on_ints, operation)                                                                          \
  int32_t a = (int32_t)r[op->a], b = (int32_t)(right), tagged;                                                         \
  if (CS_LIKELY(a & b & 1) && (on_ints)) RESULT((CsValue)tagged);                                                      \
  TRY_RESULT(cs_try_arithmetic(vm, r, r[op->a], right, operation))

// Factors below 2^15 need no check, and others only a count of their bits, unless the product may be -0.
#define MULTIPLY(right)                                                                                                \
  int32_t a = (int32_t)r[op->a], b = (int32_t)(right);                                                                 \
  if (CS_LIKELY(a & b & 1)) {                                                                                          \
    CsValue doubled = (CsValue)(a - 1) * (CsValue)(b >> 1);                                                            \
    if (CS_LIKELY((uint32_t)(a | b) >> 16 == 0)) RESULT(doubled + 1);                                                  \
    if (cs_spare_bits(a) + cs_spare_bits(b) >= 33 && (doubled != 0 || (a | b) >= 0)) RESULT(doubled + 1);              \
  }                                                                                                                    \
  TRY_RESULT(cs_try_arithmetic(vm, r, r[op->a], right, cs_wide_multiply))

#define DIVIDES (b > 1 && (tagged = (a >> 1) / (b >> 1)) * (b >> 1) == a >> 1 && (tagged = 2 * tagged + 1))
// A negative dividend may leave -0.
#define LEAVES_REMAINDER (a > 0 && b > 1 && (tagged = (int32_t)((uint32_t)(a - 1) % (uint32_t)(b - 1)) + 1))

OP(Add) {
  int32_t a = (int32_t)r[op->a], b = (int32_t)r[op->b], tagged;
  if (CS_LIKELY(a & b & 1) && cs_add_ints(a, b - 1, &tagged)) RESULT((CsValue)tagged);
  if (!cs_is_string((CsValue)a) || !cs_is_string((CsValue)b))
    TRY_RESULT(cs_try_arithmetic(vm, r, (CsValue)a, (CsValue)b, cs_wide_add));
  CALL_OUT(cs_string_concat(vm, (CsValue)a, (CsValue)b));
  NEXT();
}

OP(AddImm) { ARITHMETIC(cs_int(op->b), cs_add_ints(a, 2 * op->b, &tagged), cs_wide_add); }
OP(Increment) { ARITHMETIC(cs_int(1), cs_add_ints(a, 2, &tagged), cs_wide_add); }
OP(Subtract) { ARITHMETIC(r[op->b], cs_subtract_ints(a, b - 1, &tagged), cs_wide_subtract); }
OP(SubtractImm) { ARITHMETIC(cs_int(op->b), cs_subtract_ints(a, 2 * op->b, &tagged), cs_wide_subtract); }
OP(Multiply) { MULTIPLY(r[op->b]); }
OP(MultiplyImm) { MULTIPLY(cs_int(op->b)); }
OP(Divide) { ARITHMETIC(r[op->b], DIVIDES, cs_wide_divide); }
OP(Remainder) { ARITHMETIC(r[op->b], LEAVES_REMAINDER, cs_wide_remainder); }
OP(RemainderImm) { ARITHMETIC(cs_int(op->b), LEAVES_REMAINDER, cs_wide_remainder); }

OP(BitAnd) {
  BOTH_INTS();
  RESULT((CsValue)(a & b));
}

OP(BitOr) {
  BOTH_INTS();
  RESULT((CsValue)(a | b));
}

OP(BitXor) {
  BOTH_INTS();
  RESULT((CsValue)(a ^ b) | 1);
}

OP(BitAndImm) {
  ONE_INT();
  RESULT((CsValue)a & cs_int(op->b));
}

OP(ShiftLeft) {
  BOTH_INTS();
  INT_RESULT((uint32_t)(a >> 1) << (b >> 1 & 31));
}

OP(ShiftLeftImm) {
  ONE_INT();
  INT_RESULT((uint32_t)(a >> 1) << (op->b & 31));
}

OP(ShiftRight) {
  BOTH_INTS();
  RESULT((CsValue)(a >> (b >> 1 & 31)) | 1);
}

OP(ShiftRightImm) {
  ONE_INT();
  RESULT((CsValue)(a >> (op->b & 31)) | 1);
}

OP(ShiftRightUnsigned) {
  BOTH_INTS();
  uint32_t bits = (uint32_t)(a >> 1) >> (b >> 1 & 31);
  REQUIRE(bits <= CS_INT_MAX);
  RESULT(cs_int((int32_t)bits));
}

OP(Compare) {
  if (op->operator_index == CS_OPERATOR_STRICT_EQUAL) RESULT(cs_boolean(is_strictly_equal(r[op->a], r[op->b])));
  int32_t a = (int32_t)r[op->a], b = (int32_t)r[op->b];
  if (CS_LIKELY(a & b & 1)) RESULT(cs_boolean(cs_ints_relate(op->operator_index, a, b)));
  CsValue holds = cs_try_compare(op->operator_index, (CsValue)a, (CsValue)b);
  REQUIRE(holds != CS_NONE);
  RESULT(holds);
}

OP(Math) {
  BOTH_INTS();
  REQUIRE(!vm->math_changed);
  if (op->which == CS_MATH_MIN) RESULT((CsValue)(a < b ? a : b));
  if (op->which == CS_MATH_MAX) RESULT((CsValue)(a > b ? a : b));
  if (op->which <= CS_MATH_TRUNC) RESULT((CsValue)a);
  REQUIRE(op->which == CS_MATH_ABS);
  INT_RESULT(a < 0 ? -(a >> 1) : a >> 1);
}

OP(Not) { RESULT(cs_boolean(!is_truthy(r[op->a]))); }
OP(TypeOf) { RESULT(vm->roots[CS_STRING_undefined + type_of(r[op->a])]); }

OP(ToNumber) {
  REQUIRE(cs_is_number(r[op->a]));
  RESULT(r[op->a]);
}

OP(ToString) {
  REQUIRE(cs_is_string(r[op->a]));
  RESULT(r[op->a]);
}

OP(ToText) {
  REQUIRE(cs_is_int(r[op->a]) || cs_is_string(r[op->a]));
  RESULT(r[op->a]);
}

OP(ToPropertyKey) {
  REQUIRE(!cs_is_object(r[op->a]));
  RESULT(r[op->a]);
}

OP(Concat) {
  CALL_OUT(cs_concat_registers(vm, op->items, op->count));
  NEXT_AFTER_LIST();
}

OP(InstanceOf) { TRY_RESULT(cs_try_instance_of(vm, r[op->a], r[op->b])); }

LABEL(Power)
goto slow;
