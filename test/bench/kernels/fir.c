// Every sum is exact in a float, so the TypeScript, which has only doubles, gives the same answer.
#include <stdint.h>

float taps[32], signal[512], filtered[480];

uint32_t work(void) {
  for (int k = 0; k < 32; k++) taps[k] = (float)(k * (31 - k) + 1) * (1.0f / 4096);
  uint32_t total = 0;
  for (int round = 0; round < 8; round++) {
    for (int i = 0; i < 512; i++) signal[i] = (float)((i * 37 + round) % 201 - 50) * 0.25f;
    for (int i = 0; i < 480; i++) {
      float sum = 0;
      for (int k = 0; k < 32; k++) sum += taps[k] * signal[i + k];
      filtered[i] = sum;
    }
    for (int i = 0; i < 480; i++) total += (uint32_t)(int32_t)((double)filtered[i] * 16);
  }
  return total;
}
