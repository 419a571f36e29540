// exp, expm1 and the hyperbolic functions. Each argument is reduced to k ln 2 + r, with |r| <= ln 2 / 2.
#include "math_parts.h"

#define LARGEST_ARGUMENT 7.09782712893383973096e+02
#define SMALLEST_ARGUMENT -7.45133219101941108420e+02
#define HALF_LN2_WORD 0x3fd62e42
// From 22 on, exp(-x) is lost beside exp(x).
#define TWENTY_TWO_WORD 0x40360000
#define LARGEST_ARGUMENT_WORD 0x40862e42

double cs_polynomial(double x, const double *coefficients, uint32_t count) {
  double sum = coefficients[--count];
  while (count > 0) sum = coefficients[--count] + x * sum;
  return sum;
}

double cs_scale(double x, int32_t exponent) {
  if (exponent > 1023) return x * 0x1p1023 * from_high_word(POWER_WORD(exponent - 1023));
  if (exponent < -1021) return x * from_high_word(POWER_WORD(exponent + 1000)) * 0x1p-1000;
  return x * from_high_word(POWER_WORD(exponent));
}

double cs_exp_correction(double r) {
  static const double series[] = {1.66666666666666019037e-01, -2.77777777770155933842e-03, 6.61375632143793436117e-05,
                                  -1.65339022054652515390e-06, 4.13813679705723846039e-08};
  double square = r * r;
  return r - square * POLYNOMIAL(square, series);
}

// x = k ln 2 + high - low.
typedef struct {
  int32_t k;
  double high, low;
} Reduced;

static Reduced reduce(double x) {
  int32_t word = magnitude_word(x);
  if (word <= HALF_LN2_WORD) return (Reduced){0, x, 0};
  int32_t k = word < 0x3ff0a2b2 ? 1 : (int32_t)(INVERSE_LN2 * fabs(x) + 0.5);
  if (is_negative(x)) k = -k;
  return (Reduced){k, x - k * LN2_HIGH, k * LN2_LOW};
}

double cs_exp(double x) {
  int32_t word = magnitude_word(x);
  if (word >= LARGEST_ARGUMENT_WORD && !(x <= LARGEST_ARGUMENT && x >= SMALLEST_ARGUMENT))
    return x < 0 ? 0 : x * INFINITY;
  if (word < POWER_WORD(-28)) return 1 + x;
  if (bits_of(x) == bits_of(1)) return 2.718281828459045;
  Reduced parts = reduce(x);
  double r = parts.high - parts.low, c = cs_exp_correction(r);
  return cs_scale(1 - ((parts.low - r * c / (2 - c)) - parts.high), parts.k);
}

double cs_expm1(double x) {
  static const double series[] = {1,
                                  -3.33333333333331316428e-02,
                                  1.58730158725481460165e-03,
                                  -7.93650757867487942473e-05,
                                  4.00821782732936239552e-06,
                                  -2.01099218183624371326e-07};
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-54)) return x;
  // Beyond 56 ln 2.
  if (word >= 0x4043687a && !(x > 0 && x <= LARGEST_ARGUMENT)) return x < 0 ? -1 : x * INFINITY;
  Reduced parts = reduce(x);
  int32_t k = parts.k;
  double r = parts.high - parts.low, half = 0.5 * r, half_square = r * half;
  double ratio = POLYNOMIAL(half_square, series), t = 3 - ratio * half;
  double error = half_square * ((ratio - t) / (6 - r * t));
  if (k == 0) return r - (r * error - half_square);
  double lost = (parts.high - r) - parts.low;
  error = r * (error - lost) - lost - half_square;
  if (k == -1) return 0.5 * (r - error) - 0.5;
  if (k == 1) return r < -0.25 ? -2 * (error - (r + 0.5)) : 1 + 2 * (r - error);
  if (k < 0 || k > 56) return cs_scale(1 - (error - r), k) - 1;
  double unit = from_high_word(POWER_WORD(-k));
  return cs_scale(k < 20 ? (1 - unit) - (error - r) : r - (error + unit) + 1, k);
}

// exp(size) / 2, which may be finite where exp(size) is not.
static double half_exp(double size, bool is_safe) {
  if (is_safe) return 0.5 * cs_exp(size);
  double root = cs_exp(0.5 * size);
  return 0.5 * root * root;
}

double cs_sinh(double x) {
  int32_t word = magnitude_word(x);
  double size = fabs(x);
  if (word < POWER_WORD(-28)) return x;
  if (word >= TWENTY_TWO_WORD) return negate_if(is_negative(x), half_exp(size, size <= 709.7822265625));
  double t = cs_expm1(size);
  return negate_if(is_negative(x), 0.5 * (word < POWER_WORD(0) ? 2 * t - t * t / (t + 1) : t + t / (t + 1)));
}

double cs_cosh(double x) {
  int32_t word = magnitude_word(x);
  double size = fabs(x);
  if (word >= TWENTY_TWO_WORD) return half_exp(size, word < LARGEST_ARGUMENT_WORD);
  if (word > HALF_LN2_WORD) {
    double t = cs_exp(size);
    return 0.5 * t + 0.5 / t;
  }
  double t = cs_expm1(size), whole = 1 + t;
  return 1 + t * t / (whole + whole);
}

double cs_tanh(double x) {
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-28) || x != x) return x;
  double result = 1;
  if (word < POWER_WORD(0)) {
    double t = cs_expm1(-2 * fabs(x));
    result = -t / (t + 2);
  } else if (word < TWENTY_TWO_WORD) {
    result = 1 - 2 / (cs_expm1(2 * fabs(x)) + 2);
  }
  return negate_if(is_negative(x), result);
}
