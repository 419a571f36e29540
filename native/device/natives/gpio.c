// runtime/natives/app/gpio.d.ts.
#include "held_pins.h"
#include "host_natives.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#define STARTS_HIGH 8

static uint64_t watched_since[CS_MAX_PINS], last_edge_at;

static bool is_digital(uint32_t pin) {
  return cs_use_of_pin(pin) == CS_USE_INPUT || cs_use_of_pin(pin) == CS_USE_OUTPUT;
}

void cs_native_gpio_mode(CsVm *vm, int32_t pin, int32_t mode_and_level) {
  uint32_t mode = (uint32_t)mode_and_level & ~(uint32_t)STARTS_HIGH;
  bool drives = mode >= CS_PIN_OUTPUT;
  if (!cs_check_range(vm, "A pin's mode", mode, 0, CS_PIN_OPEN_DRAIN) || !cs_check_pin(vm, pin, drives)) return;
  if (!is_digital((uint32_t)pin) && !cs_check_free_pins(vm, &pin, 1, 0, 1)) return;
  if (drives) cs_port_pin_write((uint32_t)pin, mode_and_level & STARTS_HIGH);
  if (cs_port_pin_mode((uint32_t)pin, (CsPinMode)mode))
    cs_hold_pins(&pin, 1, drives ? CS_USE_OUTPUT : CS_USE_INPUT, (uint32_t)pin);
  else
    cs_throw_error(vm, "Pin %d cannot be used in that mode", (int)pin);
}

void cs_native_gpio_write(CsVm *vm, int32_t pin, bool high) {
  if (cs_unit_of_pin(vm, pin, CS_USE_OUTPUT) >= 0) cs_port_pin_write((uint32_t)pin, high);
}

bool cs_native_gpio_read(CsVm *vm, int32_t pin) {
  return cs_check_pin(vm, pin, false) && cs_port_pin_read((uint32_t)pin);
}

void cs_native_pin_release(CsVm *vm, int32_t pin) {
  if (cs_check_pin(vm, pin, false)) cs_release_pin((uint32_t)pin);
}

void cs_native_gpio_watch(CsVm *vm, int32_t pin, bool is_watched) {
  if (!cs_check_pin(vm, pin, false)) return;
  watched_since[pin] = cs_port_microseconds();
  if (!is_digital((uint32_t)pin) || !cs_port_pin_watch((uint32_t)pin, is_watched))
    cs_throw_error(vm, "The edges of pin %d cannot be watched", (int)pin);
}

void cs_device_edges_ready(void) { cs_guest_notify(&cs_device.app, CS_EVENT_PINS); }

int32_t cs_native_gpio_next_edge(CsVm *vm) {
  for (CsEdge edge; cs_port_pin_next_edge(&edge);) {
    uint64_t now = cs_port_microseconds();
    last_edge_at = now - (uint32_t)((uint32_t)now - edge.microseconds);
    // The queue may still hold edges from an earlier watch.
    if (last_edge_at < watched_since[edge.pin]) continue;
    // The app may stop taking them at any point, to let its timers run.
    cs_device_edges_ready();
    return edge.pin | edge.high << 6 | edge.follows_loss << 7;
  }
  return -1;
}

int32_t cs_native_gpio_edge_age(CsVm *vm) {
  uint64_t age = cs_port_microseconds() - last_edge_at;
  return age > INT32_MAX ? INT32_MAX : (int32_t)age;
}
