#include <stdint.h>

uint32_t table[256];
uint8_t data[1024];

uint32_t work(void) {
  for (uint32_t n = 0; n < 256; n++) {
    uint32_t entry = n;
    for (int bit = 0; bit < 8; bit++) entry = entry & 1 ? entry >> 1 ^ 0xedb88320 : entry >> 1;
    table[n] = entry;
  }
  for (uint32_t i = 0; i < sizeof data; i++) data[i] = (uint8_t)(i * 31 + 7);
  uint32_t crc = 0;
  for (uint32_t round = 0; round < 200; round++) {
    data[round] = (uint8_t)crc;
    crc = ~0u;
    for (uint32_t i = 0; i < sizeof data; i++) crc = table[(crc ^ data[i]) & 255] ^ crc >> 8;
    crc = ~crc;
  }
  return crc;
}
