// The logarithms and the inverse hyperbolic functions. Each argument is reduced to 2^k (1 + f), with 1 + f between
// sqrt(1/2) and sqrt(2). With s = f / (2 + f), log(1 + f) is 2 s plus s times a series in s^2.
#include "math_parts.h"

#define SQRT2_FRACTION 0x6a09c

static const double odd_terms[] = {6.666666666666735130e-01, 2.857142874366239149e-01, 1.818357216161805012e-01,
                                   1.479819860511658591e-01};
static const double even_terms[] = {3.999999999940941908e-01, 2.222219843214978396e-01, 1.531383769920937332e-01};

static double series(double s) {
  double square = s * s, fourth = square * square;
  return square * POLYNOMIAL(fourth, odd_terms) + fourth * POLYNOMIAL(fourth, even_terms);
}

static bool is_special(double x) { return bits_of(x) - 1 >= bits_of(INFINITY) - 1; }

static double special_result(double x) { return x == 0 ? -INFINITY : x < 0 ? NAN : x; }

// Scales a positive x by a power of two, which it gives, to below 2; to below 1 if its fraction is at least `limit`.
static int32_t normalize(double *x, int32_t limit) {
  int32_t exponent = -1023;
  if (magnitude_word(*x) < POWER_WORD(-1022)) {
    *x *= 0x1p54;
    exponent -= 54;
  }
  int32_t word = magnitude_word(*x), fraction = word & FRACTION_MASK, halve = fraction >= limit;
  *x = with_high_word(*x, POWER_WORD(-halve) | fraction);
  return exponent + (word >> 20) + halve;
}

double cs_log(double x) {
  if (is_special(x)) return special_result(x);
  double k = normalize(&x, SQRT2_FRACTION), f = x - 1, shortfall;
  int32_t fraction = magnitude_word(x) & FRACTION_MASK;
  if (((fraction + 2) & FRACTION_MASK) < 3) {
    shortfall = f * f * (0.5 - 0.33333333333333333 * f) - k * LN2_LOW;
  } else {
    double s = f / (2 + f), rest = series(s);
    if (fraction >= 0x6147a && fraction <= 0x6b851) {
      double half_square = 0.5 * f * f;
      shortfall = half_square - (s * (half_square + rest) + k * LN2_LOW);
    } else {
      shortfall = s * (f - rest) - k * LN2_LOW;
    }
  }
  return k * LN2_HIGH - (shortfall - f);
}

double cs_log2(double x) {
  const double inverse_high = 1.44269504072144627571e+00, inverse_low = 1.67517131648865118353e-10;
  if (is_special(x)) return special_result(x);
  double k = normalize(&x, SQRT2_FRACTION), f = x - 1, s = f / (2 + f), half_square = 0.5 * f * f;
  double high = head_of(f - half_square), low = (f - high) - half_square + s * (half_square + series(s));
  double scaled = high * inverse_high, sum = k + scaled;
  return ((low + high) * inverse_low + low * inverse_high) + ((k - sum) + scaled) + sum;
}

double cs_log10(double x) {
  if (is_special(x)) return special_result(x);
  double k = normalize(&x, magnitude_word(x) < POWER_WORD(0) ? 0 : FRACTION_MASK + 1);
  return k * 3.69423907715893078616e-13 + 4.34294481903251816668e-01 * cs_log(x) + k * 3.01029995663611771306e-01;
}

double cs_log1p(double x) {
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-29)) return word < POWER_WORD(-54) ? x : x - x * x * 0.5;
  double f = x, k = 0, low = 0;
  bool is_tiny = false;
  // Unless 1 + x is already within the reduced range.
  if (is_negative(x) ? word > 0x3fd2bec4 : word >= 0x3fda827a) {
    double whole = word < POWER_WORD(53) ? 1 + x : x;
    if (is_special(whole)) return special_result(whole);
    // What rounding 1 + x has lost.
    if (word < POWER_WORD(53))
      low = (magnitude_word(whole) >= POWER_WORD(1) ? 1 - (whole - x) : x - (whole - 1)) / whole;
    k = normalize(&whole, SQRT2_FRACTION + 2);
    low = k == 0 ? 0 : k * LN2_LOW + low;
    f = whole - 1;
    is_tiny = ((magnitude_word(whole) + 3) & FRACTION_MASK) < 4;
  }
  double half_square = 0.5 * f * f;
  if (is_tiny) return k * LN2_HIGH - ((half_square * (1 - 0.66666666666666666 * f) - low) - f);
  double s = f / (2 + f), square = s * s, rest = 0;
  for (int32_t term = 6; term >= 0; term--) rest = square * ((term & 1 ? even_terms : odd_terms)[term >> 1] + rest);
  return k * LN2_HIGH - ((half_square - (s * (half_square + rest) + low)) - f);
}

double cs_asinh(double x) {
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-28)) return x;
  double size = fabs(x), square = x * x, result;
  if (word > POWER_WORD(28))
    result = cs_log(size) + LN2;
  else if (word > POWER_WORD(1))
    result = cs_log(2 * size + 1 / (sqrt(square + 1) + size));
  else
    result = cs_log1p(size + square / (1 + sqrt(1 + square)));
  return negate_if(is_negative(x), result);
}

double cs_acosh(double x) {
  int32_t word = magnitude_word(x);
  if (x < 1) return NAN;
  if (word >= POWER_WORD(28)) return cs_log(x) + LN2;
  if (word > POWER_WORD(1)) return cs_log(2 * x - 1 / (x + sqrt(x * x - 1)));
  double t = x - 1;
  return cs_log1p(t + sqrt(2 * t + t * t));
}

double cs_atanh(double x) {
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-28)) return x;
  double size = fabs(x), twice = size + size;
  if (size > 1) return NAN;
  double ratio = word < POWER_WORD(-1) ? twice + twice * size / (1 - size) : twice / (1 - size);
  return negate_if(is_negative(x), 0.5 * cs_log1p(ratio));
}
