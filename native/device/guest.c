#include "guest.h"

#include <string.h>

#include "files/files.h"
#include "host_natives.h"
#include "user_calls.h"

// In calls and taken jumps. The system program's is the larger, so that a deploy stays quick beside an app that spins.
static const int32_t slice_budgets[] = {[CS_ROLE_ALONE] = 20000, [CS_ROLE_APP] = 2000, [CS_ROLE_SYSTEM] = 8000};

void cs_guest_start(CsGuest *guest, CsRole role) {
  const CsDeviceConfig *config = &cs_device.config;
  bool is_system = role == CS_ROLE_SYSTEM;
  memset(guest, 0, sizeof *guest);
  guest->role = role;
  guest->state = CS_GUEST_BUSY;
  guest->started_at = guest->busy_since = cs_port_microseconds();
  guest->host = (CsHost){
      .rom = config->rom,
      .natives = cs_host_natives,
      .native_count = is_system ? CS_SYSTEM_NATIVE_COUNT : CS_APP_NATIVE_COUNT,
      .owner = guest,
  };
  guest->vm = is_system ? cs_vm_create(config->system_heap, CS_SYSTEM_HEAP_SIZE, &guest->host)
                        : cs_vm_create(config->app_heap, config->app_heap_size, &guest->host);
  if (guest->vm) return;
  strcpy(guest->failure, "the heap is too small or too large to start a program in");
  cs_guest_end(guest, CS_GUEST_FAILED);
}

void cs_guest_end(CsGuest *guest, CsGuestState state) {
  if (guest == &cs_device.app && guest->vm) cs_release_user_natives();
  cs_release_sockets(guest);
  cs_release_pins(guest);
  cs_release_usb(guest);
  cs_files_release(guest);
  guest->vm = NULL;
  guest->state = state;
  guest->events = 0;
  if (guest != &cs_device.app) return;
  memset(cs_device.app_sectors, 0, sizeof cs_device.app_sectors);
  if (state != CS_GUEST_STOPPED) cs_guest_notify(&cs_device.system, CS_EVENT_APP_ENDED);
}

uint64_t cs_guest_idle_time(const CsGuest *guest, uint64_t now) {
  if (!guest->vm) return CS_FOREVER;
  if (guest->state == CS_GUEST_BUSY || guest->events || guest->wake_at <= now) return 0;
  return guest->wake_at == CS_FOREVER ? CS_FOREVER : guest->wake_at - now;
}

bool cs_guest_run(CsGuest *guest, uint64_t now) {
  if (cs_guest_idle_time(guest, now) > 0) return false;
  if (guest->state == CS_GUEST_WAITING) guest->busy_since = now;
  guest->state = CS_GUEST_BUSY;

  CsRunStatus status = cs_vm_run(guest->vm, slice_budgets[guest->role]);
  if (status == CS_RUN_FAILED) {
    cs_vm_describe_failure(guest->vm, guest->failure, sizeof guest->failure);
    cs_guest_end(guest, CS_GUEST_FAILED);
  } else if (status == CS_RUN_FINISHED || guest->state == CS_GUEST_EXITED) {
    cs_guest_end(guest, CS_GUEST_EXITED);
  }
  return true;
}
