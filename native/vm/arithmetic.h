// Arithmetic on numbers in any representation. None of it collects or throws, so the interpreter may call it in
// passing.
#pragma once

#include "heap.h"

// Each of these gives false if it leaves an integer's range. A test of signs is the shortest code without a flags
// register.
CS_INLINE bool cs_add_ints(int32_t a, int32_t b, int32_t *sum) {
  *sum = (int32_t)((uint32_t)a + (uint32_t)b);
  if (CS_LIKELY(*sum >= a)) {
    if (CS_LIKELY(b >= 0)) return true;
  } else if (CS_LIKELY(b < 0)) {
    return true;
  }
  return false;
}

CS_INLINE bool cs_subtract_ints(int32_t a, int32_t b, int32_t *difference) {
  *difference = (int32_t)((uint32_t)a - (uint32_t)b);
  if (CS_LIKELY(*difference <= a)) {
    if (CS_LIKELY(b >= 0)) return true;
  } else if (CS_LIKELY(b < 0)) {
    return true;
  }
  return false;
}

// The leading bits that only repeat the sign, and the sign itself.
CS_INLINE int cs_spare_bits(int32_t number) { return __builtin_clz((uint32_t)(number ^ number >> 31) | 1); }

// False for -0 too.
bool cs_multiply_large_ints(int32_t a, int32_t b, int32_t *product);

CS_INLINE bool cs_multiply_ints(int32_t a, int32_t b, int32_t *product) {
  if (CS_LIKELY((uint32_t)(a | b) >> 15 == 0)) return *product = a * b, true;
  int32_t large;
  return cs_multiply_large_ints(a, b, &large) && (*product = large, true);
}

// `relation` is an operator from "less" on.
CS_INLINE bool cs_ints_relate(uint32_t relation, int32_t a, int32_t b) {
  // Four bits for each operator: whether less, equal and greater satisfy it.
  return 0x226431u >> (4 * (relation - CS_OPERATOR_LESS) + (a < b ? 0 : a == b ? 1 : 2)) & 1;
}

// These give false, and write nothing, unless both operands are numbers. `result` may be an operand.
typedef bool (*CsWideOperator)(CsWide *result, const CsWide *a, const CsWide *b);
bool cs_wide_add(CsWide *result, const CsWide *a, const CsWide *b);
bool cs_wide_subtract(CsWide *result, const CsWide *a, const CsWide *b);
bool cs_wide_multiply(CsWide *result, const CsWide *a, const CsWide *b);
bool cs_wide_divide(CsWide *result, const CsWide *a, const CsWide *b);
bool cs_wide_remainder(CsWide *result, const CsWide *a, const CsWide *b);

// The same for tagged operands. Gives CS_NONE also if the result finds no room above `frame`.
CsValue cs_try_arithmetic(CsVm *vm, const CsValue *frame, CsValue a, CsValue b, CsWideOperator operation);
CsValue cs_try_narrow(CsVm *vm, const CsValue *frame, const CsWide *wide);

// CS_TRUE or CS_FALSE, or CS_NONE where an operand needs converting first.
CsValue cs_try_compare_wide(uint32_t relation, const CsWide *a, const CsWide *b);
CsValue cs_try_compare(uint32_t relation, CsValue a, CsValue b);
