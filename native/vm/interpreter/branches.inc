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

#define COMPARISON(Name, relation)                                                                                     \
  TEST(JumpIf##Name, JumpIfNot##Name, r[op->a] & r[op->b] & 1, (int32_t)r[op->a] relation(int32_t) r[op->b])           \
  TEST(JumpIf##Name##Imm, JumpIfNot##Name##Imm, r[op->a] & 1, cs_int_value(r[op->a]) relation op->b)

// clang-format off
TEST(JumpIfTruthy, JumpIfFalsy, true, is_truthy(r[op->a]))
TEST(JumpIfNullish, JumpIfNotNullish, true, cs_is_nullish(r[op->a]))
TEST(JumpIfSpecial, JumpIfNotSpecial, true, r[op->a] == CS_SPECIAL(op->special))
TEST(JumpIfType, JumpIfNotType, true, (cs_is_int(r[op->a]) ? CS_TYPE_NUMBER : cs_type_of(r[op->a])) == op->type)
TEST(JumpIfStrictEqual, JumpIfNotStrictEqual, true, is_strictly_equal(r[op->a], r[op->b]))
TEST(JumpIfStrictEqualImm, JumpIfNotStrictEqualImm, true,
     r[op->a] == cs_int(op->b) || (!cs_is_int(r[op->a]) && op->b == 0 && cs_strict_equal(r[op->a], cs_int(0))))
TEST(JumpIfLooseEqual, JumpIfNotLooseEqual, r[op->a] & r[op->b] & 1, r[op->a] == r[op->b])
COMPARISON(Less, <)
COMPARISON(LessEqual, <=)
COMPARISON(Greater, >)
COMPARISON(GreaterEqual, >=)
// clang-format on
