#include "serial.h"

#include <string.h>

typedef struct {
  uint32_t size;
  uint8_t bytes[CS_LINE_QUEUE_SIZE];
} Queue;

static struct {
  Queue incoming, outgoing;
} queues[CS_LINE_COUNT];

static const CsLineStatus uart = {.attachment = 1, .dtr = true, .rts = true, .baud_rate = 115200, .data_bits = 8};
static CsLineStatus usb = {.baud_rate = 115200, .data_bits = 8};
static uint32_t attachments, starts;
static int32_t wanted = -1;
static const CsUsbDescriptors *descriptors;

const CsUsbDescriptors cs_emulated_default_usb = {
    {0x303a, 0x4001, 0x0100}, {"Chipscript", "Simulated device", "000000000000", "Chipscript serial"}};

static uint32_t put(Queue *queue, const uint8_t *bytes, uint32_t size) {
  if (size > sizeof queue->bytes - queue->size) size = sizeof queue->bytes - queue->size;
  memcpy(queue->bytes + queue->size, bytes, size);
  queue->size += size;
  return size;
}

static uint32_t peek(const Queue *queue, uint8_t *bytes, uint32_t size) {
  if (size > queue->size) size = queue->size;
  memcpy(bytes, queue->bytes, size);
  return size;
}

static uint32_t drop(Queue *queue, uint32_t size) {
  queue->size -= size;
  memmove(queue->bytes, queue->bytes + size, queue->size);
  return size;
}

// What has come stays to be read.
static void detach(void) {
  usb.attachment = 0;
  usb.dtr = usb.rts = false;
  queues[CS_LINE_USB].outgoing.size = 0;
}

// --- The device's end

CsLineStatus cs_port_line_status(CsLine line) {
  CsLineStatus status = line == CS_LINE_USB ? usb : uart;
  status.available = queues[line].incoming.size;
  status.unsent = queues[line].outgoing.size;
  status.room = status.attachment ? CS_LINE_QUEUE_SIZE - status.unsent : 0;
  return status;
}

uint32_t cs_port_line_read(CsLine line, uint8_t *bytes, uint32_t size) {
  return drop(&queues[line].incoming, peek(&queues[line].incoming, bytes, size));
}

uint32_t cs_port_line_write(CsLine line, const uint8_t *bytes, uint32_t size) {
  return cs_port_line_status(line).attachment ? put(&queues[line].outgoing, bytes, size) : 0;
}

void cs_port_usb_set_wanted(int32_t character) { wanted = character; }

void cs_port_usb_start(const CsUsbDescriptors *new_descriptors) {
  descriptors = new_descriptors;
  starts++;
  detach();
}

// --- The host's end

uint32_t cs_emulated_line_send(CsLine line, const uint8_t *bytes, uint32_t size) {
  size = put(&queues[line].incoming, bytes, size);
  for (uint32_t i = 0; line == CS_LINE_USB && i < size; i++) usb.wanted_count += bytes[i] == wanted;
  if (size > 0) cs_device_line_changed(line);
  return size;
}

uint32_t cs_emulated_line_peek(CsLine line, uint8_t *bytes, uint32_t size) {
  return peek(&queues[line].outgoing, bytes, size);
}

void cs_emulated_line_consume(CsLine line, uint32_t size) {
  if (drop(&queues[line].outgoing, size) > 0) cs_device_line_changed(line);
}

void cs_emulated_usb_plug(bool is_plugged) {
  if (is_plugged == (usb.attachment != 0)) return;
  if (is_plugged)
    usb.attachment = ++attachments;
  else
    detach();
  cs_device_line_changed(CS_LINE_USB);
}

void cs_emulated_usb_set_state(bool dtr, bool rts) {
  if (!usb.attachment || (dtr == usb.dtr && rts == usb.rts)) return;
  usb.openings += dtr && !usb.dtr;
  usb.dtr = dtr;
  usb.rts = rts;
  cs_device_line_changed(CS_LINE_USB);
}

void cs_emulated_usb_set_coding(uint32_t baud_rate, uint32_t data_bits, uint32_t parity, uint32_t stop_bits) {
  if (baud_rate == usb.baud_rate && data_bits == usb.data_bits && parity == usb.parity && stop_bits == usb.stop_bits)
    return;
  usb.baud_rate = baud_rate;
  usb.data_bits = (uint8_t)data_bits;
  usb.parity = (uint8_t)parity;
  usb.stop_bits = (uint8_t)stop_bits;
  cs_device_line_changed(CS_LINE_USB);
}

uint32_t cs_emulated_usb_starts(void) { return starts; }
const CsUsbDescriptors *cs_emulated_usb_descriptors(void) { return descriptors; }
