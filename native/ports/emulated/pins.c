// The ESP32-S2's pins: 0 to 21 and 26 to 46, of which the last is only an input.
#include "hardware.h"

#define BOOT_BUTTON_PIN 0

static struct {
  CsPinMode mode;
  CsDrive drive;
  bool is_set_high;
} pins[CS_MAX_PINS];

void cs_emulated_pin_drive(uint32_t pin, CsDrive drive) {
  if (pin < CS_MAX_PINS) pins[pin].drive = drive;
}

static uint64_t offered = 0x67fe0427ffff;

void cs_emulated_offer_pins(uint64_t mask) { offered = mask; }
bool cs_port_pin_exists(uint32_t pin) { return offered >> pin & 1; }

bool cs_port_pin_mode(uint32_t pin, CsPinMode mode) {
  if (pin == CS_INPUT_ONLY_PIN && mode == CS_PIN_OUTPUT) return false;
  if (mode != CS_PIN_OUTPUT) cs_port_pin_write(pin, false);
  pins[pin].mode = mode;
  return true;
}

void cs_port_pin_write(uint32_t pin, bool high) {
  if (pins[pin].is_set_high == high) return;
  pins[pin].is_set_high = high;
  cs_emulated_pin_changed(pin, high);
}

bool cs_port_pin_read(uint32_t pin) {
  if (pins[pin].mode == CS_PIN_OUTPUT) return pins[pin].is_set_high;
  return pins[pin].drive == CS_DRIVE_NONE ? pins[pin].mode == CS_PIN_PULL_UP : pins[pin].drive == CS_DRIVE_HIGH;
}

bool cs_port_boot_button_held(void) { return pins[BOOT_BUTTON_PIN].drive == CS_DRIVE_LOW; }
