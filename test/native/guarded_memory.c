#include "guarded_memory.h"

#include <sanitizer/asan_interface.h>
#include <stdlib.h>

#define MARGIN (256u << 10)

typedef struct {
  _Alignas(8) uint8_t bytes[MARGIN + GUARDED_CAPACITY + MARGIN];
  uint32_t size;
} Region;

static void *resize(Region *region, uint32_t size) {
  if (size > GUARDED_CAPACITY) abort();
  uint8_t *start = region->bytes + MARGIN;
  if (region->size == 0) ASAN_POISON_MEMORY_REGION(region->bytes, sizeof region->bytes);
  ASAN_POISON_MEMORY_REGION(start, region->size);
  ASAN_UNPOISON_MEMORY_REGION(start, size);
  region->size = size;
  return start;
}

void *guarded_heap(uint32_t size) {
  static Region region;
  return resize(&region, size);
}

void *guarded_code(uint32_t size) {
  static Region region;
  return resize(&region, size);
}
