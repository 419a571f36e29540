// The UART of runtime/natives/app/peripherals.d.ts.
#include "arguments.h"
#include "held_pins.h"
#include "host_natives.h"
#include "port_buses.h"

static bool check_open(CsVm *vm) {
  if (cs_unused_unit(CS_USE_UART, 1) < 0) return true;
  cs_throw_error(vm, "The UART is not open");
  return false;
}

void cs_device_uart_ready(void) { cs_guest_notify(&cs_device.app, CS_EVENT_PINS); }

int32_t cs_native_uart_open(CsVm *vm, int32_t tx, int32_t rx, uint32_t baud_rate, uint32_t data_bits, uint32_t parity,
                            uint32_t stop_bits) {
  int32_t pins[] = {tx, rx};
  if (!cs_check_free_pins(vm, pins, 2, 1, rx == CS_NO_PIN) ||
      !cs_check_range(vm, "baudRate", baud_rate, 300, 5000000) || !cs_check_range(vm, "dataBits", data_bits, 5, 8) ||
      !cs_check_range(vm, "parity", parity, 0, 2) || !cs_check_range(vm, "stopBits", stop_bits, 1, 2))
    return CS_OPEN_FAILED;
  if (cs_unused_unit(CS_USE_UART, 1) < 0) return CS_NONE_LEFT;
  if (!cs_port_uart_open(&(CsUartConfig){tx, rx, baud_rate, data_bits, parity, stop_bits})) return CS_OPEN_FAILED;
  cs_hold_pins(pins, 2, CS_USE_UART, 0);
  return CS_OPENED;
}

int32_t cs_native_uart_read(CsVm *vm, CsHandle into, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!check_open(vm) || !cs_span_to_write(vm, into, start, end, &span) || span.size == 0) return 0;
  return (int32_t)cs_port_uart_read(span.bytes, span.size);
}

int32_t cs_native_uart_write(CsVm *vm, CsHandle from, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!check_open(vm) || !cs_span_to_read(vm, from, start, end, &span) || span.size == 0) return 0;
  return (int32_t)cs_port_uart_write(span.bytes, span.size);
}

int32_t cs_native_uart_available(CsVm *vm) { return check_open(vm) ? (int32_t)cs_port_uart_available() : 0; }
bool cs_native_uart_is_sent(CsVm *vm) { return check_open(vm) && cs_port_uart_is_sent(); }
int32_t cs_native_uart_take_errors(CsVm *vm) { return check_open(vm) ? (int32_t)cs_port_uart_take_errors() : 0; }
