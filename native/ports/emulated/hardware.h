// The flash, the pins and the buses, for the ports that have none.
#pragma once

#include "port.h"
#include "port_buses.h"
#include "port_pins.h"

// The flash has no bytes until it is given some.
void cs_emulated_flash_attach(uint8_t *bytes, uint32_t size);
// Lets `operations` more writes and erases complete, and cuts the power when `fraction` of the next one is done.
void cs_emulated_flash_plan_cut(uint32_t operations, double fraction);

// The board's pins, one bit each. Until this is called they are all that any board can offer.
void cs_emulated_offer_pins(uint64_t mask);

// Those of CsVirtualHardware. The boot button drives pin 0 low.
void cs_emulated_pin_drive(uint32_t pin, CsDrive drive);
void cs_emulated_pin_millivolts(uint32_t pin, int32_t millivolts);
void cs_emulated_uart_send(const uint8_t *bytes, uint32_t size, uint32_t errors);

// A pin's function is a CsPinMode, or one of these.
enum { CS_PIN_ANALOG = CS_PIN_OPEN_DRAIN + 1, CS_PIN_PWM, CS_PIN_LEDS, CS_PIN_I2C, CS_PIN_SPI, CS_PIN_UART };

// For the emulated peripherals. `pin` may be CS_NO_PIN.
void cs_emulated_route_pin(int32_t pin, uint32_t function);

// --- For the port to define

// Called once for each write and erase, even one that was cut short.
void cs_emulated_flash_changed(uint32_t offset, uint32_t size, bool is_erase);
_Noreturn void cs_emulated_power_cut(void);

// --- What is wired to the pins: cli/simulator/hardware/ in the simulator, and otherwise unwired.c

void cs_emulated_pin_changed(uint32_t pin, uint32_t function, bool high);
void cs_emulated_pwm_changed(uint32_t pin, uint32_t hertz, uint32_t duty, uint32_t steps);
void cs_emulated_leds_written(uint32_t pin, const uint8_t *bytes, uint32_t count, uint32_t bytes_each);
CsI2cResult cs_emulated_i2c_transfer(uint32_t sda, uint32_t address, const uint8_t *out, uint32_t out_size, uint8_t *in,
                                     uint32_t in_size);
void cs_emulated_spi_transfer(uint32_t hertz, uint32_t mode, const uint8_t *out, uint8_t *in, uint32_t size);
void cs_emulated_uart_written(const uint8_t *bytes, uint32_t size);
