#include "calculate.h"
#include "rounding.h"

#include <math.h>

static const char division_by_zero[] = "Divide by zero";
static const char overflow[] = "Integer overflow";

CS_INLINE uint64_t joined(uint32_t low, uint32_t high) { return (uint64_t)high << 32 | low; }
CS_INLINE double as_double(uint64_t bits) { return cs_wide_double((CsWide){(uint32_t)bits, (uint32_t)(bits >> 32)}); }

CS_INLINE const char *give(CsWide *result, uint64_t bits) {
  *result = (CsWide){(uint32_t)bits, (uint32_t)(bits >> 32)};
  return NULL;
}

// Whatever NaN the machine made, this one is allowed, and is the same on every port.
static const char *give_double(CsWide *result, double number) {
  *result = cs_wide_is_nan(cs_wide_from_double(number)) ? CS_WIDE_NAN : cs_wide_from_double(number);
  return NULL;
}

static const char *give_float(CsWide *result, float number) {
  return give(result, (cs_float_bits(number) & 0x7fffffff) > 0x7f800000 ? 0x7fc00000 : cs_float_bits(number));
}

// Equal numbers differ at most in the sign of zero, which their bits then settle.
static double extreme(bool largest, uint64_t a, uint64_t b) {
  double x = as_double(a), y = as_double(b);
  if (x == y) return as_double(largest ? a & b : a | b);
  return x < y ? (largest ? y : x) : y < x ? (largest ? x : y) : NAN;
}

// `kind` counts from i32.trunc_f64_s: bit 0 is unsigned, bit 1 is 64 bits, and bit 2 saturates.
static const char *to_integer(CsWide *result, uint32_t kind, double number) {
  static const struct {
    double below, above;
    uint64_t least, most;
  } ranges[] = {{-0x1p31 - 1, 0x1p31, (uint64_t)INT32_MIN, INT32_MAX},
                {-1, 0x1p32, 0, UINT32_MAX},
                {-0x1p63 - 0x1p11, 0x1p63, (uint64_t)INT64_MIN, INT64_MAX},
                {-1, 0x1p64, 0, UINT64_MAX}};
  if (number > ranges[kind & 3].below && number < ranges[kind & 3].above) {
    if (!(kind & 2)) return give(result, (uint32_t)cs_truncate(number));
    return give(result, number < 0 ? 0 - (uint64_t)-number : (uint64_t)number);
  }
  if (!(kind & 4)) return "Float unrepresentable in integer range";
  return give(result, number < 0 ? ranges[kind & 3].least : number > 0 ? ranges[kind & 3].most : 0);
}

static const char *on_two_words(CsWide *result, uint32_t which, uint64_t a, uint64_t b) {
  uint32_t count = b & 63;
  double x = as_double(a), y = as_double(b);
  if (which >= CS_CALCULATE_I64_DIV_S && which <= CS_CALCULATE_I64_REM_U && b == 0) return division_by_zero;
  // clang-format off
  switch (which) {
  case CS_CALCULATE_I64_LT_S: return give(result, (int64_t)a < (int64_t)b);
  case CS_CALCULATE_I64_LT_U: return give(result, a < b);
  case CS_CALCULATE_I64_LE_S: return give(result, (int64_t)a <= (int64_t)b);
  case CS_CALCULATE_I64_LE_U: return give(result, a <= b);
  case CS_CALCULATE_I64_CLZ: return give(result, a ? (uint32_t)__builtin_clzll(a) : 64);
  case CS_CALCULATE_I64_CTZ: return give(result, a ? (uint32_t)(63 - __builtin_clzll(a & (0 - a))) : 64);
  case CS_CALCULATE_I64_ADD: return give(result, a + b);
  case CS_CALCULATE_I64_SUB: return give(result, a - b);
  case CS_CALCULATE_I64_MUL: return give(result, a * b);
  case CS_CALCULATE_I64_DIV_S:
    return (int64_t)a == INT64_MIN && (int64_t)b == -1 ? overflow : give(result, (uint64_t)((int64_t)a / (int64_t)b));
  case CS_CALCULATE_I64_DIV_U: return give(result, a / b);
  case CS_CALCULATE_I64_REM_S: return give(result, (int64_t)b == -1 ? 0 : (uint64_t)((int64_t)a % (int64_t)b));
  case CS_CALCULATE_I64_REM_U: return give(result, a % b);
  case CS_CALCULATE_I64_SHL: return give(result, a << count);
  case CS_CALCULATE_I64_SHR_S: return give(result, (uint64_t)((int64_t)a >> count));
  case CS_CALCULATE_I64_SHR_U: return give(result, a >> count);
  case CS_CALCULATE_I64_ROTL: return give(result, a << count | a >> (-count & 63));
  case CS_CALCULATE_I64_ROTR: return give(result, a >> count | a << (-count & 63));
  case CS_CALCULATE_F64_EQ: return give(result, x == y);
  case CS_CALCULATE_F64_LT: return give(result, x < y);
  case CS_CALCULATE_F64_LE: return give(result, x <= y);
  case CS_CALCULATE_F64_ADD: return give_double(result, x + y);
  case CS_CALCULATE_F64_SUB: return give_double(result, x - y);
  case CS_CALCULATE_F64_MUL: return give_double(result, x * y);
  case CS_CALCULATE_F64_DIV: return give_double(result, x / y);
  case CS_CALCULATE_F64_MIN: return give_double(result, extreme(false, a, b));
  case CS_CALCULATE_F64_MAX: return give_double(result, extreme(true, a, b));
  case CS_CALCULATE_F64_SQRT: return give_double(result, sqrt(x));
  case CS_CALCULATE_F64_CEIL: return give_double(result, cs_ceil(x));
  case CS_CALCULATE_F64_FLOOR: return give_double(result, cs_floor(x));
  case CS_CALCULATE_F64_TRUNC: return give_double(result, cs_trunc(x));
  case CS_CALCULATE_F64_NEAREST: return give_double(result, rint(x));
  case CS_CALCULATE_F32_CONVERT_I64_S: return give_float(result, (float)(int64_t)a);
  case CS_CALCULATE_F32_CONVERT_I64_U: return give_float(result, (float)a);
  case CS_CALCULATE_F32_DEMOTE_F64: return give_float(result, (float)x);
  case CS_CALCULATE_F64_CONVERT_I64_S: return give_double(result, (double)(int64_t)a);
  case CS_CALCULATE_F64_CONVERT_I64_U: return give_double(result, (double)a);
  }
  // clang-format on
  uint32_t kind = which - CS_CALCULATE_I32_TRUNC_F64_S;
  return kind < 8 ? to_integer(result, kind, x) : "This calculation needs newer firmware";
}

const char *cs_calculate(CsWide *result, const CsOpCalculate *op, const CsValue *frame) {
  uint32_t a = frame[op->a], b = frame[op->b];
  // clang-format off
  switch (op->calculation) {
  case CS_CALCULATE_I32_EQ: return give(result, a == b);
  case CS_CALCULATE_I32_NE: return give(result, a != b);
  case CS_CALCULATE_I32_LT_S: return give(result, (int32_t)a < (int32_t)b);
  case CS_CALCULATE_I32_LT_U: return give(result, a < b);
  case CS_CALCULATE_I32_LE_S: return give(result, (int32_t)a <= (int32_t)b);
  case CS_CALCULATE_I32_LE_U: return give(result, a <= b);
  case CS_CALCULATE_I32_CLZ: return give(result, a ? (uint32_t)__builtin_clz(a) : 32);
  case CS_CALCULATE_I32_CTZ: return give(result, a ? (uint32_t)__builtin_ctz(a) : 32);
  case CS_CALCULATE_I32_POPCNT: return give(result, (uint32_t)__builtin_popcount(a));
  case CS_CALCULATE_I32_DIV_S:
    if (b == 0) return division_by_zero;
    return (int32_t)a == INT32_MIN && (int32_t)b == -1 ? overflow : give(result, (uint32_t)((int32_t)a / (int32_t)b));
  case CS_CALCULATE_I32_DIV_U: return b == 0 ? division_by_zero : give(result, a / b);
  case CS_CALCULATE_I32_REM_S:
    return b == 0 ? division_by_zero : give(result, (int32_t)b == -1 ? 0 : (uint32_t)((int32_t)a % (int32_t)b));
  case CS_CALCULATE_I32_REM_U: return b == 0 ? division_by_zero : give(result, a % b);
  case CS_CALCULATE_I32_ADD_SAT_U: return give(result, a + b < a ? UINT32_MAX : a + b);
  case CS_CALCULATE_F32_EQ: return give(result, cs_bits_float(a) == cs_bits_float(b));
  case CS_CALCULATE_F32_LT: return give(result, cs_bits_float(a) < cs_bits_float(b));
  case CS_CALCULATE_F32_LE: return give(result, cs_bits_float(a) <= cs_bits_float(b));
  case CS_CALCULATE_F32_DIV: return give_float(result, cs_bits_float(a) / cs_bits_float(b));
  case CS_CALCULATE_F32_CONVERT_I32_S: return give_float(result, (float)(int32_t)a);
  case CS_CALCULATE_F64_CONVERT_I32_S: return give_double(result, (int32_t)a);
  case CS_CALCULATE_F64_PROMOTE_F32: return give_double(result, cs_bits_float(a));
  default: return on_two_words(result, op->calculation, joined(a, b), joined(frame[op->c], frame[op->d]));
  }
  // clang-format on
}

__attribute__((noinline)) uint32_t cs_load_unaligned(const uint8_t *bytes) {
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}
