// devs-vm: runs a bundle, or is a whole device.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "device.h"
#include "embedded.h"
#include "hardware.h"
#include "port_power.h"
#include "posix.h"
#include "serial.h"
#include "sockets.h"

#define TURN_MICROSECONDS 2000
#define MAX_BUNDLE_SIZE (64u << 20)

// Static, since a reference is a 32-bit offset from the ROM. Only the pages that are used cost memory.
static _Alignas(8) uint8_t app_heap[CS_MAX_BLOCK_SIZE];
static _Alignas(8) uint8_t system_heap[CS_SYSTEM_HEAP_SIZE];
static _Alignas(8) uint8_t bundle[MAX_BUNDLE_SIZE];

static CsDeviceStatus run_device(bool has_terminals) {
  cs_device_start_serial(&cs_emulated_default_usb, CS_LINE_USB);
  for (;;) {
    CsDeviceStatus status = cs_device_turn(TURN_MICROSECONDS);
    fflush(stdout);
    if (status != CS_DEVICE_RUNNING) return status;
    uint64_t next_look = has_terminals ? cs_serve_terminals() : CS_FOREVER, idle = cs_device_idle_time();
    cs_sockets_wait(idle < next_look ? idle : next_look);
  }
}

static uint32_t read_bundle(const char *path) {
  FILE *file = fopen(path, "rb");
  size_t size = file ? fread(bundle, 1, sizeof bundle, file) : 0;
  if (!file || ferror(file)) cs_die(1, "Cannot read %s: %s.", path, strerror(errno));
  if (fgetc(file) != EOF) cs_die(1, "%s is larger than a bundle can be here (%u MB).", path, MAX_BUNDLE_SIZE >> 20);
  fclose(file);
  return (uint32_t)size;
}

static uint16_t reserve_port(uint16_t wanted) {
  int32_t port = cs_sockets_reserve(wanted);
  if (port == CS_TCP_PORT_IN_USE) cs_die(1, "Port %u is in use. Choose another with --port.", wanted);
  if (port < 0) cs_die(1, "Cannot listen on port %u: %s.", wanted, strerror(errno));
  return (uint16_t)port;
}

static const char *device_key(void) {
  const char *key = getenv("DEVS_KEY");
  for (const char *next = key; next && *next; next++)
    if (*next < ' ' || *next > '~') cs_die(1, "DEVS_KEY may hold only printable ASCII characters.");
  return key;
}

// Nothing is wired to the pins, so only the timer ends it.
static void sleep_deeply(void) {
  uint64_t microseconds = cs_device_wake_sources()->microseconds;
  while (microseconds == 0) pause();
  struct timespec left = {(time_t)(microseconds / 1000000), (long)(microseconds % 1000000 * 1000)};
  while (nanosleep(&left, &left) != 0 && errno == EINTR) continue;
}

static CsResetReason pass_reset(CsDeviceStatus status) {
  if (status == CS_DEVICE_SLEEP) {
    sleep_deeply();
    return CS_RESET_DEEP_SLEEP;
  }
  memset(cs_port_sleep_memory(), 0, CS_SLEEP_MEMORY_SIZE);
  if (status == CS_DEVICE_REBOOT) return CS_RESET_REBOOT;
  sleep(1);
  return CS_RESET_FAULT;
}

static _Noreturn void be_device(const CsOptions *options, CsDeviceConfig config) {
  config.system_heap = system_heap;
  config.system_unit = (const uint8_t *)cs_system_unit;
  config.system_unit_size = cs_system_unit_size;
  config.board = options->board;
  config.key = device_key();
  cs_open_flash(options->state_directory, options->flash_size);
  cs_open_nvs(options->state_directory);
  config.server_port = reserve_port(options->port);
  if (options->has_cut) cs_emulated_flash_plan_cut(options->cut_operations, options->cut_fraction);
  if (options->boot_button_held) cs_emulated_pin_drive(0, CS_DRIVE_LOW);
  cs_open_terminals();
  printf("listening on http://127.0.0.1:%u\n", config.server_port);

  for (;;) {
    cs_device_boot(&config);
    config.reset_reason = pass_reset(run_device(true));
  }
}

int main(int count, char **arguments) {
  CsOptions options = cs_parse_options(count, arguments);
  CsDeviceConfig config = {.rom = cs_rom, .app_heap = app_heap, .app_heap_size = options.heap_size};
  cs_keep_files_in(options.state_directory);
  if (options.is_device) be_device(&options, config);
  cs_device_run_bundle(&config, bundle, read_bundle(options.bundle_path));
  run_device(false);
  return cs_device_exit_code();
}
