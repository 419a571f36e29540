// The natives that open and inspect units, in a bundle or in the module store.
#include "arguments.h"
#include "guest.h"
#include "host_natives.h"
#include "natives.h"
#include "unit.h"

int32_t cs_native_boot_unit_count(CsVm *vm) {
  return cs_guest_of(vm)->role == CS_ROLE_SYSTEM ? 1 : (int32_t)cs_device.bundle.unit_count;
}

CsValue cs_native_open_boot_unit(CsVm *vm, int32_t index) {
  if (index < 0 || index >= cs_native_boot_unit_count(vm))
    return cs_throw_range_error(vm, "There is no unit %d", (int)index);
  if (cs_guest_of(vm)->role == CS_ROLE_SYSTEM)
    return cs_module_new(vm, cs_device.config.system_unit, cs_device.config.system_unit_size);
  CsUnitBytes unit = cs_bundle_unit(&cs_device.bundle, (uint32_t)index);
  return cs_module_new(vm, unit.bytes, unit.size);
}

static const uint8_t *stored_unit(CsVm *vm, uint32_t offset, uint32_t size) {
  cs_vm_charge(vm, size / 4);
  if (offset % 4 == 0) return cs_flash_range(vm, offset, size);
  cs_throw_range_error(vm, "A unit cannot start at %d", (int)offset);
  return NULL;
}

CsValue cs_native_open_stored_unit(CsVm *vm, uint32_t offset) {
  const CsUnit *header = (const CsUnit *)stored_unit(vm, offset, sizeof *header);
  if (!header || !stored_unit(vm, offset, header->size)) return CS_NONE;
  CsValue module = cs_module_new(vm, (const uint8_t *)header, header->size);
  if (module == CS_NONE) return CS_NONE;
  uint32_t last_sector = (offset + header->size - 1) / CS_FLASH_SECTOR_SIZE;
  for (uint32_t sector = offset / CS_FLASH_SECTOR_SIZE; sector <= last_sector; sector++)
    cs_device.app_sectors[sector / 8] |= (uint8_t)(1u << sector % 8);
  return module;
}

CsValue cs_native_verify_stored_unit(CsVm *vm, uint32_t offset, uint32_t size) {
  const uint8_t *unit = stored_unit(vm, offset, size);
  if (!unit) return CS_NONE;
  const char *reason = cs_verify_unit(unit, size);
  return reason ? cs_string_from_c(vm, reason) : CS_UNDEFINED;
}

CsValue cs_native_stored_unit_metadata(CsVm *vm, uint32_t offset, uint32_t size) {
  const uint8_t *unit = stored_unit(vm, offset, size);
  if (!unit) return CS_NONE;
  const char *reason = cs_verify_unit(unit, size);
  if (reason) return cs_throw_error(vm, "The unit is damaged: %s", reason);
  // A copy, since the sector may be erased while the string lives.
  CsText text = cs_text(cs_ref(unit + ((const CsUnit *)unit)->metadata));
  return cs_string_new(vm, text.bytes, text.size);
}
