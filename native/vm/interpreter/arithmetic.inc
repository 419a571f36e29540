// Operators on tagged integers. With n stored as 2n + 1, a sum or difference needs no shifting.

#define BOTH_INTS()                                                                                                    \
  int32_t a = (int32_t)r[op->a], b = (int32_t)r[op->b];                                                                \
  REQUIRE(a & b & 1)

#define ONE_INT()                                                                                                      \
  int32_t a = (int32_t)r[op->a];                                                                                       \
  REQUIRE(a & 1)

#define CHECKED(overflows, a, b)                                                                                       \
  int32_t tagged;                                                                                                      \
  REQUIRE(!overflows(a, b, &tagged));                                                                                  \
  RESULT((CsValue)tagged)

#define INT_RESULT(expression)                                                                                         \
  int32_t integer = (int32_t)(expression);                                                                             \
  REQUIRE(cs_fits_int(integer));                                                                                       \
  RESULT(cs_int(integer))

OP(Add) {
  BOTH_INTS();
  CHECKED(__builtin_add_overflow, a, b - 1);
}

OP(Subtract) {
  BOTH_INTS();
  CHECKED(__builtin_sub_overflow, a, b - 1);
}

OP(AddImm) {
  ONE_INT();
  CHECKED(__builtin_add_overflow, a, 2 * op->b);
}

OP(SubtractImm) {
  ONE_INT();
  CHECKED(__builtin_sub_overflow, a, 2 * op->b);
}

OP(Increment) {
  ONE_INT();
  CHECKED(__builtin_add_overflow, a, 2);
}

OP(Multiply) {
  BOTH_INTS();
  int32_t product;
  REQUIRE(multiply(a >> 1, b >> 1, &product));
  INT_RESULT(product);
}

OP(MultiplyImm) {
  ONE_INT();
  int32_t product;
  REQUIRE(multiply(a >> 1, op->b, &product));
  INT_RESULT(product);
}

OP(Divide) {
  BOTH_INTS();
  REQUIRE(b > 1);
  int32_t quotient = (a >> 1) / (b >> 1);
  REQUIRE(quotient * (b >> 1) == a >> 1);
  RESULT(cs_int(quotient));
}

// A negative dividend may leave -0.
OP(Remainder) {
  BOTH_INTS();
  REQUIRE(a > 0 && b > 1);
  RESULT(cs_int((int32_t)((uint32_t)(a >> 1) % (uint32_t)(b >> 1))));
}

OP(RemainderImm) {
  ONE_INT();
  REQUIRE(a > 0 && op->b > 0);
  RESULT(cs_int((int32_t)((uint32_t)(a >> 1) % (uint32_t)op->b)));
}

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
  BOTH_INTS();
  RESULT(cs_boolean(ints_relate(op->operator_index, a, b)));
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
OP(TypeOf) { RESULT(vm->roots[CS_STRING_undefined + cs_type_of(r[op->a])]); }

OP(ToNumber) {
  REQUIRE(cs_is_number(r[op->a]));
  RESULT(r[op->a]);
}

OP(ToString) {
  REQUIRE(cs_is_string(r[op->a]));
  RESULT(r[op->a]);
}

OP(ToPropertyKey) {
  REQUIRE(!cs_is_object(r[op->a]));
  RESULT(r[op->a]);
}

LABEL(Power)
LABEL(Concat)
LABEL(InstanceOf)
goto slow;
