// Math's functions.
#include "math_functions.h"
#include "native.h"
#include "natives.h"
#include "rounding.h"

static double round_to_float(double value) { return (double)(float)value; }

static double (*const roundings[])(double) = {cs_floor, cs_ceil, cs_trunc, cs_round_half_up};

// runtime/builtins/library/math.ts lists the names in the same order.
static double (*const functions[])(double) = {
    sqrt,   round_to_float, cs_cbrt, cs_exp,  cs_expm1, cs_log,  cs_log1p, cs_log2,  cs_log10, cs_sin,   cs_cos,
    cs_tan, cs_asin,        cs_acos, cs_atan, cs_sinh,  cs_cosh, cs_tanh,  cs_asinh, cs_acosh, cs_atanh,
};

#define COUNT(list) (sizeof(list) / sizeof((list)[0]))

CsValue cs_native_math_round(CsVm *vm, int32_t direction, CsHandle value) {
  if (!cs_is_cell(*value, CS_CELL_NUMBER) || (uint32_t)direction >= COUNT(roundings)) return *value;
  return cs_number(vm, roundings[direction](cs_number_value(*value)));
}

double cs_native_math_apply(CsVm *vm, int32_t index, double value) {
  (void)vm;
  return (uint32_t)index < COUNT(functions) ? functions[index](value) : (double)NAN;
}

double cs_native_math_atan2(CsVm *vm, double y, double x) {
  (void)vm;
  return cs_atan2(y, x);
}

int32_t cs_native_math_clz32(CsVm *vm, int32_t value) {
  (void)vm;
  return value == 0 ? 32 : __builtin_clz((uint32_t)value);
}
