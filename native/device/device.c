// Starts the device, and shares the processor between its two VMs.
#include <string.h>

#include "files/files.h"
#include "guest.h"
#include "log.h"

CsDevice cs_device;

static void report(const char *context, const char *reason) {
  const char *parts[] = {context, reason, "\n"};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
    cs_port_write(CS_STDERR, (const uint8_t *)parts[i], (uint32_t)strlen(parts[i]));
}

static void end_guests(void) {
  cs_guest_end(&cs_device.app, CS_GUEST_STOPPED);
  cs_guest_end(&cs_device.system, CS_GUEST_STOPPED);
}

static void reset(const CsDeviceConfig *config) {
  end_guests();
  memset(&cs_device, 0, sizeof cs_device);
  cs_device.config = *config;
  cs_log_clear();
  cs_files_start();
}

void cs_device_boot(const CsDeviceConfig *config) {
  reset(config);
  cs_device.app.role = CS_ROLE_APP;
  cs_guest_start(&cs_device.system, CS_ROLE_SYSTEM);
}

void cs_device_run_bundle(const CsDeviceConfig *config, const uint8_t *bundle, uint32_t size) {
  reset(config);
  const char *reason = cs_bundle_open(&cs_device.bundle, bundle, size);
  if (!reason) {
    cs_guest_start(&cs_device.app, CS_ROLE_ALONE);
    return;
  }
  report("This bundle cannot run: ", reason);
  cs_device.app.exit_code = 1;
  cs_device.status = CS_DEVICE_EXITED;
}

// The device lasts as long as its first VM does.
static void check_for_end(void) {
  CsGuest *app = &cs_device.app, *system = &cs_device.system;
  if (app->role == CS_ROLE_ALONE && !app->vm) {
    if (app->state == CS_GUEST_FAILED) {
      report("Uncaught ", app->failure);
      app->exit_code = 1;
    }
    cs_device.status = CS_DEVICE_EXITED;
  } else if (app->role == CS_ROLE_APP && !system->vm) {
    report("The system program has ended. ", system->failure);
    cs_device.status = CS_DEVICE_FAULT;
  }
}

CsDeviceStatus cs_device_turn(uint32_t microseconds) {
  uint64_t now = cs_port_microseconds(), end = now + microseconds;
  while (cs_device.status == CS_DEVICE_RUNNING) {
    bool has_run = cs_guest_run(&cs_device.system, now);
    if (cs_device.status != CS_DEVICE_RUNNING) break;
    has_run |= cs_guest_run(&cs_device.app, now);
    check_for_end();
    now = cs_port_microseconds();
    if (!has_run || now >= end) break;
  }
  if (cs_device.status == CS_DEVICE_SLEEP) end_guests();
  return cs_device.status;
}

uint64_t cs_device_idle_time(void) {
  uint64_t now = cs_port_microseconds();
  uint64_t app = cs_guest_idle_time(&cs_device.app, now), system = cs_guest_idle_time(&cs_device.system, now);
  return app < system ? app : system;
}

int32_t cs_device_exit_code(void) { return cs_device.app.exit_code; }

CsVm *cs_device_app_vm(void) { return cs_device.app.vm; }

#ifdef CS_BOOTSTRAP
CsHost cs_device_bootstrap_host(void) { return (CsHost){.owner = &cs_device.app}; }
#endif
