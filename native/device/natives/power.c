// runtime/natives/app/power.d.ts.
#include <string.h>

#include "arguments.h"
#include "held_pins.h"
#include "host_natives.h"
#include "port_power.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

// In microseconds. The first outlasts the time for which the system program watches the boot button.
#define AWAKE_AFTER_RESET 2000000u
#define AWAKE_AFTER_STORING 1000000u
// A year. The chip's counter would overflow after some tens.
#define LONGEST_SLEEP_MS 31622400000.0

static CsWakeSources wake_sources;

const CsWakeSources *cs_device_wake_sources(void) { return &wake_sources; }

static uint64_t earliest_reset(void) {
  bool has_woken = cs_device.config.reset_reason == CS_RESET_DEEP_SLEEP;
  uint64_t after_reset = has_woken ? 0 : cs_device.system.started_at + AWAKE_AFTER_RESET;
  uint64_t after_storing = cs_device.stored_at == 0 ? 0 : cs_device.stored_at + AWAKE_AFTER_STORING;
  return after_reset > after_storing ? after_reset : after_storing;
}

static int32_t reset_unless_too_soon(CsVm *vm, CsDeviceStatus status, const char *ending_of_run) {
  CsGuest *guest = cs_guest_of(vm);
  if (guest->role == CS_ROLE_ALONE) {
    cs_port_write(CS_STDERR, (const uint8_t *)ending_of_run, (uint32_t)strlen(ending_of_run));
    guest->state = CS_GUEST_EXITED;
  } else {
    uint64_t now = cs_port_microseconds(), earliest = earliest_reset();
    if (now < earliest) return (int32_t)((uint32_t)(earliest - now) / 1000 + 1);
    cs_device.status = status;
  }
  cs_vm_pause(vm);
  return 0;
}

int32_t cs_native_power_reboot(CsVm *vm) {
  return reset_unless_too_soon(vm, CS_DEVICE_REBOOT, "The program has rebooted, which ends a run.\n");
}

static bool has_several(uint32_t mask) { return mask & (mask - 1); }

int32_t cs_native_power_sleep(CsVm *vm, double milliseconds, uint32_t low_pins, uint32_t high_pins) {
  uint32_t pins = low_pins | high_pins;
  if (!(milliseconds >= 0 && milliseconds <= LONGEST_SLEEP_MS) || (milliseconds < 1 && pins == 0) ||
      pins >> CS_LAST_WAKE_PIN > 1 || (low_pins & high_pins) || (has_several(low_pins) && has_several(high_pins))) {
    cs_throw_range_error(vm, "The chip cannot wake like that");
    return 0;
  }
  for (int32_t pin = 0; pin <= CS_LAST_WAKE_PIN; pin++)
    if (pins >> pin & 1 && !cs_check_pin(vm, pin, false)) return 0;
  wake_sources = (CsWakeSources){(uint64_t)(milliseconds * 1000), low_pins, high_pins};
  return reset_unless_too_soon(vm, CS_DEVICE_SLEEP, "The program has gone into deep sleep, which ends a run.\n");
}

int32_t cs_native_power_reset_reason(CsVm *vm) { return (int32_t)cs_device.config.reset_reason; }
int32_t cs_native_power_wake_pins(CsVm *vm) { return (int32_t)cs_device.config.wake_pins; }

void cs_native_sleep_memory_copy(CsVm *vm, CsHandle bytes, bool is_write) {
  uint32_t size = cs_typed_array_span(*bytes).size;
  CsSpan span;
  if (!cs_check_range(vm, "A size", size, 0, CS_SLEEP_MEMORY_SIZE) || !cs_span_to_write(vm, bytes, 0, size, &span))
    return;
  uint8_t *kept = cs_port_sleep_memory();
  memcpy(is_write ? kept : span.bytes, is_write ? span.bytes : kept, size);
}

int32_t cs_native_memory_figure(CsVm *vm, int32_t field) {
  enum { HEAP_SIZE, HEAP_USED, HEAP_LIVE, FIRST_OF_CHIP, LAST = 6 };
  if (!cs_check_range(vm, "A field", (uint32_t)field, 0, LAST)) return 0;
  if (field == HEAP_LIVE) {
    cs_collect(vm);
    cs_vm_charge(vm, cs_vm_heap_stats(vm).used / 16);
  }
  if (field < FIRST_OF_CHIP)
    return (int32_t)(field == HEAP_SIZE ? cs_vm_heap_stats(vm).size : cs_vm_heap_stats(vm).used);
  CsChipMemory chip;
  if (!cs_port_chip_memory(&chip)) return -1;
  uint32_t figures[] = {chip.internal_free, chip.internal_least_free, chip.internal_largest_block, chip.psram_free};
  return (int32_t)figures[field - FIRST_OF_CHIP];
}
