// What cli/simulator/serial.ts calls.
#include "serial.h"

#include "exports.h"
#include "host_natives.h"

static uint8_t buffer[CS_LINE_QUEUE_SIZE];

EXPORT(lineBuffer) uint8_t *line_buffer(void) { return buffer; }
EXPORT(lineRoom) uint32_t line_room(CsLine line) { return CS_LINE_QUEUE_SIZE - cs_port_line_status(line).available; }
EXPORT(lineSend) void line_send(CsLine line, uint32_t size) { cs_emulated_line_send(line, buffer, size); }
EXPORT(linePeek) uint32_t line_peek(CsLine line) { return cs_emulated_line_peek(line, buffer, sizeof buffer); }
EXPORT(lineConsume) void line_consume(CsLine line, uint32_t size) { cs_emulated_line_consume(line, size); }

EXPORT(startSerial) void start_serial(const CsUsbDescriptors *descriptors, CsLine console) {
  cs_device_start_serial(descriptors, console);
}

EXPORT(consoleLine) CsLine console_line(void) { return cs_native_usb_has_console(NULL) ? CS_LINE_USB : CS_LINE_UART; }

EXPORT(usbStarts) uint32_t usb_starts(void) { return cs_emulated_usb_starts(); }
EXPORT(usbDescriptors) const CsUsbDescriptors *usb_descriptors(void) { return cs_emulated_usb_descriptors(); }
EXPORT(usbPlug) void usb_plug(bool is_plugged) { cs_emulated_usb_plug(is_plugged); }
EXPORT(usbSetState) void usb_set_state(bool dtr, bool rts) { cs_emulated_usb_set_state(dtr, rts); }

EXPORT(usbSetCoding) void usb_set_coding(uint32_t baud_rate, uint32_t data_bits, uint32_t parity, uint32_t stop_bits) {
  cs_emulated_usb_set_coding(baud_rate, data_bits, parity, stop_bits);
}
