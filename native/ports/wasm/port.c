// The simulator's side of the boundary with Node: cli/simulator/machine.ts is the other. The functions of port.h and
// hardware.h that are not defined here or in the emulated hardware are imports of the same name.
#include <string.h>

#include "device.h"
#include "exports.h"
#include "hardware.h"
#include "nvs.h"
#include "serial.h"

#define IMPORT(name) __attribute__((import_name(#name)))
#define PAGE_SIZE 65536u

IMPORT(milliseconds) double host_milliseconds(void);

static CsDeviceConfig config;

uint64_t cs_port_microseconds(void) { return (uint64_t)(host_milliseconds() * 1000); }

// Zeroed, and never freed: an instance serves one run or one boot. NULL if there is no memory.
EXPORT(allocate) void *allocate(uint32_t size) {
  size_t page = __builtin_wasm_memory_grow(0, size / PAGE_SIZE + 1);
  return page == SIZE_MAX ? NULL : (void *)(page * PAGE_SIZE);
}

// The image is followed by its relocation bits.
EXPORT(loadRom) void load_rom(uint32_t *image, uint32_t size) {
  const uint8_t *relocations = (const uint8_t *)image + size;
  for (uint32_t i = 0; i < size / 4; i++)
    if (relocations[i / 8] >> i % 8 & 1) image[i] += (uint32_t)(uintptr_t)image;
  config.rom = image;
  cs_device_start_serial(&cs_emulated_default_usb, CS_LINE_USB);
}

EXPORT(setAppHeap) void set_app_heap(void *heap, uint32_t size) {
  config.app_heap = heap;
  config.app_heap_size = size;
}

EXPORT(runBundle) void run_bundle(const uint8_t *bundle, uint32_t size) { cs_device_run_bundle(&config, bundle, size); }

EXPORT(boot)
void boot(const uint8_t *unit, uint32_t size, const char *board, const char *key, uint16_t port, CsResetReason reason) {
  static _Alignas(8) uint8_t system_heap[CS_SYSTEM_HEAP_SIZE];
  config.system_heap = system_heap;
  config.system_unit = unit;
  config.system_unit_size = size;
  config.board = board;
  config.key = key;
  config.server_port = port;
  config.reset_reason = reason;
  cs_device_boot(&config);
}

// In milliseconds, or -1 for ever.
EXPORT(idleTime) double idle_time(void) {
  uint64_t microseconds = cs_device_idle_time();
  return microseconds == CS_FOREVER ? -1 : (double)microseconds / 1000;
}

EXPORT(turn) CsDeviceStatus turn(uint32_t microseconds) { return cs_device_turn(microseconds); }
EXPORT(exitCode) int32_t exit_code(void) { return cs_device_exit_code(); }
EXPORT(socketReady) void socket_ready(uint32_t socket) { cs_device_socket_ready(socket); }
EXPORT(attachFlash) void attach_flash(uint8_t *bytes, uint32_t size) { cs_emulated_flash_attach(bytes, size); }
EXPORT(attachNvs) bool attach_nvs(char *image, uint32_t size) { return cs_emulated_nvs_attach(image, size); }
EXPORT(planCut) void plan_cut(uint32_t operations, double part) { cs_emulated_flash_plan_cut(operations, part); }
EXPORT(setWakePins) void set_wake_pins(uint32_t pins) { config.wake_pins = pins; }

// For the build. Gives the image's size, or 0 after writing the reason to the console.
EXPORT(buildRom)
uint32_t build_rom(const uint8_t *unit, uint32_t size, uint32_t *image, uint32_t capacity, uint8_t *relocations) {
  char failure[2048] = "";
  CsHost host = cs_device_bootstrap_host();
  size_t image_size = cs_build_rom(config.app_heap, config.app_heap_size, unit, size, &host, image, capacity,
                                   relocations, failure, sizeof failure);
  if (image_size == 0) cs_port_write(CS_STDERR, (const uint8_t *)failure, strlen(failure));
  return image_size;
}
