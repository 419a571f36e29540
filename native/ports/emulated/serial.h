// The far end of the emulated serial lines, for a port to connect to something. All of it is for between turns.
#pragma once

#include "port_serial.h"

// The size of each queue, which is that of Espressif's USB driver.
#define CS_LINE_QUEUE_SIZE 512u

// For a port whose board does not say otherwise: the identifiers that Espressif's driver has by default.
extern const CsUsbDescriptors cs_emulated_default_usb;

// Each gives the number of bytes moved.
uint32_t cs_emulated_line_send(CsLine line, const uint8_t *bytes, uint32_t size);
uint32_t cs_emulated_line_peek(CsLine line, uint8_t *bytes, uint32_t size);
// Takes that many of the bytes that a peek gave.
void cs_emulated_line_consume(CsLine line, uint32_t size);

void cs_emulated_usb_plug(bool is_plugged);
void cs_emulated_usb_set_state(bool dtr, bool rts);
void cs_emulated_usb_set_coding(uint32_t baud_rate, uint32_t data_bits, uint32_t parity, uint32_t stop_bits);

// Counts the times that the device has joined the bus. A host that had it open must open it again.
uint32_t cs_emulated_usb_starts(void);
const CsUsbDescriptors *cs_emulated_usb_descriptors(void);
