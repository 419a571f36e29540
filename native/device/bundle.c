#include "bundle.h"

#include <stddef.h>

#include "checksums.h"
#include "opcodes.h"
#include "version.h"

typedef struct {
  uint32_t offset, size;
  uint8_t hash[16];
} Row;

typedef struct {
  uint32_t magic;
  uint16_t bundle_version, bytecode_version;
  uint32_t byte_length, unit_count, native_bytes, crc;
  Row rows[];
} Header;

static const char damaged[] = "it is damaged. Build it again.";

const char *cs_bundle_open(CsBundle *bundle, const uint8_t *bytes, uint32_t size) {
  const Header *header = (const Header *)bytes;
  if (size < sizeof *header + sizeof(uint32_t) || header->magic != CS_BUNDLE_MAGIC)
    return "it is not a Chipscript bundle. Make one with `devs build`.";
  if (cs_crc32(0, bytes, offsetof(Header, crc)) != header->crc) return damaged;
  if (header->bundle_version != CS_BUNDLE_VERSION || header->bytecode_version != CS_BYTECODE_VERSION)
    return "it was made for another version of Chipscript. Build it again with " CS_FIRMWARE_VERSION ".";
  if (size < header->byte_length) return "it is cut short. Build it again.";

  uint32_t end = size - sizeof(uint32_t);
  if (size != header->byte_length || size % 4 != 0 || cs_crc32(0, bytes, end) != *(const uint32_t *)(bytes + end))
    return damaged;
  if (header->unit_count == 0 || header->unit_count > (end - sizeof *header) / sizeof(Row)) return damaged;
  for (const Row *row = header->rows; row < header->rows + header->unit_count; row++) {
    if (row->offset == 0) return "it leaves out modules that a device already has. Make a whole one with `devs build`.";
    if (row->offset % 4 != 0 || row->offset > end || row->size > end - row->offset) return damaged;
  }
  *bundle = (CsBundle){bytes, header->unit_count};
  return NULL;
}

CsUnitBytes cs_bundle_unit(const CsBundle *bundle, uint32_t index) {
  const Row *row = &((const Header *)bundle->bytes)->rows[index];
  return (CsUnitBytes){bundle->bytes + row->offset, row->size};
}
