// The exact decimal digits of a binary number, one at a time. Printing and parsing both rest on it.
#pragma once

#include <string.h>

#include "native.h"

// Enough for 2^1077, times ten.
#define CS_BIG_LIMBS 36

typedef struct {
  uint32_t count;
  uint32_t limbs[CS_BIG_LIMBS];
} CsBig;

// The number is 0.d1d2d3… × 10^point, where the digits still to come are those of rest / scale.
typedef struct {
  CsBig rest, scale;
  int32_t point;
} CsDecimal;

// The number mantissa × 2^exponent.
typedef struct {
  uint64_t mantissa;
  int32_t exponent;
} CsBinary;

#define CS_HIDDEN_BIT (1ull << 52)
#define CS_INFINITY_BITS (0x7ffull << 52)
#define CS_SIGN_BIT (1ull << 63)

CS_INLINE uint64_t cs_double_bits(double number) {
  uint64_t bits;
  memcpy(&bits, &number, sizeof bits);
  return bits;
}

// `bits` have no sign.
CS_INLINE CsBinary cs_binary(uint64_t bits) {
  int32_t biased = (int32_t)(bits >> 52);
  return biased ? (CsBinary){(bits & (CS_HIDDEN_BIT - 1)) | CS_HIDDEN_BIT, biased - 1075} : (CsBinary){bits, -1074};
}

// The mantissa is positive and below 2^56. If `unit` is given, it becomes 2^exponent on the same scale as `rest`.
void cs_decimal_start(CsDecimal *decimal, uint64_t mantissa, int32_t exponent, CsBig *unit);
uint32_t cs_decimal_next(CsDecimal *decimal);
// The fewest digits that tell a positive double from its neighbours, as characters. Returns their number.
uint32_t cs_decimal_shortest(CsBinary number, char digits[17], int32_t *point);
