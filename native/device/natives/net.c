#include <string.h>

#include "arguments.h"
#include "held_sockets.h"
#include "host_natives.h"
#include "port_net.h"

static bool take_text(CsVm *vm, CsHandle string, uint32_t greatest_size, CsNetText *out) {
  CsText text = cs_text(*string);
  *out = (CsNetText){text.bytes, text.size};
  if (cs_string_is_ascii(*string) && text.size <= greatest_size && !memchr(text.bytes, 0, text.size)) return true;
  return cs_throw_type_error(vm, "A host name, a certificate or a key is ASCII text of at most %d characters",
                             (int)greatest_size);
}

int32_t cs_native_net_lookup(CsVm *vm, CsHandle host) {
  CsNetText name;
  if (!take_text(vm, host, CS_MAX_HOST_SIZE, &name)) return 0;
  CsGuest *guest = cs_guest_of(vm);
  int32_t socket = cs_unused_socket(guest);
  return socket < 0 ? socket
                    : cs_keep_if_opened(guest, socket, cs_port_net_lookup((uint32_t)socket, name.bytes, name.size));
}

static int32_t connect_to(CsVm *vm, uint32_t address, uint32_t port, const CsTlsOptions *tls) {
  if (!cs_check_port(vm, port)) return 0;
  CsGuest *guest = cs_guest_of(vm);
  int32_t socket = cs_unused_socket(guest);
  if (socket < 0) return socket;
  return cs_keep_if_opened(guest, socket, cs_port_net_connect((uint32_t)socket, address, (uint16_t)port, tls));
}

int32_t cs_native_net_connect(CsVm *vm, uint32_t address, uint32_t port) { return connect_to(vm, address, port, NULL); }

int32_t cs_native_net_connect_tls(CsVm *vm, uint32_t address, uint32_t port, CsHandle server_name, CsHandle authorities,
                                  CsHandle certificate, CsHandle key, bool verify) {
  const uint32_t greatest_pem_size = 16384;
  CsTlsOptions tls = {.verify = verify};
  bool is_valid = take_text(vm, server_name, CS_MAX_HOST_SIZE, &tls.server_name) &&
                  take_text(vm, authorities, greatest_pem_size, &tls.authorities) &&
                  take_text(vm, certificate, greatest_pem_size, &tls.certificate) &&
                  take_text(vm, key, greatest_pem_size, &tls.key);
  return is_valid ? connect_to(vm, address, port, &tls) : 0;
}

int32_t cs_native_udp_open(CsVm *vm, uint32_t port) {
  if (!cs_check_port(vm, port)) return 0;
  CsGuest *guest = cs_guest_of(vm);
  int32_t socket = cs_unused_socket(guest);
  return socket < 0 ? socket : cs_keep_if_opened(guest, socket, cs_port_udp_open((uint32_t)socket, (uint16_t)port));
}

int32_t cs_native_net_progress(CsVm *vm, int32_t socket) {
  return cs_check_socket(vm, socket) ? cs_port_net_progress((uint32_t)socket) : 0;
}

CsValue cs_native_net_failure(CsVm *vm, int32_t socket) {
  if (!cs_check_socket(vm, socket)) return CS_NONE;
  uint8_t text[160];
  uint32_t size = cs_port_net_failure((uint32_t)socket, text, sizeof text);
  // The reason may quote a certificate, which anyone can write.
  for (uint32_t i = 0; i < size; i++)
    if (text[i] < ' ' || text[i] > '~') text[i] = '?';
  return cs_string_new(vm, text, size);
}

int32_t cs_native_net_local_port(CsVm *vm, int32_t socket) {
  return cs_check_socket(vm, socket) ? (int32_t)cs_port_net_local_port((uint32_t)socket) : 0;
}

int32_t cs_native_udp_send(CsVm *vm, int32_t socket, CsHandle from, uint32_t address, uint32_t port) {
  if (!cs_check_socket(vm, socket) || !cs_check_port(vm, port)) return 0;
  CsSpan span = cs_typed_array_span(*from);
  return cs_port_udp_send((uint32_t)socket, span.bytes, span.size, address, (uint16_t)port);
}

int32_t cs_native_udp_receive(CsVm *vm, int32_t socket, CsHandle into, CsHandle sender) {
  uint32_t from[2] = {0, 0};
  CsSpan span, sender_span;
  if (!cs_check_socket(vm, socket) || !cs_span_to_write(vm, into, 0, cs_typed_array_span(*into).size, &span) ||
      !cs_span_to_write(vm, sender, 0, sizeof from, &sender_span))
    return 0;
  int32_t size = cs_port_udp_receive((uint32_t)socket, span.bytes, span.size, from);
  memcpy(sender_span.bytes, from, sizeof from);
  return size;
}

int32_t cs_native_net_heap_size(CsVm *vm) {
  (void)vm;
  return (int32_t)cs_device.config.app_heap_size;
}
