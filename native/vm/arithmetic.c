// The chip has no FPU, so a number stays an integer for as long as it can, and doubles are compared by their bits.
#include "arithmetic.h"

#include <math.h>

#define FRACTION_HIGH 0xfffffu
#define IMPLIED_BIT 0x100000u

CS_INLINE bool both_ints(const CsWide *a, const CsWide *b) { return (a->high & b->high) == CS_WIDE_INT; }
CS_INLINE bool both_numbers(const CsWide *a, const CsWide *b) {
  return a->high != CS_WIDE_VALUE && b->high != CS_WIDE_VALUE;
}
CS_INLINE uint64_t mantissa_of(CsWide number) {
  return (uint64_t)((number.high & FRACTION_HIGH) | IMPLIED_BIT) << 32 | number.low;
}

bool cs_multiply_large_ints(int32_t a, int32_t b, int32_t *product) {
  // Counting bits settles nearly every case, without a 64-bit product.
  int spare = cs_spare_bits(a) + cs_spare_bits(b);
  if (spare >= 34)
    *product = a * b;
  else if (spare < 31 || __builtin_mul_overflow(a, b, product))
    return false;
  return *product != 0 || (a | b) >= 0;
}

#define OPERATOR(name, on_ints, operation)                                                                             \
  bool name(CsWide *result, const CsWide *a, const CsWide *b) {                                                        \
    int32_t integer;                                                                                                   \
    if (CS_LIKELY(a->high < CS_WIDE_VALUE && b->high < CS_WIDE_VALUE))                                                 \
      *result = cs_wide_from_double(operation(cs_wide_double(*a), cs_wide_double(*b)));                                \
    else if (both_ints(a, b) && on_ints((int32_t)a->low, (int32_t)b->low, &integer))                                   \
      *result = cs_wide_from_int(integer);                                                                             \
    else if (both_numbers(a, b))                                                                                       \
      *result = cs_wide_from_double(operation(cs_wide_number(*a), cs_wide_number(*b)));                                \
    else                                                                                                               \
      return false;                                                                                                    \
    return true;                                                                                                       \
  }

CS_INLINE double add(double a, double b) { return a + b; }
CS_INLINE double subtract(double a, double b) { return a - b; }
CS_INLINE double multiply(double a, double b) { return a * b; }

CS_INLINE bool divide_ints(int32_t a, int32_t b, int32_t *quotient) { return b > 0 && (*quotient = a / b) * b == a; }

#ifdef CS_SOFT_FLOAT
// The compiler's routine finds one bit of the quotient at a time. The chip divides integers, so this finds thirteen.
static double divide(double left, double right) {
  CsWide a = cs_wide_from_double(left), b = cs_wide_from_double(right);
  uint32_t exponent_a = a.high >> 20 & 0x7ff, exponent_b = b.high >> 20 & 0x7ff,
           exponent = exponent_a - exponent_b + 1023;
  if (exponent_a - 1 > 2045 || exponent_b - 1 > 2045 || exponent - 2 > 2043) return left / right;
  uint64_t rest = mantissa_of(a), divisor = mantissa_of(b), fraction = 0;
  if (rest < divisor) rest *= 2, exponent--;
  rest -= divisor;
  // Rounding the divisor up makes each digit a little too small, and the next one makes up for it.
  uint32_t high = (uint32_t)(divisor >> 32), low = (uint32_t)divisor, top = (high >> 5) + 1;
  for (int step = 0; step < 4; step++) {
    uint32_t digit = (uint32_t)(rest >> 24) / top;
    rest = (rest << 13) - ((uint64_t)(digit * high) << 32) - ((uint64_t)(digit * (low >> 16)) << 16) -
           digit * (low & 0xffff);
    fraction = (fraction << 13) + digit;
  }
  if (rest >= divisor) rest -= divisor, fraction++;
  // No quotient lies just halfway between two doubles. A carry out of the fraction raises the exponent, as it should.
  fraction += 2 * rest > divisor;
  uint32_t sign = (a.high ^ b.high) & 0x80000000u;
  return cs_wide_double((CsWide){(uint32_t)fraction, (sign | exponent << 20) + (uint32_t)(fraction >> 32)});
}
#else
CS_INLINE double divide(double a, double b) { return a / b; }
#endif

OPERATOR(cs_wide_add, cs_add_ints, add)
OPERATOR(cs_wide_subtract, cs_subtract_ints, subtract)
OPERATOR(cs_wide_multiply, cs_multiply_ints, multiply)
OPERATOR(cs_wide_divide, divide_ints, divide)

// True of a whole number from 1 to below 2^63.
static bool whole_number(CsWide number, uint64_t *whole) {
  if (number.high == CS_WIDE_INT) return *whole = number.low, (int32_t)number.low > 0;
  uint32_t exponent = (number.high >> 20) - 1023;
  if (exponent > 62) return false;
  if (exponent >= 52) return *whole = mantissa_of(number) << (exponent - 52), true;
  *whole = mantissa_of(number) >> (52 - exponent);
  return *whole << (52 - exponent) == mantissa_of(number);
}

// Hashes and random generators take whole remainders past 32 bits, and fmod works a bit at a time.
bool cs_wide_remainder(CsWide *result, const CsWide *a, const CsWide *b) {
  uint64_t dividend, divisor;
  if (!both_numbers(a, b)) return false;
  if (both_ints(a, b) && (int32_t)b->low > 0) {
    int32_t rest = (int32_t)a->low % (int32_t)b->low;
    *result = rest == 0 && (int32_t)a->low < 0 ? cs_wide_from_double(-0.0) : cs_wide_from_int(rest);
  } else if (whole_number(*a, &dividend) && whole_number(*b, &divisor)) {
    uint64_t rest = divisor & (divisor - 1) ? dividend % divisor : dividend & (divisor - 1);
    *result = rest <= UINT32_MAX ? cs_wide_from_unsigned((uint32_t)rest) : cs_wide_from_double((double)rest);
  } else {
    *result = cs_wide_from_double(fmod(cs_wide_number(*a), cs_wide_number(*b)));
  }
  return true;
}

CsValue cs_try_narrow(CsVm *vm, const CsValue *frame, const CsWide *wide) {
  CsWide number = *wide;
  if (number.high == CS_WIDE_VALUE) return number.low;
  if (number.high == CS_WIDE_INT) {
    if (cs_fits_int((int32_t)number.low)) return cs_int((int32_t)number.low);
    number = cs_wide_from_double((int32_t)number.low);
  } else if (!(number.low << 11)) {
    // Only such a double can be a small integer, or a NaN that arithmetic gave.
    CsValue integer = cs_exact_int(number);
    if (integer != CS_NONE) return integer;
    if (cs_wide_is_nan(number)) number = CS_WIDE_NAN;
  }
  CsNumber *cell = cs_try_allocate(vm, frame, CS_WORDS(CsNumber));
  if (!cell) return CS_NONE;
  *cell = (CsNumber){CS_NUMBER_HEADER, number};
  return cs_ref(cell);
}

CsValue cs_try_arithmetic(CsVm *vm, const CsValue *frame, CsValue a, CsValue b, CsWideOperator operation) {
  CsWide left = cs_widen(a), right = cs_widen(b);
  return operation(&left, &left, &right) ? cs_try_narrow(vm, frame, &left) : CS_NONE;
}

// Doubles are in the order of these integers, and both zeros are 0.
CS_INLINE int64_t ordinal(CsWide number) {
  int64_t magnitude = (int64_t)((uint64_t)(number.high & 0x7fffffff) << 32 | number.low);
  return number.high >> 31 ? -magnitude : magnitude;
}

static CsValue compare_values(uint32_t relation, CsValue a, CsValue b) {
  if (relation == CS_OPERATOR_STRICT_EQUAL) return cs_boolean(cs_strict_equal(a, b));
  if (!cs_is_string(a) || !cs_is_string(b)) return CS_NONE;
  return cs_boolean(cs_ints_relate(relation, cs_string_compare(a, b), 0));
}

CsValue cs_try_compare_wide(uint32_t relation, const CsWide *left, const CsWide *right) {
  CsWide a = *left, b = *right;
  if (CS_UNLIKELY(a.high >= CS_WIDE_VALUE || b.high >= CS_WIDE_VALUE)) {
    if (both_ints(&a, &b)) return cs_boolean(cs_ints_relate(relation, (int32_t)a.low, (int32_t)b.low));
    if (a.high == b.high) return compare_values(relation, a.low, b.low);
    if (!both_numbers(&a, &b)) return relation == CS_OPERATOR_STRICT_EQUAL ? CS_FALSE : CS_NONE;
    a = cs_wide_from_double(cs_wide_number(a));
    b = cs_wide_from_double(cs_wide_number(b));
  }
  if (cs_wide_is_nan(a) || cs_wide_is_nan(b)) return CS_FALSE;
  return cs_boolean(cs_ints_relate(relation, ordinal(a) < ordinal(b) ? -1 : ordinal(a) != ordinal(b), 0));
}

CsValue cs_try_compare(uint32_t relation, CsValue a, CsValue b) {
  if (cs_is_string(a)) return compare_values(relation, a, b);
  CsWide left = cs_widen(a), right = cs_widen(b);
  return cs_try_compare_wide(relation, &left, &right);
}
