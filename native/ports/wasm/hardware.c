// What cli/simulator/hardware/ calls.
#include "hardware.h"

#include "exports.h"
#include "port_power.h"

static uint8_t buffer[CS_UART_QUEUE_SIZE];

EXPORT(offerPins) void offer_pins(uint64_t mask) { cs_emulated_offer_pins(mask); }
EXPORT(drivePin) void drive_pin(uint32_t pin, CsDrive drive) { cs_emulated_pin_drive(pin, drive); }
EXPORT(setMillivolts) void set_millivolts(uint32_t pin, int32_t level) { cs_emulated_pin_millivolts(pin, level); }
EXPORT(uartBuffer) uint8_t *uart_buffer(void) { return buffer; }
EXPORT(uartSend) void uart_send(uint32_t size, uint32_t errors) { cs_emulated_uart_send(buffer, size, errors); }
EXPORT(sleepMemory) uint8_t *sleep_memory(void) { return cs_port_sleep_memory(); }
EXPORT(wakeSources) const CsWakeSources *wake_sources(void) { return cs_device_wake_sources(); }
