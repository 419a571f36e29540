// Pins with nothing wired to them. The simulator brings its own wiring (cli/simulator/hardware/).
#include "hardware.h"

#ifndef __wasm__
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

void cs_emulated_pin_changed(uint32_t pin, uint32_t function, bool high) {}
void cs_emulated_pwm_changed(uint32_t pin, uint32_t hertz, uint32_t duty, uint32_t steps) {}
void cs_emulated_leds_written(uint32_t pin, const uint8_t *bytes, uint32_t count, uint32_t bytes_each) {}
void cs_emulated_uart_written(const uint8_t *bytes, uint32_t size) {}

CsI2cResult cs_emulated_i2c_transfer(uint32_t sda, uint32_t address, const uint8_t *out, uint32_t out_size, uint8_t *in,
                                     uint32_t in_size) {
  return CS_I2C_NACK;
}

void cs_emulated_spi_transfer(uint32_t hertz, uint32_t mode, const uint8_t *out, uint8_t *in, uint32_t size) {
  if (in) memset(in, 0xff, size);
}
#endif
