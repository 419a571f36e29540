// There is no network here. No socket opens, so the device never calls the functions that take an open one.
#include "port_net.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

int32_t cs_port_net_lookup(uint32_t socket, const uint8_t *host, uint32_t size) { return CS_NET_UNREACHABLE; }
int32_t cs_port_net_connect(uint32_t socket, uint32_t address, uint16_t port, const CsTlsOptions *tls) {
  return CS_NET_UNREACHABLE;
}
int32_t cs_port_udp_open(uint32_t socket, uint16_t port) { return CS_NET_UNREACHABLE; }
int32_t cs_port_net_progress(uint32_t socket) { return CS_TCP_FAILED; }
uint32_t cs_port_net_failure(uint32_t socket, uint8_t *text, uint32_t capacity) { return 0; }
uint32_t cs_port_net_local_port(uint32_t socket) { return 0; }
int32_t cs_port_udp_send(uint32_t socket, const uint8_t *bytes, uint32_t size, uint32_t address, uint16_t port) {
  return CS_TCP_FAILED;
}
int32_t cs_port_udp_receive(uint32_t socket, uint8_t *bytes, uint32_t capacity, uint32_t sender[2]) {
  return CS_TCP_FAILED;
}
