#include "guest.h"
#include "host_natives.h"
#include "port_pins.h"

static bool check_pin(CsVm *vm, int32_t pin) {
  if (pin >= 0 && pin < CS_MAX_PINS && cs_port_pin_exists((uint32_t)pin)) return true;
  cs_throw_range_error(vm, "This board has no pin %d", (int)pin);
  return false;
}

void cs_release_pins(CsGuest *guest) {
  for (uint32_t pin = 0; guest->pins; pin++, guest->pins >>= 1)
    if (guest->pins & 1) cs_port_pin_mode(pin, CS_PIN_INPUT);
  guest->output_pins = 0;
}

void cs_native_gpio_mode(CsVm *vm, int32_t pin, int32_t mode) {
  if (!check_pin(vm, pin)) return;
  cs_port_pin_write((uint32_t)pin, false);
  if (mode < CS_PIN_INPUT || mode > CS_PIN_OUTPUT || !cs_port_pin_mode((uint32_t)pin, (CsPinMode)mode)) {
    cs_throw_range_error(vm, "Pin %d cannot be used in that mode", (int)pin);
    return;
  }
  CsGuest *guest = cs_guest_of(vm);
  uint64_t bit = 1ull << pin;
  guest->pins |= bit;
  guest->output_pins = mode == CS_PIN_OUTPUT ? guest->output_pins | bit : guest->output_pins & ~bit;
}

void cs_native_gpio_write(CsVm *vm, int32_t pin, bool high) {
  if (!check_pin(vm, pin)) return;
  if (cs_guest_of(vm)->output_pins >> pin & 1)
    cs_port_pin_write((uint32_t)pin, high);
  else
    cs_throw_error(vm, "Pin %d is not an output", (int)pin);
}

bool cs_native_gpio_read(CsVm *vm, int32_t pin) { return check_pin(vm, pin) && cs_port_pin_read((uint32_t)pin); }
