// All that the device asks of a platform. It calls these from one thread, and none of them may wait for the network.
// A port drives the device through device.h.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// --- Clocks, randomness and the console

// Never goes back.
uint64_t cs_port_microseconds(void);
// Whole milliseconds since 1970.
double cs_port_wall_clock(void);
// Fit for keys.
void cs_port_random(uint8_t *bytes, uint32_t size);

typedef enum { CS_STDOUT = 1, CS_STDERR = 2 } CsStream;

// `text` is whole UTF-8 characters.
void cs_port_write(CsStream stream, const uint8_t *text, uint32_t size);

// --- The module store's flash. The device has checked every range.

#define CS_FLASH_SECTOR_SIZE 4096u
#define CS_MAX_FLASH_SIZE (16u << 20)

typedef struct {
  // Mapped for reading, 4-aligned. A write or an erase shows here by the time that it returns.
  const uint8_t *bytes;
  uint32_t size;
} CsFlash;

CsFlash cs_port_flash(void);
// `bytes` are never in the mapped flash itself, which the chip cannot read while it writes.
bool cs_port_flash_write(uint32_t offset, const uint8_t *bytes, uint32_t size);
bool cs_port_flash_erase(uint32_t offset);

// --- TCP. The device numbers the sockets, from 0 to CS_MAX_SOCKETS - 1.

#define CS_MAX_SOCKETS 16

typedef enum {
  CS_TCP_WOULD_BLOCK = -1,
  CS_TCP_BROKEN = -2,
  CS_TCP_PORT_IN_USE = -3,
  CS_TCP_TOO_MANY = -4,
  CS_TCP_FAILED = -5,
} CsTcpError;

enum { CS_TCP_READABLE = 1, CS_TCP_WRITABLE = 2 };

// These two open `socket`, and give 0 or a CsTcpError.
int32_t cs_port_tcp_listen(uint32_t socket, uint16_t port);
int32_t cs_port_tcp_accept(uint32_t socket, uint32_t listener);
// These two give a number of bytes or a CsTcpError. `size` is not 0, and reading 0 bytes is the end of the input.
int32_t cs_port_tcp_read(uint32_t socket, uint8_t *bytes, uint32_t size);
int32_t cs_port_tcp_write(uint32_t socket, const uint8_t *bytes, uint32_t size);
void cs_port_tcp_shutdown(uint32_t socket);
void cs_port_tcp_close(uint32_t socket);
// Asks for one call of cs_device_socket_ready, between turns.
void cs_port_tcp_watch(uint32_t socket, uint32_t interest);
uint32_t cs_port_tcp_peer(uint32_t socket);
