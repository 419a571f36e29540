// What the elementary functions are built from. Without a floating-point unit, comparing high words is far cheaper
// than comparing numbers.
#pragma once

#include <string.h>

#include "math_functions.h"

#define LN2 6.93147180559945286227e-01
// ln 2 in two parts, of which the first can be multiplied by any exponent exactly.
#define LN2_HIGH 6.93147180369123816490e-01
#define LN2_LOW 1.90821492927058770002e-10
#define INVERSE_LN2 1.44269504088896338700e+00

// The high word of 2 to that power.
#define POWER_WORD(exponent) ((1023 + (exponent)) << 20)
#define INFINITY_WORD POWER_WORD(1024)
#define FRACTION_MASK 0xfffff

static inline uint64_t bits_of(double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof x);
  return bits;
}

static inline double from_bits(uint64_t bits) {
  double x;
  memcpy(&x, &bits, sizeof x);
  return x;
}

static inline bool is_negative(double x) { return bits_of(x) >> 63; }
// The high word without its sign.
static inline int32_t magnitude_word(double x) { return (int32_t)(bits_of(x) >> 32) & INT32_MAX; }
static inline double from_high_word(int32_t word) { return from_bits((uint64_t)word << 32); }
static inline double with_high_word(double x, int32_t word) {
  return from_bits((uint64_t)word << 32 | (uint32_t)bits_of(x));
}
// The first 21 bits of x, so that a product of two such numbers is exact.
static inline double head_of(double x) { return from_bits(bits_of(x) >> 32 << 32); }
static inline double negate_if(bool condition, double x) { return condition ? -x : x; }

// By Horner's rule. `coefficients` begins with the constant.
double cs_polynomial(double x, const double *coefficients, uint32_t count);
#define POLYNOMIAL(x, coefficients) cs_polynomial(x, coefficients, sizeof(coefficients) / sizeof(double))

// x times 2 to that power, rounded once.
double cs_scale(double x, int32_t exponent);
// For |r| <= ln 2 / 2, the c for which exp(r) = 1 + r + r c / (2 - c).
double cs_exp_correction(double r);
