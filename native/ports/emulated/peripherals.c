// PWM, LED strips, I2C, SPI and the memory that sleep keeps. They take no time, and pass on what they are given.
#include "hardware.h"
#include "port_power.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

// --- PWM

static struct {
  uint32_t hertz, bits;
} timers[CS_PWM_TIMERS];
static struct {
  uint32_t timer, pin;
} channels[CS_PWM_CHANNELS];

bool cs_port_pwm_timer(uint32_t timer, uint32_t hertz, uint32_t bits) {
  timers[timer].hertz = hertz;
  timers[timer].bits = bits;
  return true;
}

bool cs_port_pwm_open(uint32_t channel, uint32_t timer, uint32_t pin) {
  channels[channel].timer = timer;
  channels[channel].pin = pin;
  cs_emulated_route_pin((int32_t)pin, CS_PIN_PWM);
  return true;
}

void cs_port_pwm_write(uint32_t channel, uint32_t duty) {
  uint32_t timer = channels[channel].timer;
  cs_emulated_pwm_changed(channels[channel].pin, timers[timer].hertz, duty, 1u << timers[timer].bits);
}

void cs_port_pwm_close(uint32_t channel) {}

// --- LEDs

static struct {
  uint32_t pin, count, bytes_each;
} strips[CS_LED_STRIPS];

bool cs_port_leds_open(uint32_t strip, uint32_t pin, uint32_t count, uint32_t bytes_each) {
  strips[strip].pin = pin;
  strips[strip].count = count;
  strips[strip].bytes_each = bytes_each;
  cs_emulated_route_pin((int32_t)pin, CS_PIN_LEDS);
  return true;
}

bool cs_port_leds_write(uint32_t strip, const uint8_t *bytes) {
  cs_emulated_leds_written(strips[strip].pin, bytes, strips[strip].count, strips[strip].bytes_each);
  return true;
}

void cs_port_leds_close(uint32_t strip) {}

// --- I2C

static uint32_t sda_of_bus[CS_I2C_BUSES];

bool cs_port_i2c_open(uint32_t bus, uint32_t sda, uint32_t scl, uint32_t hertz) {
  sda_of_bus[bus] = sda;
  cs_emulated_route_pin((int32_t)sda, CS_PIN_I2C);
  cs_emulated_route_pin((int32_t)scl, CS_PIN_I2C);
  return true;
}

CsI2cResult cs_port_i2c_transfer(uint32_t bus, uint32_t address, const uint8_t *out, uint32_t out_size, uint8_t *in,
                                 uint32_t in_size) {
  return cs_emulated_i2c_transfer(sda_of_bus[bus], address, out, out_size, in, in_size);
}

void cs_port_i2c_close(uint32_t bus) {}

// --- SPI

static struct {
  uint32_t hertz, mode;
} spi_buses[CS_SPI_BUSES];

bool cs_port_spi_open(uint32_t bus, uint32_t sck, int32_t mosi, int32_t miso) {
  cs_emulated_route_pin((int32_t)sck, CS_PIN_SPI);
  cs_emulated_route_pin(mosi, CS_PIN_SPI);
  cs_emulated_route_pin(miso, CS_PIN_SPI);
  return true;
}

bool cs_port_spi_configure(uint32_t bus, uint32_t hertz, uint32_t mode) {
  spi_buses[bus].hertz = hertz;
  spi_buses[bus].mode = mode;
  return true;
}

bool cs_port_spi_transfer(uint32_t bus, const uint8_t *out, uint8_t *in, uint32_t size) {
  cs_emulated_spi_transfer(spi_buses[bus].hertz, spi_buses[bus].mode, out, in, size);
  return true;
}

void cs_port_spi_close(uint32_t bus) {}

// --- Power

uint8_t *cs_port_sleep_memory(void) {
  static uint8_t memory[CS_SLEEP_MEMORY_SIZE];
  return memory;
}

bool cs_port_chip_memory(CsChipMemory *memory) { return false; }
