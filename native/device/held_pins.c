#include "held_pins.h"

#include "port_buses.h"

typedef struct {
  uint8_t use, unit;
} Holder;

static Holder holders[CS_MAX_PINS];

bool cs_check_pin(CsVm *vm, int32_t pin, bool drives) {
  if (pin < 0 || pin >= CS_MAX_PINS || !cs_port_pin_exists((uint32_t)pin))
    cs_throw_range_error(vm, "This device's board has no pin %d. Was the program built for another?", (int)pin);
  else if (drives && pin == CS_INPUT_ONLY_PIN)
    cs_throw_range_error(vm, "Pin %d cannot be an output", (int)pin);
  return !cs_has_thrown(vm);
}

bool cs_check_free_pins(CsVm *vm, const int32_t *pins, uint32_t count, uint32_t driven, uint32_t required) {
  for (uint32_t i = 0; i < count; i++) {
    if (i >= required && pins[i] == CS_NO_PIN) continue;
    if (!cs_check_pin(vm, pins[i], i < driven)) return false;
    bool is_taken = holders[pins[i]].use != CS_USE_NONE;
    for (uint32_t earlier = 0; earlier < i; earlier++) is_taken |= pins[earlier] == pins[i];
    if (!is_taken) continue;
    cs_throw_error(vm, "Pin %d is already in use", (int)pins[i]);
    return false;
  }
  return true;
}

bool cs_check_range(CsVm *vm, const char *name, uint32_t value, uint32_t least, uint32_t most) {
  if (value >= least && value <= most) return true;
  cs_throw_range_error(vm, "%s is from %d to %d, not %d", name, (int)least, (int)most, (int)value);
  return false;
}

void cs_hold_pins(const int32_t *pins, uint32_t count, CsPinUse use, uint32_t unit) {
  for (uint32_t i = 0; i < count; i++)
    if (pins[i] != CS_NO_PIN) holders[pins[i]] = (Holder){(uint8_t)use, (uint8_t)unit};
}

CsPinUse cs_use_of_pin(uint32_t pin) { return (CsPinUse)holders[pin].use; }

int32_t cs_unit_of_pin(CsVm *vm, int32_t pin, CsPinUse use) {
  if (pin >= 0 && pin < CS_MAX_PINS && holders[pin].use == use) return holders[pin].unit;
  cs_throw_error(vm, use == CS_USE_OUTPUT ? "Pin %d is not an output" : "Pin %d is not set up for that", (int)pin);
  return -1;
}

int32_t cs_unused_unit(CsPinUse use, uint32_t count) {
  uint32_t used = 0;
  for (uint32_t pin = 0; pin < CS_MAX_PINS; pin++)
    if (holders[pin].use == use) used |= 1u << holders[pin].unit;
  for (uint32_t unit = 0; unit < count; unit++)
    if (!(used >> unit & 1)) return (int32_t)unit;
  return -1;
}

static void close_unit(Holder holder) {
  switch ((CsPinUse)holder.use) {
  case CS_USE_INPUT:
  case CS_USE_OUTPUT:
    cs_port_pin_watch(holder.unit, false);
    break;
  case CS_USE_PWM:
    cs_close_pwm(holder.unit);
    break;
  case CS_USE_LEDS:
    cs_port_leds_close(holder.unit);
    break;
  case CS_USE_I2C:
    cs_port_i2c_close(holder.unit);
    break;
  case CS_USE_SPI:
    cs_port_spi_close(holder.unit);
    break;
  case CS_USE_UART:
    cs_port_uart_close();
    break;
  case CS_USE_NONE:
  case CS_USE_ADC:
    break;
  }
}

void cs_release_pin(uint32_t pin) {
  Holder holder = holders[pin];
  if (holder.use == CS_USE_NONE) return;
  close_unit(holder);
  for (uint32_t other = 0; other < CS_MAX_PINS; other++) {
    if (holders[other].use != holder.use || holders[other].unit != holder.unit) continue;
    holders[other].use = CS_USE_NONE;
    cs_port_pin_mode(other, CS_PIN_INPUT);
  }
}

void cs_release_pins(CsGuest *guest) {
  if (guest != &cs_device.app) return;
  for (uint32_t pin = 0; pin < CS_MAX_PINS; pin++) cs_release_pin(pin);
  // Or the port would go on telling of them.
  for (CsEdge edge; cs_port_pin_next_edge(&edge);) continue;
}
