// The work of programs/crc.ts.
#include <stdint.h>

static uint32_t crc16(const uint8_t *frame, uint32_t size) {
  uint32_t crc = 0xffff;
  for (uint32_t i = 0; i < size; i++) {
    crc ^= frame[i];
    for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xa001 : crc >> 1;
  }
  return crc;
}

uint32_t work(void) {
  uint8_t frame[256];
  for (uint32_t i = 0; i < sizeof frame; i++) frame[i] = (uint8_t)(i * 31 + 7);
  uint32_t total = 0;
  for (uint32_t round = 0; round < 900; round++) {
    frame[round & 0xff] = (uint8_t)round;
    total = (total + crc16(frame, sizeof frame)) & 0xffffff;
  }
  return total;
}
