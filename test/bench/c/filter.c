// The work of programs/filter.ts.
#include <stdint.h>

typedef struct {
  double z1, z2;
} Biquad;

static double step(Biquad *filter, double x) {
  double y = 0.0675 * x + filter->z1;
  filter->z1 = 0.135 * x + 1.143 * y + filter->z2;
  filter->z2 = 0.0675 * x - 0.4128 * y;
  return y;
}

uint32_t work(void) {
  Biquad filter = {0, 0};
  int32_t noise = 1;
  double sum = 0;
  for (int32_t i = 0; i < 250000; i++) {
    noise = (noise * 75 + 74) % 65537;
    double y = step(&filter, 20.5 + noise / 65537.0);
    sum += y * y;
  }
  return (uint32_t)(sum / 100);
}
