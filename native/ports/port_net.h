// Outgoing connections, TLS, name lookups and UDP. These open the sockets of port.h, whose watch and close work on all
// of them, and whose read, write and shutdown work on a connection. Addresses are IPv4, first number in the top byte.
#pragma once

#include "port.h"

// These go on from CsTcpError.
typedef enum {
  CS_NET_REFUSED = -6,
  CS_NET_NOT_FOUND = -7,
  CS_NET_UNREACHABLE = -8,
  CS_NET_TLS_FAILED = -9,
  CS_NET_NO_TLS = -10,
} CsNetError;

#define CS_MAX_HOST_SIZE 253

// ASCII without a NUL, and only lent for the call.
typedef struct {
  const uint8_t *bytes;
  uint32_t size;
} CsNetText;

typedef struct {
  // What the certificate must be for: a name or an address.
  CsNetText server_name;
  // PEM, or empty. Without authorities, the platform's bundle is trusted.
  CsNetText authorities, certificate, key;
  uint32_t verify;
} CsTlsOptions;

// These three open `socket` and start their work, and give 0 or an error. `tls` is NULL for plain TCP.
int32_t cs_port_net_lookup(uint32_t socket, const uint8_t *host, uint32_t size);
int32_t cs_port_net_connect(uint32_t socket, uint32_t address, uint16_t port, const CsTlsOptions *tls);
int32_t cs_port_udp_open(uint32_t socket, uint16_t port);
// Gives 0 once such a socket or a listener is open, or CS_TCP_WOULD_BLOCK, or an error. Until then, watching it (a
// lookup for reading, the others for both) tells when to ask again. A lookup's answer is its cs_port_tcp_peer.
int32_t cs_port_net_progress(uint32_t socket);
// After CS_NET_TLS_FAILED: writes the reason in ASCII, and returns its size.
uint32_t cs_port_net_failure(uint32_t socket, uint8_t *text, uint32_t capacity);
uint32_t cs_port_net_local_port(uint32_t socket);

int32_t cs_port_udp_send(uint32_t socket, const uint8_t *bytes, uint32_t size, uint32_t address, uint16_t port);
// Gives the size of the next datagram, cut to `capacity`, or an error. `sender` becomes its address and its port.
int32_t cs_port_udp_receive(uint32_t socket, uint8_t *bytes, uint32_t capacity, uint32_t sender[2]);
