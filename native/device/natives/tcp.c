#include "arguments.h"
#include "held_sockets.h"
#include "host_natives.h"

// The system program has the numbers below this and the app the rest, so neither can use up the other's.
#define FIRST_APP_SOCKET 10u

static bool holds(const CsGuest *guest, uint32_t socket) {
  return socket < CS_MAX_SOCKETS && guest->sockets >> socket & 1;
}

bool cs_check_socket(CsVm *vm, int32_t socket) {
  if (holds(cs_guest_of(vm), (uint32_t)socket)) return true;
  cs_throw_error(vm, "Socket %d is not open", (int)socket);
  return false;
}

bool cs_check_port(CsVm *vm, uint32_t port) {
  return port <= UINT16_MAX || cs_throw_range_error(vm, "A port is a number from 0 to 65535, not %d", (int)port);
}

int32_t cs_unused_socket(const CsGuest *guest) {
  bool is_system = guest->role == CS_ROLE_SYSTEM;
  uint32_t end = is_system ? FIRST_APP_SOCKET : CS_MAX_SOCKETS;
  for (uint32_t socket = is_system ? 0 : FIRST_APP_SOCKET; socket < end; socket++)
    if (!holds(guest, socket)) return (int32_t)socket;
  return CS_TCP_TOO_MANY;
}

int32_t cs_keep_if_opened(CsGuest *guest, int32_t socket, int32_t error) {
  if (error) return error;
  guest->sockets |= 1u << socket;
  return socket;
}

static void forget_event(CsGuest *guest, uint32_t socket) { guest->events &= ~(1u << (CS_FIRST_SOCKET_BIT + socket)); }

static void close_socket(CsGuest *guest, uint32_t socket) {
  cs_port_tcp_close(socket);
  guest->sockets &= ~(1u << socket);
  forget_event(guest, socket);
}

void cs_release_sockets(CsGuest *guest) {
  for (uint32_t socket = 0; socket < CS_MAX_SOCKETS; socket++)
    if (holds(guest, socket)) close_socket(guest, socket);
}

void cs_device_socket_ready(uint32_t socket) {
  CsGuest *guest = socket < FIRST_APP_SOCKET ? &cs_device.system : &cs_device.app;
  if (holds(guest, socket)) cs_guest_notify(guest, CS_FIRST_SOCKET_BIT + socket);
}

int32_t cs_native_tcp_listen(CsVm *vm, int32_t port) {
  if (!cs_check_port(vm, (uint32_t)port)) return 0;
  CsGuest *guest = cs_guest_of(vm);
  int32_t socket = cs_unused_socket(guest);
  return socket < 0 ? socket : cs_keep_if_opened(guest, socket, cs_port_tcp_listen((uint32_t)socket, (uint16_t)port));
}

int32_t cs_native_tcp_accept(CsVm *vm, int32_t listener) {
  if (!cs_check_socket(vm, listener)) return 0;
  CsGuest *guest = cs_guest_of(vm);
  int32_t socket = cs_unused_socket(guest);
  return socket < 0 ? socket
                    : cs_keep_if_opened(guest, socket, cs_port_tcp_accept((uint32_t)socket, (uint32_t)listener));
}

int32_t cs_native_tcp_read(CsVm *vm, int32_t socket, CsHandle into, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!cs_check_socket(vm, socket) || !cs_span_to_write(vm, into, start, end, &span)) return 0;
  return span.size == 0 ? CS_TCP_WOULD_BLOCK : cs_port_tcp_read((uint32_t)socket, span.bytes, span.size);
}

int32_t cs_native_tcp_write(CsVm *vm, int32_t socket, CsHandle from, uint32_t start, uint32_t end) {
  CsSpan span;
  if (!cs_check_socket(vm, socket) || !cs_span_to_read(vm, from, start, end, &span)) return 0;
  return span.size == 0 ? 0 : cs_port_tcp_write((uint32_t)socket, span.bytes, span.size);
}

void cs_native_tcp_shutdown(CsVm *vm, int32_t socket) {
  if (cs_check_socket(vm, socket)) cs_port_tcp_shutdown((uint32_t)socket);
}

void cs_native_tcp_close(CsVm *vm, int32_t socket) {
  if (cs_check_socket(vm, socket)) close_socket(cs_guest_of(vm), (uint32_t)socket);
}

void cs_native_tcp_watch(CsVm *vm, int32_t socket, int32_t interest) {
  if (!cs_check_socket(vm, socket)) return;
  forget_event(cs_guest_of(vm), (uint32_t)socket);
  cs_port_tcp_watch((uint32_t)socket, (uint32_t)interest & (CS_TCP_READABLE | CS_TCP_WRITABLE));
}

uint32_t cs_native_tcp_peer(CsVm *vm, int32_t socket) {
  return cs_check_socket(vm, socket) ? cs_port_tcp_peer((uint32_t)socket) : 0;
}
