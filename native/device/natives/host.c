// runtime/natives/core/host.d.ts: output, clocks, randomness and events.
#include "arguments.h"
#include "guest.h"
#include "log.h"
#include "natives.h"

// About 285 years: a longer time-out has no end.
#define LONGEST_TIMEOUT_MS 9e12

int32_t cs_native_host_role(CsVm *vm) { return (int32_t)cs_guest_of(vm)->role; }

typedef struct {
  CsStream stream;
  bool is_logged;
} Destination;

static void write_piece(void *context, const uint8_t *bytes, uint32_t size) {
  const Destination *destination = context;
  if (destination->is_logged) cs_log_append(bytes, size);
  cs_port_write(destination->stream, bytes, size);
}

void cs_native_write_output(CsVm *vm, int32_t stream, CsHandle text) {
  CsRole role = cs_guest_of(vm)->role;
  // Stdout is the app's alone.
  Destination destination = {stream == CS_STDOUT && role != CS_ROLE_SYSTEM ? CS_STDOUT : CS_STDERR,
                             role != CS_ROLE_ALONE};
  cs_stream_utf8(cs_text(*text), write_piece, &destination);
  // At this price an app's time slice ends before it has filled the log, so a reader gets its turn in time.
  cs_vm_charge(vm, 2 * cs_text(*text).size);
}

void cs_native_exit_vm(CsVm *vm, int32_t code) {
  CsGuest *guest = cs_guest_of(vm);
  guest->state = CS_GUEST_EXITED;
  guest->exit_code = code;
  cs_vm_pause(vm);
}

double cs_native_uptime(CsVm *vm) { return (double)(cs_port_microseconds() - cs_guest_of(vm)->started_at) / 1000; }

double cs_native_wall_clock(CsVm *vm) {
  (void)vm;
  return cs_port_wall_clock();
}

void cs_native_fill_random(CsVm *vm, CsHandle array) {
  CsSpan span;
  if (!cs_span_to_write(vm, array, 0, cs_typed_array_span(*array).size, &span)) return;
  cs_port_random(span.bytes, span.size);
  cs_vm_charge(vm, span.size);
}

// xorshift64*, whose high bits are its good ones.
double cs_native_random_fraction(CsVm *vm) {
  uint64_t *state = &cs_guest_of(vm)->random_state;
  while (*state == 0) cs_port_random((uint8_t *)state, sizeof *state);
  *state ^= *state >> 12;
  *state ^= *state << 25;
  *state ^= *state >> 27;
  return (double)((*state * 0x2545f4914f6cdd1dull) >> 11) * 0x1p-53;
}

void cs_native_wait_for_event(CsVm *vm, double timeout_ms) {
  CsGuest *guest = cs_guest_of(vm);
  guest->state = CS_GUEST_WAITING;
  if (timeout_ms < 0 || timeout_ms > LONGEST_TIMEOUT_MS)
    guest->wake_at = CS_FOREVER;
  else if (timeout_ms > 0)
    guest->wake_at = cs_port_microseconds() + (uint64_t)(timeout_ms * 1000) + 1;
  else
    guest->wake_at = 0;
  cs_vm_pause(vm);
}

int32_t cs_native_next_event(CsVm *vm) {
  CsGuest *guest = cs_guest_of(vm);
  if (!guest->events) return 0;
  // In rotation, so that a busy source cannot starve another.
  uint32_t bit = guest->last_event_bit;
  do bit = (bit + 1) % 32;
  while (!(guest->events >> bit & 1));
  guest->last_event_bit = (uint8_t)bit;
  guest->events &= ~(1u << bit);
  return (int32_t)(bit < CS_FIRST_SOCKET_BIT ? bit : CS_EVENT_SOCKET | (bit - CS_FIRST_SOCKET_BIT) << 8);
}
