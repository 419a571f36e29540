// The TCP of port.h over BSD sockets. It keeps to the calls that lwIP offers too, for the firmware's sake.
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
// cs_port_net_connect and cs_port_net_progress, without TLS and lookups.
int32_t cs_sockets_connect(uint32_t socket, uint32_t address, uint16_t port);
int32_t cs_sockets_progress(uint32_t socket);
