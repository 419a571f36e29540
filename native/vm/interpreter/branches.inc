// Jumps. Tagged integers compare as the integers do.

OP(Jump) { JUMP_IF(true); }

OP(JumpFar) {
  pc += cs_operand32(op->target);
  SPEND_AND_DISPATCH();
}

OP(JumpTable) {
  CsValue value = r[op->a];
  // Of the values that are not integers, only -0 equals one.
  if (CS_UNLIKELY(!cs_is_int(value))) value = cs_int(cs_strict_equal(value, cs_int(0)) ? 0 : CS_INT_MAX);
  uint32_t index = (uint32_t)(cs_int_value(value) - op->first);
  const CsOpJump *jumps = (const CsOpJump *)(op + 1);
  pc = index < op->size ? (const uint8_t *)(jumps + index) + jumps[index].target : (const uint8_t *)(jumps + op->size);
  SPEND_AND_DISPATCH();
}

// While the counter is below an integer, the next value is an integer too.
#define LOOP(limit, last)                                                                                              \
  int32_t counter = (int32_t)r[op->counter], bound = (int32_t)(limit);                                                 \
  REQUIRE(counter & bound & 1);                                                                                        \
  REQUIRE(CS_LIKELY(counter < bound) || counter != INT32_MAX);                                                         \
  counter += 2;                                                                                                        \
  r[op->counter] = (CsValue)counter;                                                                                   \
  JUMP_IF(CS_LIKELY(counter last bound))

OP(LoopLess) { LOOP(r[op->limit], <); }
OP(LoopLessEqual) { LOOP(r[op->limit], <=); }
OP(LoopLessImm) { LOOP(cs_int(op->limit), <); }

OP(LoopWithinLength) {
  CsValue counter = r[op->counter], object = r[op->object], length;
  if (CS_UNLIKELY(!cs_is_int(counter) || !cs_is_ref(object))) NEXT();
  if (CS_LIKELY(cs_first_word(object) == vm->array_shape))
    length = CS_AS(CsArray, object)->length;
  else if (cs_is_object(object) && cs_class_of(object) >= vm->first_measured_class)
    length = CS_AS(CsTypedArray, object)->length;
  else if (IS_ASCII_STRING(object))
    length = cs_int((int32_t)cs_text(object).size);
  else
    NEXT();
  if (CS_UNLIKELY((int32_t)counter >= (int32_t)length - 2)) NEXT();
  r[op->counter] = counter + 2;
  JUMP_IF(true);
}

// An instruction and its opposite.
#define TEST(Name, Opposite, guard, condition)                                                                         \
  OP(Name) {                                                                                                           \
    REQUIRE(guard);                                                                                                    \
    JUMP_IF(condition);                                                                                                \
  }                                                                                                                    \
  OP(Opposite) {                                                                                                       \
    REQUIRE(guard);                                                                                                    \
    JUMP_IF(!(condition));                                                                                             \
  }

#define COMPARE(Name, right, relation, operator_index, sense)                                                          \
  OP(Name) {                                                                                                           \
    int32_t a = (int32_t)r[op->a], b = (int32_t)(right);                                                               \
    if (CS_LIKELY(a & b & 1)) JUMP_IF((a relation b) == sense);                                                        \
    CsValue holds = cs_try_compare(operator_index, (CsValue)a, (CsValue)b);                                            \
    REQUIRE(holds != CS_NONE);                                                                                         \
    JUMP_IF(holds == cs_boolean(sense));                                                                               \
  }

#define COMPARISON(Name, relation, operator_index)                                                                     \
  COMPARE(JumpIf##Name, r[op->b], relation, operator_index, true)                                                      \
  COMPARE(JumpIfNot##Name, r[op->b], relation, operator_index, false)                                                  \
  COMPARE(JumpIf##Name##Imm, cs_int(op->b), relation, operator_index, true)                                            \
  COMPARE(JumpIfNot##Name##Imm, cs_int(op->b), relation, operator_index, false)

// clang-format off
TEST(JumpIfTruthy, JumpIfFalsy, true, is_truthy(r[op->a]))
TEST(JumpIfNullish, JumpIfNotNullish, true, cs_is_nullish(r[op->a]))
TEST(JumpIfSpecial, JumpIfNotSpecial, true, r[op->a] == CS_SPECIAL(op->special))
TEST(JumpIfType, JumpIfNotType, true, type_of(r[op->a]) == op->type)
TEST(JumpIfCode, JumpIfNotCode, true,
     cs_is_ref(r[op->a]) && cs_first_word(r[op->a]) == vm->closure_shape &&
     CS_AS(CsClosure, r[op->a])->code == cs_constant(op, cs_operand32(op->code)) &&
     CS_AS(CsClosure, r[op->a])->module == cs_ref(cs_frame_module(r)))
TEST(JumpIfStrictEqual, JumpIfNotStrictEqual, true, is_strictly_equal(r[op->a], r[op->b]))
TEST(JumpIfStrictEqualImm, JumpIfNotStrictEqualImm, true,
     r[op->a] == cs_int(op->b) || (!cs_is_int(r[op->a]) && op->b == 0 && cs_strict_equal(r[op->a], cs_int(0))))
TEST(JumpIfLooseEqual, JumpIfNotLooseEqual, r[op->a] & r[op->b] & 1, r[op->a] == r[op->b])
COMPARISON(Less, <, CS_OPERATOR_LESS)
COMPARISON(LessEqual, <=, CS_OPERATOR_LESS_EQUAL)
COMPARISON(Greater, >, CS_OPERATOR_GREATER)
COMPARISON(GreaterEqual, >=, CS_OPERATOR_GREATER_EQUAL)
// clang-format on
