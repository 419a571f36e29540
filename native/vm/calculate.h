// The instruction Calculate: WebAssembly's arithmetic, where an operation is too rare or too long for its own opcode.
#pragma once

#include "execute.h"

typedef union {
  uint32_t bits;
  float number;
} CsFloatBits;

CS_INLINE float cs_bits_float(uint32_t bits) { return (CsFloatBits){.bits = bits}.number; }
CS_INLINE uint32_t cs_float_bits(float number) { return (CsFloatBits){.number = number}.bits; }

// Gives NULL, or why the operation traps. `result` is only bits here: it may be any NaN.
const char *cs_calculate(CsWide *result, const CsOpCalculate *op, const CsValue *frame);

uint32_t cs_load_unaligned(const uint8_t *bytes);
