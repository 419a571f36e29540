// The operators on any operands. Objects go to the helper `operate`, which comes back with primitives.
#include "arithmetic.h"
#include "execute.h"
#include "library/math_functions.h"

static CsWide bitwise(uint32_t operator_index, uint32_t a, uint32_t b) {
  switch (operator_index) {
  case CS_OPERATOR_BIT_AND:
    return cs_wide_from_int((int32_t)(a & b));
  case CS_OPERATOR_BIT_OR:
    return cs_wide_from_int((int32_t)(a | b));
  case CS_OPERATOR_BIT_XOR:
    return cs_wide_from_int((int32_t)(a ^ b));
  case CS_OPERATOR_SHIFT_LEFT:
    return cs_wide_from_int((int32_t)(a << (b & 31)));
  case CS_OPERATOR_SHIFT_RIGHT:
    return cs_wide_from_int((int32_t)a >> (b & 31));
  default:
    return cs_wide_from_unsigned(a >> (b & 31));
  }
}

static CsWide calculate(uint32_t operator_index, CsWide a, CsWide b) {
  static const CsWideOperator arithmetic[] = {cs_wide_add, cs_wide_subtract, cs_wide_multiply, cs_wide_divide,
                                              cs_wide_remainder};
  if (operator_index >= CS_OPERATOR_LESS) return (CsWide){cs_try_compare_wide(operator_index, &a, &b), CS_WIDE_VALUE};
  if (operator_index == CS_OPERATOR_POWER) return cs_wide_from_double(cs_pow(cs_wide_number(a), cs_wide_number(b)));
  if (operator_index == CS_OPERATOR_INCREMENT) operator_index = CS_OPERATOR_ADD, b = cs_wide_from_int(1);
  if (operator_index >= CS_OPERATOR_BIT_AND) return bitwise(operator_index, cs_wide_bits(a), cs_wide_bits(b));
  arithmetic[operator_index](&a, &a, &b);
  return a;
}

static CsValue add_as_strings(CsVm *vm, CsHandle a, CsHandle b) {
  CsValue left = cs_to_string(vm, *a);
  if (left == CS_NONE) return CS_NONE;
  cs_root(vm, &left);
  CsValue right = cs_to_string(vm, *b);
  cs_unroot(vm, 1);
  return right == CS_NONE ? CS_NONE : cs_string_concat(vm, left, right);
}

// The result where loose equality needs no conversion, or else the hole.
static CsValue loosely_equal_as_they_are(CsValue a, CsValue b) {
  if (cs_is_nullish(a) || cs_is_nullish(b)) return cs_boolean(cs_is_nullish(a) && cs_is_nullish(b));
  if (cs_is_object(a) != cs_is_object(b)) return CS_HOLE;
  bool comparable = cs_is_object(a) || cs_type_of(a) == cs_type_of(b) || cs_is_symbol(a) || cs_is_symbol(b);
  return comparable ? cs_boolean(cs_strict_equal(a, b)) : CS_HOLE;
}

static void operate_on_values(CsVm *vm, CsContinuation next, uint32_t operator_index, CsHandle a, CsHandle b) {
  CsValue decided = CS_HOLE;
  if (operator_index == CS_OPERATOR_STRICT_EQUAL) decided = cs_boolean(cs_strict_equal(*a, *b));
  if (operator_index == CS_OPERATOR_LOOSE_EQUAL) decided = loosely_equal_as_they_are(*a, *b);
  double left, right;
  if (decided != CS_HOLE)
    cs_deliver(vm, next, decided);
  else if (cs_is_object(*a) || cs_is_object(*b))
    cs_call_helper(vm, next, CS_HELPER_operate, *a, *b, cs_int((int32_t)operator_index));
  else if (operator_index == CS_OPERATOR_ADD && (cs_is_string(*a) || cs_is_string(*b)))
    cs_deliver(vm, next, add_as_strings(vm, a, b));
  else if (operator_index >= CS_OPERATOR_LESS && cs_is_string(*a) && cs_is_string(*b))
    cs_deliver(vm, next, cs_boolean(cs_ints_relate(operator_index, cs_string_compare(*a, *b), 0)));
  else if (cs_to_number(vm, *a, &left) && cs_to_number(vm, *b, &right))
    cs_deliver_wide(vm, next, calculate(operator_index, cs_wide_from_double(left), cs_wide_from_double(right)));
}

bool cs_narrow_both(CsVm *vm, CsWide a, CsWide b, CsValue *left, CsValue *right) {
  *left = a.high == CS_WIDE_VALUE ? a.low : CS_UNDEFINED;
  *right = b.high == CS_WIDE_VALUE ? b.low : CS_UNDEFINED;
  cs_root(vm, left);
  cs_root(vm, right);
  return (a.high == CS_WIDE_VALUE || (*left = cs_narrow(vm, a))) &&
         (b.high == CS_WIDE_VALUE || (*right = cs_narrow(vm, b)));
}

void cs_operate(CsVm *vm, CsContinuation next, uint32_t operator_index, CsWide a, CsWide b) {
  if (a.high != CS_WIDE_VALUE && b.high != CS_WIDE_VALUE)
    return cs_deliver_wide(vm, next, calculate(operator_index, a, b));
  CsValue left, right;
  if (cs_narrow_both(vm, a, b, &left, &right)) operate_on_values(vm, next, operator_index, &left, &right);
}

void cs_convert_to_number(CsVm *vm, CsContinuation next, CsValue value) {
  double number;
  if (cs_is_number(value))
    cs_deliver(vm, next, value);
  else if (cs_is_object(value))
    cs_call_helper(vm, next, CS_HELPER_toNumber, value, CS_UNDEFINED, CS_UNDEFINED);
  else if (cs_to_number(vm, value, &number))
    cs_deliver_wide(vm, next, cs_wide_from_double(number));
}

void cs_instance_of(CsVm *vm, CsContinuation next, CsValue value, CsValue target) {
  cs_root(vm, &value);
  cs_root(vm, &target);
  bool ordinary =
      cs_is_function(target) && cs_get(vm, target, vm->roots[CS_ROOT_hasInstanceSymbol], true) == CS_UNDEFINED;
  if (ordinary && !cs_is_object(value)) return cs_deliver(vm, next, CS_FALSE);
  CsValue prototype = ordinary ? cs_get(vm, target, vm->roots[CS_STRING_prototype], true) : CS_UNDEFINED;
  if (prototype == CS_NONE) return;
  if (!cs_is_object(prototype)) return cs_call_helper(vm, next, CS_HELPER_instanceOf, value, target, CS_UNDEFINED);
  cs_deliver(vm, next, cs_boolean(cs_inherits(vm, value, prototype)));
}
