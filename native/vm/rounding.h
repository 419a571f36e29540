// Rounding to a whole number. Without an FPU it is done on the bits, which is quicker than the C library's way. It is
// also right: picolibc 1.8 for Xtensa gets ceil(2^30 - 0.5) and trunc(1e300) wrong.
#pragma once

#include <math.h>

#ifdef CS_SOFT_FLOAT
double cs_floor(double value);
double cs_ceil(double value);
double cs_trunc(double value);
#else
#define cs_floor floor
#define cs_ceil ceil
#define cs_trunc trunc
#endif

// Halves go up, and what lies in [-0.5, 0) gives -0.
double cs_round_half_up(double value);
