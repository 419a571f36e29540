#include <string.h>

#include "arguments.h"
#include "guest.h"
#include "host_natives.h"

#define PAGE_SIZE 256u

static bool write_flash(CsVm *vm, uint32_t offset, const uint8_t *bytes, uint32_t size) {
  cs_vm_charge(vm, size);
  cs_device.stored_at = cs_port_microseconds();
  if (size == 0 || cs_port_flash_write(offset, bytes, size)) return true;
  cs_throw_error(vm, "The flash could not be written at %d", (int)offset);
  return false;
}

int32_t cs_native_flash_size(CsVm *vm) {
  (void)vm;
  return (int32_t)cs_port_flash().size;
}

void cs_native_flash_read(CsVm *vm, uint32_t offset, CsHandle into, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!cs_span_to_write(vm, into, start, end, &span)) return;
  const uint8_t *stored = cs_flash_range(vm, offset, span.size);
  if (stored) memcpy(span.bytes, stored, span.size);
}

uint32_t cs_native_flash_read_word(CsVm *vm, uint32_t offset) {
  uint32_t word = 0;
  const uint8_t *stored = cs_flash_range(vm, offset, sizeof word);
  if (stored) memcpy(&word, stored, sizeof word);
  return word;
}

void cs_native_flash_write(CsVm *vm, uint32_t offset, CsHandle from, uint32_t start, uint32_t end) {
  CsSpan span;
  if (cs_span_to_read(vm, from, start, end, &span) && cs_flash_range(vm, offset, span.size))
    write_flash(vm, offset, span.bytes, span.size);
}

void cs_native_flash_copy(CsVm *vm, uint32_t to, uint32_t from, uint32_t size) {
  const uint8_t *source = cs_flash_range(vm, from, size);
  if (!source || !cs_flash_range(vm, to, size)) return;
  if (to < from + size && from < to + size) {
    cs_throw_range_error(vm, "A copy within the flash cannot overlap its source");
    return;
  }
  uint8_t page[PAGE_SIZE];
  for (uint32_t done = 0; done < size; done += PAGE_SIZE) {
    uint32_t count = size - done < PAGE_SIZE ? size - done : PAGE_SIZE;
    memcpy(page, source + done, count);
    if (!write_flash(vm, to + done, page, count)) return;
  }
}

void cs_native_flash_erase(CsVm *vm, uint32_t offset) {
  if (!cs_flash_range(vm, offset, CS_FLASH_SECTOR_SIZE)) return;
  uint32_t sector = offset / CS_FLASH_SECTOR_SIZE;
  cs_vm_charge(vm, CS_FLASH_SECTOR_SIZE);
  cs_device.stored_at = cs_port_microseconds();
  if (offset % CS_FLASH_SECTOR_SIZE != 0)
    cs_throw_range_error(vm, "No sector starts at %d", (int)offset);
  else if (cs_device.app_sectors[sector / 8] >> sector % 8 & 1)
    cs_throw_error(vm, "The app is running code from the sector at %d", (int)offset);
  else if (!cs_port_flash_erase(offset))
    cs_throw_error(vm, "The flash could not be erased at %d", (int)offset);
}

bool cs_native_flash_is_erased(CsVm *vm, uint32_t offset, uint32_t size) {
  const uint8_t *stored = cs_flash_range(vm, offset, size);
  if (!stored) return false;
  cs_vm_charge(vm, size / 16);
  for (uint32_t i = 0; i < size; i++)
    if (stored[i] != 0xff) return false;
  return true;
}
