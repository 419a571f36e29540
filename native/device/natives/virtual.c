// runtime/natives/app/virtual.d.ts.
#include "host_natives.h"
#include "port_pins.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

bool cs_native_has_virtual_hardware(CsVm *vm) { return cs_port_virtual_hardware() != NULL; }

void cs_native_virtual_drive(CsVm *vm, uint32_t pin, uint32_t drive) {
  const CsVirtualHardware *hardware = cs_port_virtual_hardware();
  if (hardware && drive <= CS_DRIVE_HIGH) hardware->drive(pin, (CsDrive)drive);
}

void cs_native_virtual_millivolts(CsVm *vm, uint32_t pin, int32_t millivolts) {
  const CsVirtualHardware *hardware = cs_port_virtual_hardware();
  if (hardware) hardware->set_millivolts(pin, millivolts);
}

void cs_native_virtual_uart_send(CsVm *vm, CsHandle bytes, uint32_t errors) {
  const CsVirtualHardware *hardware = cs_port_virtual_hardware();
  CsSpan span = cs_typed_array_span(*bytes);
  if (hardware) hardware->send_to_uart(span.bytes, span.size, errors);
}
