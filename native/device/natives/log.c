#include "log.h"

#include "guest.h"
#include "host_natives.h"

static struct {
  uint64_t start, end, dropped_lines;
  bool is_watched;
  uint64_t watched_position;
  uint8_t bytes[CS_LOG_SIZE];
} ring;

static uint8_t *byte_at(uint64_t position) { return &ring.bytes[position % CS_LOG_SIZE]; }

static void drop_line(void) {
  while (ring.start < ring.end) {
    if (*byte_at(ring.start++) != '\n') continue;
    ring.dropped_lines++;
    return;
  }
}

static void tell_watcher(void) {
  if (!ring.is_watched || ring.end <= ring.watched_position) return;
  ring.is_watched = false;
  cs_guest_notify(&cs_device.system, CS_EVENT_LOG);
}

void cs_log_clear(void) {
  ring.start = ring.end = ring.dropped_lines = 0;
  ring.is_watched = false;
}

void cs_log_append(const uint8_t *text, uint32_t size) {
  while (ring.end + size - ring.start > CS_LOG_SIZE) drop_line();
  for (uint32_t i = 0; i < size; i++) *byte_at(ring.end++) = text[i];
  tell_watcher();
}

double cs_native_log_start(CsVm *vm) {
  (void)vm;
  return (double)ring.start;
}

double cs_native_log_dropped_lines(CsVm *vm) {
  (void)vm;
  return (double)ring.dropped_lines;
}

double cs_native_log_end(CsVm *vm) {
  (void)vm;
  return (double)ring.end;
}

int32_t cs_native_log_read(CsVm *vm, double position, CsHandle into) {
  (void)vm;
  if (!(position >= (double)ring.start && position <= (double)ring.end)) return -1;
  CsSpan span = cs_typed_array_span(*into);
  uint32_t count = 0;
  for (uint64_t next = (uint64_t)position; next < ring.end && count < span.size; next++)
    span.bytes[count++] = *byte_at(next);
  return (int32_t)count;
}

void cs_native_log_watch(CsVm *vm, double position) {
  (void)vm;
  ring.is_watched = true;
  ring.watched_position = position > (double)ring.end ? ring.end : position > 0 ? (uint64_t)position : 0;
  tell_watcher();
}
