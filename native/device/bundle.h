// A whole bundle in memory, for an app that runs alone. compiler/bundle/format.ts describes it.
#pragma once

#include <stdint.h>

typedef struct {
  const uint8_t *bytes;
  uint32_t unit_count;
} CsBundle;

typedef struct {
  const uint8_t *bytes;
  uint32_t size;
} CsUnitBytes;

// Checks all but the units themselves, which are verified as they are opened. Gives NULL, or what is wrong.
const char *cs_bundle_open(CsBundle *bundle, const uint8_t *bytes, uint32_t size);
CsUnitBytes cs_bundle_unit(const CsBundle *bundle, uint32_t index);
