// The verifier together with the interpreter: the input is a unit, and whatever the verifier accepts is run.
#include <string.h>

#include "../fuzzing.h"
#include "checksums.h"
#include "opcodes.h"
#include "version.h"

#define HEAP_SIZE (16u << 10)
#define SLICE_LIMIT 4
#define HEAD_WORDS 12

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

// A unit is full of offsets, so a change that moves bytes seldom gets past the verifier. Most stay in place instead.
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
  size_t width = 1u << (seed >> 4) % 4;
  if (seed % 16 == 0 || size <= width) return LLVMFuzzerMutate(data, size, max_size);
  uint8_t *place = data + (seed >> 6) % (size - width);
  // Registers and counts are small numbers, and the mistakes worth finding are next to the right ones.
  if (seed % 16 < 5)
    *place += seed % 2 ? 1 : -1;
  else
    LLVMFuzzerMutate(place, width, width);
  return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  uint32_t unit_size = (uint32_t)size & ~3u, unit_offset = 4 * HEAD_WORDS, end = unit_offset + unit_size;
  uint8_t *bundle = fuzz_bundle(end + 4);
  uint32_t head[HEAD_WORDS] = {
      CS_BUNDLE_MAGIC, CS_BUNDLE_VERSION | CS_BYTECODE_VERSION << 16, end + 4, 1, 0, 0, unit_offset, unit_size};
  head[5] = cs_crc32(0, (const uint8_t *)head, 20);
  memcpy(bundle, head, sizeof head);
  memcpy(bundle + unit_offset, data, unit_size);
  uint32_t crc = cs_crc32(0, bundle, end);
  memcpy(bundle + end, &crc, sizeof crc);

  if (cs_verify_unit(bundle + unit_offset, unit_size)) return 0;
  fuzz_start(HEAP_SIZE, size);
  cs_batch_finish(SLICE_LIMIT);
  return 0;
}
