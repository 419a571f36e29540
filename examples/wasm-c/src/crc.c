// CRC-32, as in zip and Ethernet.
#include <stdint.h>

#define EXPORT(name) __attribute__((export_name(#name))) name

// A function that is only declared is an import: here, from env.ts.
__attribute__((import_name("progress"))) void progress(uint32_t done);

static uint8_t input[4096];
static uint32_t table[256];

// Where in the module's memory the caller puts the bytes.
uint8_t *EXPORT(buffer)(void) { return input; }

static void fill_table(void) {
  for (uint32_t byte = 0; byte < 256; byte++) {
    uint32_t entry = byte;
    for (int bit = 0; bit < 8; bit++) entry = entry & 1 ? entry >> 1 ^ 0xedb88320 : entry >> 1;
    table[byte] = entry;
  }
}

uint32_t EXPORT(crc)(uint32_t length) {
  if (length > sizeof input) __builtin_trap();
  if (!table[1]) fill_table();
  uint32_t sum = ~0u;
  for (uint32_t i = 0; i < length; i++) sum = table[(sum ^ input[i]) & 255] ^ sum >> 8;
  progress(length);
  return ~sum;
}
