// The LED strips of runtime/natives/app/peripherals.d.ts.
#include "held_pins.h"
#include "host_natives.h"

#define MICROSECONDS_PER_BYTE 10

static uint32_t sizes[CS_LED_STRIPS];

int32_t cs_native_leds_open(CsVm *vm, int32_t pin, uint32_t count, uint32_t bytes_each) {
  if (!cs_check_free_pins(vm, &pin, 1, 1, 1) || !cs_check_range(vm, "A number of LEDs", count, 1, CS_MAX_LEDS) ||
      !cs_check_range(vm, "An LED's size", bytes_each, 3, 4))
    return CS_OPEN_FAILED;
  int32_t strip = cs_unused_unit(CS_USE_LEDS, CS_LED_STRIPS);
  if (strip < 0) return CS_NONE_LEFT;
  if (!cs_port_leds_open((uint32_t)strip, (uint32_t)pin, count, bytes_each)) return CS_OPEN_FAILED;
  sizes[strip] = count * bytes_each;
  cs_hold_pins(&pin, 1, CS_USE_LEDS, (uint32_t)strip);
  return CS_OPENED;
}

bool cs_native_leds_write(CsVm *vm, int32_t pin, CsHandle bytes) {
  int32_t strip = cs_unit_of_pin(vm, pin, CS_USE_LEDS);
  if (strip < 0) return false;
  CsSpan span = cs_typed_array_span(*bytes);
  if (!cs_check_range(vm, "The strip's size", span.size, sizes[strip], sizes[strip])) return false;
  cs_vm_charge(vm, span.size * MICROSECONDS_PER_BYTE);
  return cs_port_leds_write((uint32_t)strip, span.bytes);
}
