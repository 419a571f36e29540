// Deep sleep and the chip's own memory. A reboot and the reason for a reset pass through device.h.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CS_LAST_WAKE_PIN 21
#define CS_SLEEP_MEMORY_SIZE 1024u

// CS_SLEEP_MEMORY_SIZE bytes that a deep sleep keeps, and that are zero after any other reset.
uint8_t *cs_port_sleep_memory(void);

// In bytes, outside the VMs' heaps.
typedef struct {
  uint32_t internal_free, internal_least_free, internal_largest_block, psram_free;
} CsChipMemory;

// False on a port that is no chip.
bool cs_port_chip_memory(CsChipMemory *memory);

// --- For the port to call

// At least one source is set. One of the masks has at most one bit, so that it can be ext0 and the other ext1.
typedef struct {
  // 0 for no timer.
  uint64_t microseconds;
  // Any of these wakes the chip while it is at that level. Each is pulled the other way during the sleep.
  uint32_t low_pins, high_pins;
} CsWakeSources;

// After a turn has given CS_DEVICE_SLEEP. The app has ended by then. Waking is a reset, with CS_RESET_DEEP_SLEEP.
const CsWakeSources *cs_device_wake_sources(void);
