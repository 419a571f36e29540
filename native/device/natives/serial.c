// runtime/natives/system/line.d.ts and app/usb.d.ts: the console and the app share the serial lines.
#include <string.h>

#include "arguments.h"
#include "guest.h"
#include "host_natives.h"
#include "library/utf8.h"
#include "port_serial.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

enum { READABLE = 1, WRITABLE = 2 };

static CsUsbDescriptors descriptors;
static CsLine board_console, chosen_console;
static bool is_claimed;

// What the system program has last been told of its line, and is waiting for.
static struct {
  CsLine line;
  uint32_t openings, session, session_count, interest;
} console;

static void update_console(void) {
  CsLine line = is_claimed ? CS_LINE_UART : chosen_console;
  CsLineStatus status = cs_port_line_status(line);
  bool is_open = status.attachment != 0 && status.dtr;
  bool is_new =
      is_open != (console.session != 0) || (is_open && (line != console.line || status.openings != console.openings));
  if (is_new) console.session = is_open ? ++console.session_count : 0;
  console.line = line;
  console.openings = status.openings;

  uint32_t ready = (status.available > 0 ? READABLE : 0) | (is_open && status.room > 0 ? WRITABLE : 0);
  if (ready & console.interest)
    console.interest = 0;
  else if (!is_new)
    return;
  cs_guest_notify(&cs_device.system, CS_EVENT_LINE);
}

void cs_device_start_serial(const CsUsbDescriptors *board_descriptors, CsLine line) {
  descriptors = *board_descriptors;
  board_console = chosen_console = line;
  cs_port_usb_start(&descriptors);
  update_console();
}

void cs_device_line_changed(CsLine line) {
  if (line == CS_LINE_USB && is_claimed) cs_guest_notify(&cs_device.app, CS_EVENT_USB);
  update_console();
}

// Input that was meant for the app must not reach the console.
static void set_claimed(bool claimed) {
  if (claimed == is_claimed) return;
  is_claimed = claimed;
  cs_port_usb_set_wanted(-1);
  uint8_t discarded[64];
  if (!claimed)
    while (cs_port_line_read(CS_LINE_USB, discarded, sizeof discarded) > 0) continue;
}

void cs_release_usb(CsGuest *guest) {
  if (guest != &cs_device.app) return;
  set_claimed(false);
  chosen_console = board_console;
  update_console();
}

// --- The console

int32_t cs_native_line_session(CsVm *vm) { return (int32_t)(console.session & CS_INT_MAX); }
bool cs_native_line_is_open(CsVm *vm) { return console.session != 0; }

int32_t cs_native_line_read(CsVm *vm, CsHandle into, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!cs_span_to_write(vm, into, start, end, &span)) return 0;
  return (int32_t)cs_port_line_read(console.line, span.bytes, span.size);
}

int32_t cs_native_line_write(CsVm *vm, CsHandle from, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!cs_span_to_read(vm, from, start, end, &span) || console.session == 0) return 0;
  return (int32_t)cs_port_line_write(console.line, span.bytes, span.size);
}

void cs_native_line_watch(CsVm *vm, int32_t interest) {
  console.interest = (uint32_t)interest;
  update_console();
}

// --- The app's USB port

static bool check_claim(CsVm *vm) {
  if (!is_claimed) cs_throw_error(vm, "The USB port is not open");
  return is_claimed;
}

static bool check_field(CsVm *vm, int32_t field, size_t count) {
  if ((size_t)field >= count) cs_throw_range_error(vm, "There is no field %d", (int)field);
  return (size_t)field < count;
}

void cs_native_usb_claim(CsVm *vm, bool claimed) {
  set_claimed(claimed);
  update_console();
}

void cs_native_usb_set_console(CsVm *vm, bool on_usb) {
  chosen_console = on_usb ? CS_LINE_USB : CS_LINE_UART;
  update_console();
}

bool cs_native_usb_has_console(CsVm *vm) { return console.line == CS_LINE_USB; }

int32_t cs_native_usb_status(CsVm *vm, int32_t field) {
  CsLineStatus s = cs_port_line_status(CS_LINE_USB);
  uint32_t fields[] = {s.attachment, s.dtr,       s.rts,       s.baud_rate, s.data_bits,
                       s.parity,     s.stop_bits, s.available, s.unsent,    s.wanted_count};
  return check_field(vm, field, sizeof fields / sizeof *fields) ? (int32_t)fields[field] : 0;
}

int32_t cs_native_usb_read(CsVm *vm, CsHandle into, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!check_claim(vm) || !cs_span_to_write(vm, into, start, end, &span)) return 0;
  return (int32_t)cs_port_line_read(CS_LINE_USB, span.bytes, span.size);
}

int32_t cs_native_usb_write(CsVm *vm, CsHandle from, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!check_claim(vm) || !cs_span_to_read(vm, from, start, end, &span)) return 0;
  return (int32_t)cs_port_line_write(CS_LINE_USB, span.bytes, span.size);
}

void cs_native_usb_set_wanted(CsVm *vm, int32_t character) {
  if (check_claim(vm)) cs_port_usb_set_wanted(character < 0 ? -1 : character & 0xff);
}

int32_t cs_native_usb_number(CsVm *vm, int32_t field) {
  return check_field(vm, field, 3) ? descriptors.numbers[field] : 0;
}

CsValue cs_native_usb_string(CsVm *vm, int32_t field) {
  return check_field(vm, field, 4) ? cs_string_from_utf8(vm, descriptors.strings[field]) : CS_NONE;
}

void cs_native_usb_describe(CsVm *vm, uint32_t vendor, uint32_t product, uint32_t version, CsHandle manufacturer_name,
                            CsHandle product_name, CsHandle serial_number, CsHandle interface_name) {
  CsUsbDescriptors wanted = {.numbers = {(uint16_t)vendor, (uint16_t)product, (uint16_t)version}};
  CsValue strings[] = {*manufacturer_name, *product_name, *serial_number, *interface_name};
  for (size_t i = 0; i < sizeof strings / sizeof *strings; i++) {
    CsText text = cs_text(strings[i]);
    if (text.size >= CS_USB_STRING_SIZE || !cs_string_is_ascii(strings[i])) {
      cs_throw_range_error(vm, "A USB descriptor's text is at most %d ASCII characters, which %v is not",
                           CS_USB_STRING_SIZE - 1, strings[i]);
      return;
    }
    memcpy(wanted.strings[i], text.bytes, text.size);
  }
  if (memcmp(&wanted, &descriptors, sizeof wanted) == 0) return;
  descriptors = wanted;
  cs_port_usb_start(&descriptors);
  cs_device_line_changed(CS_LINE_USB);
}
