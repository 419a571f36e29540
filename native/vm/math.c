// The functions of Math that have instructions. A whole result comes back as an integer where it can.
#include <math.h>

#include "execute.h"
#include "rounding.h"

static CsWide whole(double number) {
  CsWide wide = cs_wide_from_double(number);
  CsValue integer = cs_exact_int(wide);
  return integer == CS_NONE ? wide : cs_wide_from_int(cs_int_value(integer));
}

// Unlike fmin and fmax, these pass NaN on and put -0 below 0.
static CsWide extreme(bool largest, CsWide left, CsWide right) {
  if ((left.high & right.high) == CS_WIDE_INT)
    return ((int32_t)left.low > (int32_t)right.low) == largest ? left : right;
  double a = cs_wide_number(left), b = cs_wide_number(right);
  if (a < b) return largest ? right : left;
  if (a > b) return largest ? left : right;
  if (a == b) return (signbit(a) != 0) == largest ? right : left;
  return cs_wide_from_double(NAN);
}

CsWide cs_math(uint32_t which, CsWide a, CsWide b) {
  if (which <= CS_MATH_TRUNC && a.high == CS_WIDE_INT) return a;
  // From 0 to below 2^30, rounding down is only a shift.
  if ((which == CS_MATH_FLOOR || which == CS_MATH_TRUNC) && a.high < 0x41d00000)
    return cs_wide_from_int(cs_truncate(cs_wide_double(a)));
  switch (which) {
  case CS_MATH_FLOOR:
    return whole(cs_floor(cs_wide_double(a)));
  case CS_MATH_CEIL:
    return whole(cs_ceil(cs_wide_double(a)));
  case CS_MATH_ROUND:
    return whole(cs_round_half_up(cs_wide_double(a)));
  case CS_MATH_TRUNC:
    return whole(cs_trunc(cs_wide_double(a)));
  case CS_MATH_ABS:
    if (a.high == CS_WIDE_INT) return cs_wide_from_unsigned(a.low >> 31 ? 0u - a.low : a.low);
    return (CsWide){a.low, a.high & 0x7fffffff};
  case CS_MATH_SQRT:
    return cs_wide_from_double(sqrt(cs_wide_number(a)));
  case CS_MATH_IMUL:
    return cs_wide_from_int((int32_t)(cs_wide_bits(a) * cs_wide_bits(b)));
  default:
    return extreme(which == CS_MATH_MAX, a, b);
  }
}

void cs_call_math(CsVm *vm, CsContinuation next, uint32_t which, CsWide a, CsWide b) {
  if (!vm->math_changed && a.high != CS_WIDE_VALUE && b.high != CS_WIDE_VALUE)
    return cs_deliver_wide(vm, next, cs_math(which, a, b));
  CsValue first, second;
  if (cs_narrow_both(vm, a, b, &first, &second))
    cs_call_helper(vm, next, CS_HELPER_callMath, first, second, cs_int((int32_t)which));
}
