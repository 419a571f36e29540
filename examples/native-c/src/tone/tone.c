// Goertzel's filter. The chip has no FPU, so the loop keeps to integers.
#include <math.h>

#include "tone.native.h"

#define FRACTION_BITS 26

double tone_amplitude(int16_t *samples, uint32_t count, int32_t hertz, int32_t sample_rate) {
  // With these bounds, the products below fit in 64 bits.
  if (count < 1 || count > 512) {
    chipscript_throw("Give 1 to 512 samples");
    return 0;
  }
  if (hertz <= 0 || hertz >= sample_rate / 2.0) {
    chipscript_throw("The frequency must be below half the sample rate");
    return 0;
  }
  double angle = 2 * M_PI * hertz / sample_rate;
  int64_t coefficient = llround(2 * cos(angle) * (1 << FRACTION_BITS));
  int64_t last = 0, before = 0;
  for (uint32_t i = 0; i < count; i++) {
    int64_t next = samples[i] + (coefficient * last >> FRACTION_BITS) - before;
    before = last;
    last = next;
  }
  return 2 * hypot(last - before * cos(angle), before * sin(angle)) / count;
}
