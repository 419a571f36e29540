#include <string.h>

#include "arguments.h"
#include "checksums.h"
#include "host_natives.h"

// The state is copied in and out, since an array may start at any byte.
static bool load_state(CsVm *vm, CsHandle state, CsSha256 *hash) {
  CsSpan span;
  if (!cs_span_to_write(vm, state, 0, sizeof *hash, &span)) return false;
  memcpy(hash, span.bytes, sizeof *hash);
  return true;
}

static void update_state(CsVm *vm, CsHandle state, const uint8_t *bytes, uint32_t size) {
  CsSha256 hash;
  if (!load_state(vm, state, &hash)) return;
  cs_sha256_update(&hash, bytes, size);
  memcpy(cs_typed_array_span(*state).bytes, &hash, sizeof hash);
  cs_vm_charge(vm, size);
}

CsValue cs_native_sha256_start(CsVm *vm) {
  CsSha256 hash;
  cs_sha256_start(&hash);
  CsValue state = cs_uint8_array_new(vm, sizeof hash);
  if (state != CS_NONE) memcpy(cs_typed_array_span(state).bytes, &hash, sizeof hash);
  return state;
}

void cs_native_sha256_update(CsVm *vm, CsHandle state, CsHandle bytes, uint32_t start, uint32_t end) {
  CsSpan span;
  if (cs_span_to_read(vm, bytes, start, end, &span)) update_state(vm, state, span.bytes, span.size);
}

void cs_native_sha256_update_flash(CsVm *vm, CsHandle state, uint32_t offset, uint32_t size) {
  const uint8_t *stored = cs_flash_range(vm, offset, size);
  if (stored) update_state(vm, state, stored, size);
}

CsValue cs_native_sha256_finish(CsVm *vm, CsHandle state) {
  CsSha256 hash;
  if (!load_state(vm, state, &hash)) return CS_NONE;
  CsValue digest = cs_uint8_array_new(vm, CS_SHA256_SIZE);
  if (digest != CS_NONE) cs_sha256_finish(&hash, cs_typed_array_span(digest).bytes);
  return digest;
}

static void hash_piece(void *hash, const uint8_t *bytes, uint32_t size) { cs_sha256_update(hash, bytes, size); }

CsValue cs_native_sha256_hex(CsVm *vm, CsHandle text) {
  CsSha256 hash;
  uint8_t digest[CS_SHA256_SIZE];
  char hex[2 * CS_SHA256_SIZE];
  cs_sha256_start(&hash);
  cs_stream_utf8(cs_text(*text), hash_piece, &hash);
  cs_sha256_finish(&hash, digest);
  for (size_t i = 0; i < sizeof hex; i++) hex[i] = "0123456789abcdef"[digest[i / 2] >> (i % 2 ? 0 : 4) & 15];
  return cs_string_new(vm, hex, sizeof hex);
}

uint32_t cs_native_crc32(CsVm *vm, uint32_t crc, CsHandle bytes, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!cs_span_to_read(vm, bytes, start, end, &span)) return 0;
  cs_vm_charge(vm, span.size / 4);
  return cs_crc32(crc, span.bytes, span.size);
}

uint32_t cs_native_crc32_flash(CsVm *vm, uint32_t crc, uint32_t offset, uint32_t size) {
  const uint8_t *stored = cs_flash_range(vm, offset, size);
  if (!stored) return 0;
  cs_vm_charge(vm, size / 4);
  return cs_crc32(crc, stored, size);
}

bool cs_native_equal_in_constant_time(CsVm *vm, CsHandle a, CsHandle b) {
  (void)vm;
  CsText left = cs_text(*a), right = cs_text(*b);
  if (left.size != right.size) return false;
  // Volatile, so that the compiler cannot stop at the first difference.
  volatile uint8_t difference = 0;
  for (uint32_t i = 0; i < left.size; i++) difference |= left.bytes[i] ^ right.bytes[i];
  return difference == 0;
}
