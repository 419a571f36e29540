// UART 1. What is written arrives at once, and yet holds its place in the queue for as long as sending it would take.
#include <string.h>

#include "hardware.h"

static CsUartConfig config = {.rx = CS_NO_PIN};
static uint8_t input[CS_UART_QUEUE_SIZE];
static uint32_t input_size, errors, microseconds_per_byte;
static uint64_t sent_at;

bool cs_port_uart_open(const CsUartConfig *wanted) {
  config = *wanted;
  uint32_t bits = 1 + config.data_bits + (config.parity != 0) + config.stop_bits;
  microseconds_per_byte = (bits * 1000000 + config.baud_rate - 1) / config.baud_rate;
  input_size = errors = 0;
  sent_at = 0;
  cs_emulated_route_pin(config.tx, CS_PIN_UART);
  cs_emulated_route_pin(config.rx, CS_PIN_UART);
  return true;
}

void cs_port_uart_close(void) { config.rx = CS_NO_PIN; }

void cs_emulated_uart_send(const uint8_t *bytes, uint32_t size, uint32_t new_errors) {
  if (config.rx == CS_NO_PIN) return;
  errors |= new_errors;
  if (size > sizeof input - input_size) {
    size = sizeof input - input_size;
    errors |= CS_UART_OVERRUN;
  }
  memcpy(input + input_size, bytes, size);
  input_size += size;
  cs_device_uart_ready();
}

uint32_t cs_port_uart_read(uint8_t *bytes, uint32_t size) {
  if (size > input_size) size = input_size;
  memcpy(bytes, input, size);
  input_size -= size;
  memmove(input, input + size, input_size);
  return size;
}

uint32_t cs_port_uart_write(const uint8_t *bytes, uint32_t size) {
  uint64_t now = cs_port_microseconds();
  if (sent_at < now) sent_at = now;
  uint32_t unsent = ((uint32_t)(sent_at - now) + microseconds_per_byte - 1) / microseconds_per_byte;
  if (size > CS_UART_QUEUE_SIZE - unsent) size = CS_UART_QUEUE_SIZE - unsent;
  sent_at += size * microseconds_per_byte;
  if (size > 0 && config.tx != CS_NO_PIN) cs_emulated_uart_written(bytes, size);
  return size;
}

uint32_t cs_port_uart_available(void) { return input_size; }
bool cs_port_uart_is_sent(void) { return cs_port_microseconds() >= sent_at; }

uint32_t cs_port_uart_take_errors(void) {
  uint32_t taken = errors;
  errors = 0;
  return taken;
}
