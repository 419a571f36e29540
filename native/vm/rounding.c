#include "rounding.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef CS_SOFT_FLOAT

#define FRACTION_BITS 52
#define EXPONENT_BIAS 1023
#define SIGN_BIT (UINT64_C(1) << 63)
#define BITS_OF_ONE ((uint64_t)EXPONENT_BIAS << FRACTION_BITS)

static double round_magnitude(double value, bool upwards) {
  union {
    double value;
    uint64_t bits;
  } number = {value};
  int32_t exponent = (int32_t)(number.bits >> FRACTION_BITS & 0x7ff) - EXPONENT_BIAS;
  // The sum makes a signalling NaN quiet, as WebAssembly requires.
  if (exponent >= FRACTION_BITS) return exponent > EXPONENT_BIAS ? value + value : value;
  if (exponent < 0) {
    bool gives_one = upwards && (number.bits & ~SIGN_BIT) != 0;
    number.bits = (number.bits & SIGN_BIT) | (gives_one ? BITS_OF_ONE : 0);
  } else {
    uint64_t below_one = (UINT64_C(1) << (FRACTION_BITS - exponent)) - 1;
    // A carry out of the fraction raises the exponent, which is what it should do.
    number.bits = (number.bits + (upwards ? below_one : 0)) & ~below_one;
  }
  return number.value;
}

double cs_floor(double value) { return round_magnitude(value, signbit(value)); }
double cs_ceil(double value) { return round_magnitude(value, !signbit(value)); }
double cs_trunc(double value) { return round_magnitude(value, false); }

#endif

double cs_round_half_up(double value) {
  double above = cs_ceil(value);
  return above - 0.5 > value ? above - 1 : above;
}
