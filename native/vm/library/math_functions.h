// The elementary functions. C libraries disagree with each other in the last bit, so that a program would print one
// thing in the simulator, another on the chip and a third on Node. These follow the methods and coefficients published
// with Sun's fdlibm, as Node does, and the order of their operations is part of the result: don't simplify it.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

double cs_exp(double x);
double cs_expm1(double x);
double cs_sinh(double x);
double cs_cosh(double x);
double cs_tanh(double x);

double cs_log(double x);
double cs_log1p(double x);
double cs_log2(double x);
double cs_log10(double x);
double cs_asinh(double x);
double cs_acosh(double x);
double cs_atanh(double x);

// The `**` operator.
double cs_pow(double base, double exponent);
double cs_cbrt(double x);

double cs_sin(double x);
double cs_cos(double x);
double cs_tan(double x);
double cs_asin(double x);
double cs_acos(double x);
double cs_atan(double x);
double cs_atan2(double y, double x);
