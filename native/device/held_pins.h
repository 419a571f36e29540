// What the app uses each pin for. A function that gives false or -1 has thrown, unless it says otherwise.
#pragma once

#include "guest.h"
#include "port_pins.h"

typedef enum {
  CS_USE_NONE,
  CS_USE_INPUT,
  CS_USE_OUTPUT,
  CS_USE_ADC,
  CS_USE_PWM,
  CS_USE_LEDS,
  CS_USE_I2C,
  CS_USE_SPI,
  CS_USE_UART,
} CsPinUse;

// What a native that opens something gives.
enum { CS_OPENED, CS_NONE_LEFT, CS_OPEN_FAILED, CS_NO_TIMER_LEFT };

bool cs_check_pin(CsVm *vm, int32_t pin, bool drives);
// Checks that they are free and distinct. The first `driven` must be able to drive. Any from `required` on may be -1.
bool cs_check_free_pins(CsVm *vm, const int32_t *pins, uint32_t count, uint32_t driven, uint32_t required);
bool cs_check_range(CsVm *vm, const char *name, uint32_t value, uint32_t least, uint32_t most);

// The unit is the number of the bus, strip or channel, or else the pin's own.
void cs_hold_pins(const int32_t *pins, uint32_t count, CsPinUse use, uint32_t unit);
CsPinUse cs_use_of_pin(uint32_t pin);
int32_t cs_unit_of_pin(CsVm *vm, int32_t pin, CsPinUse use);
// Never throws. -1 if all `count` are in use.
int32_t cs_unused_unit(CsPinUse use, uint32_t count);
void cs_release_pin(uint32_t pin);

// Gives up the channel's share of its timer.
void cs_close_pwm(uint32_t channel);
