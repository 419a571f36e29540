// runtime/natives/system/app.d.ts and device.d.ts.
#include <string.h>

#include "guest.h"
#include "host_natives.h"
#include "library/utf8.h"
#include "port_pins.h"
#include "port_stand_ins.h"
#include "version.h"

// Most of these natives have no use for their caller's VM.
#pragma GCC diagnostic ignored "-Wunused-parameter"

static int32_t heap_used(CsVm *vm, bool collect) {
  if (!vm) return 0;
  if (collect) cs_collect(vm);
  return (int32_t)cs_vm_heap_stats(vm).used;
}

void cs_native_app_stop(CsVm *vm) { cs_guest_end(&cs_device.app, CS_GUEST_STOPPED); }

void cs_native_app_start(CsVm *vm) {
  CsGuest *system = &cs_device.system;
  cs_native_app_stop(vm);
  system->mailbox.used = 0;
  system->wants_room = false;
  system->events &= ~(1u << CS_EVENT_MESSAGE | 1u << CS_EVENT_ROOM | 1u << CS_EVENT_APP_ENDED);
  cs_guest_start(&cs_device.app, CS_ROLE_APP);
}

int32_t cs_native_app_state(CsVm *vm) { return (int32_t)cs_device.app.state; }
int32_t cs_native_app_exit_code(CsVm *vm) { return cs_device.app.exit_code; }
CsValue cs_native_app_failure(CsVm *vm) { return cs_string_from_utf8(vm, cs_device.app.failure); }

int32_t cs_native_app_busy_time(CsVm *vm) {
  if (cs_device.app.state != CS_GUEST_BUSY) return 0;
  uint64_t milliseconds = (cs_port_microseconds() - cs_device.app.busy_since) / 1000;
  return milliseconds < INT32_MAX ? (int32_t)milliseconds : INT32_MAX;
}

int32_t cs_native_app_heap_size(CsVm *vm) { return (int32_t)cs_device.config.app_heap_size; }
int32_t cs_native_app_heap_used(CsVm *vm, bool collect) { return heap_used(cs_device.app.vm, collect); }

bool cs_native_app_has_native(CsVm *vm, CsHandle name) {
  CsText text = cs_text(*name);
  // Only users' natives have a signature in their name.
  for (uint32_t i = 0; i < text.size; i++)
    if (text.bytes[i] == '#' && cs_port_runs_stand_ins()) return true;
  for (uint32_t i = 0; i < CS_APP_NATIVE_COUNT; i++) {
    const char *known = cs_host_natives[i].name;
    if (strlen(known) == text.size && memcmp(known, text.bytes, text.size) == 0) return true;
  }
  return false;
}

CsValue cs_native_board_id(CsVm *vm) { return cs_string_from_utf8(vm, cs_device.config.board); }
CsValue cs_native_firmware_version(CsVm *vm) { return cs_string_from_c(vm, CS_FIRMWARE_VERSION); }
int32_t cs_native_bytecode_version(CsVm *vm) { return CS_BYTECODE_VERSION; }

CsValue cs_native_device_key(CsVm *vm) {
  const char *key = cs_device.config.key;
  return key && *key ? cs_string_from_utf8(vm, key) : CS_UNDEFINED;
}

int32_t cs_native_server_port(CsVm *vm) { return cs_device.config.server_port; }
bool cs_native_boot_button_held(CsVm *vm) { return cs_port_boot_button_held(); }

int32_t cs_native_reset_reason(CsVm *vm) {
  CsResetReason reason = cs_device.config.reset_reason;
  return (int32_t)(reason == CS_RESET_WATCHDOG ? CS_RESET_FAULT : reason);
}

void cs_native_reboot(CsVm *vm) {
  cs_device.status = CS_DEVICE_REBOOT;
  cs_vm_pause(vm);
}

int32_t cs_native_system_heap_used(CsVm *vm, bool collect) { return heap_used(vm, collect); }
int32_t cs_native_system_heap_size(CsVm *vm) { return CS_SYSTEM_HEAP_SIZE; }
