// The device as a port drives it: start it, then alternate between cs_device_turn and waiting.
#pragma once

#include "vm.h"

#define CS_SYSTEM_HEAP_SIZE (32u << 10)

// The reset button counts as power on.
typedef enum {
  CS_RESET_POWER_ON,
  CS_RESET_REBOOT,
  CS_RESET_FAULT,
  CS_RESET_DEEP_SLEEP,
  CS_RESET_WATCHDOG,
  CS_RESET_BROWNOUT,
} CsResetReason;

// What it points at must last until the device is started again. Heaps are 8-aligned, and code is 4-aligned.
typedef struct {
  const uint32_t *rom;
  void *app_heap;
  uint32_t app_heap_size;
  CsResetReason reset_reason;
  // The pins that ended a deep sleep, one bit each. None if the timer did.
  uint32_t wake_pins;

  // The rest is for cs_device_boot alone.
  void *system_heap;
  const uint8_t *system_unit;
  uint32_t system_unit_size;
  const char *board;
  // NULL if the device has none.
  const char *key;
  uint16_t server_port;
} CsDeviceConfig;

// Both end whatever ran before. If they cannot start, they say why on the console, and the first turn ends the device.
// Starts the system program, which starts the app.
void cs_device_boot(const CsDeviceConfig *config);
// Starts an app alone.
void cs_device_run_bundle(const CsDeviceConfig *config, const uint8_t *bundle, uint32_t size);

typedef enum {
  CS_DEVICE_RUNNING,
  // The app that ran alone has ended.
  CS_DEVICE_EXITED,
  // The port is to reset the device: a program asked for it, or the system program has failed.
  CS_DEVICE_REBOOT,
  CS_DEVICE_FAULT,
  // The port is to sleep until one of cs_device_wake_sources.
  CS_DEVICE_SLEEP,
} CsDeviceStatus;

#define CS_FOREVER UINT64_MAX

// Runs the VMs until both are waiting, or for about `microseconds`.
CsDeviceStatus cs_device_turn(uint32_t microseconds);
// The microseconds until the next turn is due unless an event comes first: 0, more, or CS_FOREVER.
uint64_t cs_device_idle_time(void);
int32_t cs_device_exit_code(void);
// NULL unless an app is running.
CsVm *cs_device_app_vm(void);

void cs_device_socket_ready(uint32_t socket);

#ifdef CS_BOOTSTRAP
// The host for cs_build_rom.
CsHost cs_device_bootstrap_host(void);
#endif
