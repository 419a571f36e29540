// NOR flash: an erase sets a sector's bits, a write only clears bits, and either can be cut short.
#include <string.h>

#include "hardware.h"

static uint8_t *contents;
static uint32_t flash_size;

static struct {
  bool is_planned;
  uint32_t operations_left;
  double fraction;
  // Seeded by the plan, so that a cut can be replayed.
  uint32_t noise;
} cut;

void cs_emulated_flash_attach(uint8_t *bytes, uint32_t size) {
  contents = bytes;
  flash_size = size;
}

void cs_emulated_flash_plan_cut(uint32_t operations, double fraction) {
  cut.is_planned = true;
  cut.operations_left = operations;
  cut.fraction = fraction > 1 ? 1 : fraction > 0 ? fraction : 0;
  cut.noise = operations * 1000 + (uint32_t)(cut.fraction * 1000);
}

static bool is_cut_now(void) { return cut.is_planned && cut.operations_left-- == 0; }
static bool is_cut_midway(void) { return cut.fraction > 0 && cut.fraction < 1; }

static uint8_t random_bits(void) {
  cut.noise = cut.noise * 1664525u + 1013904223u;
  return (uint8_t)(cut.noise >> 24);
}

CsFlash cs_port_flash(void) { return (CsFlash){contents, flash_size}; }

bool cs_port_flash_write(uint32_t offset, const uint8_t *bytes, uint32_t size) {
  bool is_cut = is_cut_now();
  uint32_t done = is_cut ? (uint32_t)(size * cut.fraction) : size;
  for (uint32_t i = 0; i < done; i++) contents[offset + i] &= bytes[i];
  if (is_cut && is_cut_midway() && done < size) contents[offset + done] &= bytes[done] | random_bits();
  cs_emulated_flash_changed(offset, size, false);
  if (is_cut) cs_emulated_power_cut();
  return true;
}

bool cs_port_flash_erase(uint32_t offset) {
  bool is_cut = is_cut_now();
  uint32_t done = is_cut ? (uint32_t)(CS_FLASH_SECTOR_SIZE * cut.fraction) : CS_FLASH_SECTOR_SIZE;
  memset(contents + offset, 0xff, done);
  if (is_cut && is_cut_midway())
    for (uint32_t i = done; i < CS_FLASH_SECTOR_SIZE; i++) contents[offset + i] |= random_bits();
  cs_emulated_flash_changed(offset, CS_FLASH_SECTOR_SIZE, true);
  if (is_cut) cs_emulated_power_cut();
  return true;
}
