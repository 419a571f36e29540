// pow and cbrt. A power is 2^(y log2 x), with the logarithm and the product each kept in two parts.
#include "math_parts.h"
#include "rounding.h"

typedef struct {
  double high, low;
} Pair;

// high + low again, with a high part that can be multiplied exactly.
static Pair split_sum(double high, double low) {
  double head = head_of(high + low);
  return (Pair){head, low - (head - high)};
}

// For an x within 2^-20 of 1.
static Pair log2_near_one(double x) {
  double t = x - 1, rest = t * t * (0.5 - t * (0.3333333333333333333333 - t * 0.25));
  return split_sum(1.44269502162933349609e+00 * t, t * 1.92596299112661746887e-08 - rest * INVERSE_LN2);
}

// x is reduced to 2^n times a number near 1 or 1.5, the centre. With s = (x - centre) / (x + centre),
// log(x / centre) is 2/3 of 3 s + s^3 + s^5 times a series.
static Pair log2_in_parts(double x) {
  static const double series[] = {5.99999999999994648725e-01, 4.28571428578550184252e-01, 3.33333329818377432918e-01,
                                  2.72728123808534006489e-01, 2.30660745775561754067e-01, 2.06975017800338417784e-01};
  // 2 / (3 ln 2), whole and in two parts.
  const double factor = 9.61796693925975554329e-01, factor_high = 9.61796700954437255859e-01,
               factor_low = -7.02846165095275826516e-09;
  int32_t n = -1023;
  if (magnitude_word(x) < POWER_WORD(-1022)) {
    x *= 0x1p53;
    n -= 53;
  }
  // The borders are sqrt(3/2) and sqrt(3).
  int32_t fraction = magnitude_word(x) & FRACTION_MASK, halve = fraction >= 0xbb67a;
  bool is_middle = fraction > 0x3988e && !halve;
  int32_t word = POWER_WORD(-halve) | fraction;
  n += (magnitude_word(x) >> 20) + halve;
  x = with_high_word(x, word);

  double centre = is_middle ? 1.5 : 1, difference = x - centre, inverse = 1 / (x + centre);
  double s = difference * inverse, s_high = head_of(s);
  double sum_high = from_high_word(((word >> 1) | 0x20000000) + 0x80000 + (is_middle << 18));
  double s_low = inverse * ((difference - s_high * sum_high) - s_high * (x - (sum_high - centre)));

  double square = s * s, rest = square * square * POLYNOMIAL(square, series) + s_low * (s_high + s);
  square = s_high * s_high;
  double t_high = head_of(3 + square + rest), t_low = rest - ((t_high - 3) - square);
  Pair product = split_sum(s_high * t_high, s_low * t_high + t_low * s);

  double centre_high = is_middle ? 5.84962487220764160156e-01 : 0;
  double centre_low = is_middle ? 1.35003920212974897128e-08 : 0;
  double high = factor_high * product.high, low = factor_low * product.high + product.low * factor + centre_low;
  double head = head_of(high + low + centre_high + n);
  return (Pair){head, low - (head - n - centre_high - high)};
}

static double exp2_of_sum(double high, double low) {
  double sum = high + low;
  if (magnitude_word(sum) >= POWER_WORD(10)) {
    if (sum > 1024 || (sum == 1024 && low + 8.0085662595372944372e-17 > sum - high)) return INFINITY;
    if (sum < -1075 || (sum == -1075 && low <= sum - high)) return 0;
  }
  int32_t n = 0, word = magnitude_word(sum);
  if (word > POWER_WORD(-1)) {
    n = (int32_t)(from_high_word(word) + 0.5);
    n = is_negative(sum) ? -n : n;
    high -= n;
  }
  Pair fraction = split_sum(high, low);
  double u = fraction.high * 6.93147182464599609375e-01;
  double v = fraction.low * LN2 + fraction.high * -1.90465429995776804525e-09;
  double r = u + v, lost = v - (r - u), c = cs_exp_correction(r);
  return cs_scale(1 - (r * c / ((c - 2) - (lost + r * lost)) - r), n);
}

// The power if it is an integer that a double holds exactly, and x and y are integers too. Otherwise 0.
static double exact_power(double x, double y) {
  if (magnitude_word(x) >= POWER_WORD(18) || magnitude_word(y) >= POWER_WORD(6) || is_negative(y)) return 0;
  int32_t base = (int32_t)x, count = (int32_t)y;
  if (bits_of(base) != bits_of(x) || bits_of(count) != bits_of(y)) return 0;
  if (base == 2) return from_high_word(POWER_WORD(count));
  uint64_t power = 1;
  for (; count > 0 && power >> 45 == 0; count--) power *= (uint32_t)base;
  return count == 0 && power >> 53 == 0 ? (double)(int64_t)power : 0;
}

static double positive_power(double x, double y) {
  if (x == 1) return 1;
  int32_t word = magnitude_word(x);
  bool is_huge = magnitude_word(y) > POWER_WORD(31);
  bool is_near_one = word == POWER_WORD(0) || word == POWER_WORD(0) - 1;
  if (x == 0 || word == INFINITY_WORD || (is_huge && !is_near_one) || magnitude_word(y) > POWER_WORD(64))
    return (word < POWER_WORD(0)) == is_negative(y) ? INFINITY : 0;
  if (y == 0.5) return sqrt(x);
  double exact = exact_power(x, y);
  if (bits_of(exact) != 0) return exact;
  Pair logarithm = is_huge ? log2_near_one(x) : log2_in_parts(x);
  double y_high = head_of(y);
  return exp2_of_sum(y_high * logarithm.high, (y - y_high) * logarithm.high + y * logarithm.low);
}

double cs_pow(double base, double exponent) {
  if (exponent == 2) return base * base;
  if (exponent == 0) return 1;
  if (exponent == 1) return base;
  if (exponent == -1) return 1 / base;
  if (base != base || exponent != exponent || (magnitude_word(exponent) == INFINITY_WORD && fabs(base) == 1))
    return NAN;
  bool is_odd = false;
  if (is_negative(base)) {
    bool is_integer = cs_trunc(exponent) == exponent;
    if (!is_integer && base != 0 && base != -INFINITY) return NAN;
    is_odd = is_integer && cs_trunc(0.5 * exponent) != 0.5 * exponent;
  }
  return negate_if(is_odd, positive_power(fabs(base), exponent));
}

double cs_cbrt(double x) {
  static const double low_terms[] = {1.87595182427177009643, -1.88497979543377169875, 1.621429720105354466140};
  static const double high_terms[] = {-0.758397934778766047437, 0.145996192886612446982};
  int32_t word = magnitude_word(x);
  if (word >= INFINITY_WORD || x == 0) return x;
  double scale = 1;
  if (word < POWER_WORD(-1022)) {
    x *= 0x1p54;
    scale = 0x1p-18;
  }
  // A third of the exponent gives 5 bits, a polynomial 23, and one step of Halley's method the rest.
  double root = negate_if(is_negative(x), from_high_word(magnitude_word(x) / 3 + 715094163));
  double ratio = root * root * (root / x);
  root *= POLYNOMIAL(ratio, low_terms) + ratio * ratio * ratio * POLYNOMIAL(ratio, high_terms);
  root = from_bits((bits_of(root) + 0x80000000u) >> 30 << 30);
  double quotient = x / (root * root);
  return (root + root * ((quotient - root) / (root + root + quotient))) * scale;
}
