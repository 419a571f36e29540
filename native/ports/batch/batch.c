#include "batch.h"

#include "embedded.h"
#include "hardware.h"
#include "serial.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

// Time passes a little at each look at the clock, so that a program which watches it gets on.
#define MICROSECONDS_PER_LOOK 5
// The start of 2026.
#define EPOCH_MILLISECONDS 1767225600000.0

static uint64_t now;
static uint32_t random_state;

bool cs_batch_read_job(CsJob *job, uint32_t capacity) {
  return cs_batch_input(job, sizeof *job) && job->bundle_size <= capacity &&
         cs_batch_input(job->bundle, job->bundle_size);
}

void cs_batch_start(const CsJob *job, void *heap) {
  now = 0;
  random_state = 1;
  CsDeviceConfig config = {.rom = cs_rom, .app_heap = heap, .app_heap_size = job->heap_size};
  cs_device_start_serial(&cs_emulated_default_usb, CS_LINE_USB);
  cs_device_run_bundle(&config, job->bundle, job->bundle_size);
}

int32_t cs_batch_finish(uint32_t slice_limit) {
  for (uint32_t slice = 0; slice < slice_limit; slice++) {
    if (cs_device_turn(0) != CS_DEVICE_RUNNING) return cs_device_exit_code();
    uint64_t idle = cs_device_idle_time();
    if (idle == CS_FOREVER) break;
    now += idle;
  }
  return CS_BATCH_STOPPED;
}

void cs_batch_report(CsReport kind, const void *bytes, uint32_t size) {
  uint32_t head = kind | size << 8;
  cs_batch_output(&head, sizeof head);
  cs_batch_output(bytes, size);
}

uint64_t cs_port_microseconds(void) { return now += MICROSECONDS_PER_LOOK; }
double cs_port_wall_clock(void) { return EPOCH_MILLISECONDS + (double)(cs_port_microseconds() / 1000); }

void cs_port_random(uint8_t *bytes, uint32_t size) {
  for (uint32_t i = 0; i < size; i++) {
    random_state = random_state * 1664525u + 1013904223u;
    bytes[i] = (uint8_t)(random_state >> 24);
  }
}

void cs_port_write(CsStream stream, const uint8_t *text, uint32_t size) {
  cs_batch_report((CsReport)stream, text, size);
}

// No socket opens, so the device never calls the others.
int32_t cs_port_tcp_listen(uint32_t socket, uint16_t port) { return CS_TCP_FAILED; }
int32_t cs_port_tcp_accept(uint32_t socket, uint32_t listener) { return CS_TCP_FAILED; }
int32_t cs_port_tcp_read(uint32_t socket, uint8_t *bytes, uint32_t size) { return CS_TCP_FAILED; }
int32_t cs_port_tcp_write(uint32_t socket, const uint8_t *bytes, uint32_t size) { return CS_TCP_FAILED; }
void cs_port_tcp_shutdown(uint32_t socket) {}
void cs_port_tcp_close(uint32_t socket) {}
void cs_port_tcp_watch(uint32_t socket, uint32_t interest) {}
uint32_t cs_port_tcp_peer(uint32_t socket) { return 0; }

// The flash has no bytes.
void cs_emulated_flash_changed(uint32_t offset, uint32_t size, bool is_erase) {}
void cs_emulated_power_cut(void) { __builtin_trap(); }
