// The two serial lines: the USB CDC-ACM port and the console's UART. Nothing here waits.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum { CS_LINE_USB, CS_LINE_UART, CS_LINE_COUNT } CsLine;

// Parity and stop bits are numbered as in CDC's line coding.
typedef struct {
  // 0 without a host, and otherwise a number that is new each time one comes. A UART always has 1, with DTR and RTS.
  uint32_t attachment;
  // Counts the times that DTR has risen.
  uint32_t openings;
  bool dtr, rts;
  uint32_t baud_rate;
  uint8_t data_bits, parity, stop_bits;
  uint16_t wanted_count;
  // In bytes: waiting to be read, not yet sent, and free for writing.
  uint32_t available, unsent, room;
} CsLineStatus;

CsLineStatus cs_port_line_status(CsLine line);
// Each gives the number of bytes moved. What is not read holds the host back; what is unsent goes with the host.
uint32_t cs_port_line_read(CsLine line, uint8_t *bytes, uint32_t size);
uint32_t cs_port_line_write(CsLine line, const uint8_t *bytes, uint32_t size);

// A byte to count as it arrives, or -1.
void cs_port_usb_set_wanted(int32_t character);

// Espressif's driver sends at most 31 characters, and only ASCII.
#define CS_USB_STRING_SIZE 32

typedef struct {
  uint16_t numbers[3];
  char strings[4][CS_USB_STRING_SIZE];
} CsUsbDescriptors;

// Leaves the bus if it was on it, and joins it under these descriptors, which stay where they are.
void cs_port_usb_start(const CsUsbDescriptors *descriptors);

// --- For the port to call

// Before the device starts, with the board's facts: USB is up before any program runs, whatever that then does.
void cs_device_start_serial(const CsUsbDescriptors *descriptors, CsLine console);
// Between turns, after any change in a line's status.
void cs_device_line_changed(CsLine line);
