// The TCP of port.h over BSD sockets: a PC's, and lwIP's on the chip.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Listeners bind to this IPv4 address, in host order. It is the loopback address until set.
void cs_sockets_set_address(uint32_t address);
// Listens on a port before the device asks to, and keeps it for when it does. Gives the port, which the system picks
// for 0, or a CsTcpError.
int32_t cs_sockets_reserve(uint16_t port);
// Makes the next wait end when that descriptor is ready too. `interest` is as for a socket.
void cs_sockets_wake_on(int descriptor, uint32_t interest);
// Sleeps until a watched socket is ready, and tells the device; or for `microseconds`, which may be CS_FOREVER.
void cs_sockets_wait(uint64_t microseconds);

// --- For a port's half of port_net.h

uint32_t cs_sockets_address(void);
// From errno, as a CsTcpError.
int32_t cs_sockets_last_error(void);
// Makes a new descriptor fit to be watched, and never block.
bool cs_sockets_prepare(int descriptor);
void cs_sockets_adopt(uint32_t socket, int descriptor, uint32_t peer);
int cs_sockets_descriptor(uint32_t socket);
bool cs_sockets_is_writable(uint32_t socket);
// cs_port_net_connect and cs_port_net_progress, without TLS and lookups.
int32_t cs_sockets_connect(uint32_t socket, uint32_t address, uint16_t port);
int32_t cs_sockets_progress(uint32_t socket);

// --- What a port can put between the device and a descriptor, such as TLS

#define CS_NO_DESCRIPTOR (-1)
#define CS_SOCKET_READY 4u

// The last four may be NULL.
typedef struct {
  int32_t (*progress)(uint32_t socket);
  // For the device's interest, what the descriptor must be: readable, writable or nothing. Or CS_SOCKET_READY, if there
  // is no need to wait.
  uint32_t (*needs)(uint32_t socket, uint32_t interest);
  int32_t (*read)(uint32_t socket, uint8_t *bytes, uint32_t size);
  int32_t (*write)(uint32_t socket, const uint8_t *bytes, uint32_t size);
  // These two come before the descriptor's own.
  void (*shutdown)(uint32_t socket);
  void (*close)(uint32_t socket);
} CsSocketLayer;

// It stays until the socket closes.
void cs_sockets_add_layer(uint32_t socket, const CsSocketLayer *layer);
const CsSocketLayer *cs_sockets_layer(uint32_t socket);
// Beneath the layer.
int32_t cs_sockets_read(uint32_t socket, uint8_t *bytes, uint32_t size);
int32_t cs_sockets_write(uint32_t socket, const uint8_t *bytes, uint32_t size);
