// CRC-32 as zlib has it, and SHA-256 (FIPS 180-4).
#pragma once

#include <stdint.h>

// `crc` is 0, or the result for the bytes before.
uint32_t cs_crc32(uint32_t crc, const uint8_t *bytes, uint32_t size);

#define CS_SHA256_SIZE 32

// Any contents are safe to go on from. Hashes less than 4 GB.
typedef struct {
  uint32_t words[8];
  uint32_t size;
  uint8_t block[64];
} CsSha256;

void cs_sha256_start(CsSha256 *hash);
void cs_sha256_update(CsSha256 *hash, const uint8_t *bytes, uint32_t size);
// Spoils `hash`.
void cs_sha256_finish(CsSha256 *hash, uint8_t digest[CS_SHA256_SIZE]);
