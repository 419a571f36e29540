// I2C and SPI as the controller, and the UART that the console leaves free. The device has checked every number, and
// makes each pin CS_PIN_INPUT after a close. Buffers may be unaligned, in PSRAM or in flash, and last only for the
// call.
//
// A transfer returns when it is over. The device refuses one that would be on the wire for over CS_MAX_TRANSFER_MS.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CS_MAX_TRANSFER_MS 100u
#define CS_NO_PIN (-1)

// --- I2C

#define CS_I2C_BUSES 2
#define CS_I2C_MIN_HZ 10000u
#define CS_I2C_MAX_HZ 800000u
// How long a transfer may take beyond its time on the wire, while a part stretches the clock or holds a line.
#define CS_I2C_TIMEOUT_MS 100u

typedef enum { CS_I2C_OK, CS_I2C_NACK, CS_I2C_TIMEOUT, CS_I2C_FAILED } CsI2cResult;

// With the internal pull-ups on.
bool cs_port_i2c_open(uint32_t bus, uint32_t sda, uint32_t scl, uint32_t hertz);
// Writes, then reads after a repeated start. Either size may be 0, and with both 0 it only probes the 7-bit address.
// The bus is of use again after any result.
CsI2cResult cs_port_i2c_transfer(uint32_t bus, uint32_t address, const uint8_t *out, uint32_t out_size, uint8_t *in,
                                 uint32_t in_size);
void cs_port_i2c_close(uint32_t bus);

// --- SPI, most significant bit first. A chip select is an ordinary output, which the device drives.

#define CS_SPI_BUSES 2
#define CS_SPI_MIN_HZ 10000u
#define CS_SPI_MAX_HZ 40000000u

// `mosi` and `miso` may be CS_NO_PIN.
bool cs_port_spi_open(uint32_t bus, uint32_t sck, int32_t mosi, int32_t miso);
// Before the first transfer, and whenever either changes. The clock is at the idle level of `mode` (0 to 3) on return.
bool cs_port_spi_configure(uint32_t bus, uint32_t hertz, uint32_t mode);
// `size` bytes each way, and not 0. `in` may be NULL, or the same as `out`.
bool cs_port_spi_transfer(uint32_t bus, const uint8_t *out, uint8_t *in, uint32_t size);
void cs_port_spi_close(uint32_t bus);

// --- UART 1. Nothing here waits.

// For each direction, at least.
#define CS_UART_QUEUE_SIZE 1024u

typedef struct {
  // Either may be CS_NO_PIN.
  int32_t tx, rx;
  // 300 to 5,000,000; 5 to 8; 0 none, 1 odd or 2 even; 1 or 2.
  uint32_t baud_rate, data_bits, parity, stop_bits;
} CsUartConfig;

enum { CS_UART_OVERRUN = 1, CS_UART_FRAMING = 2, CS_UART_PARITY = 4, CS_UART_BREAK = 8 };

bool cs_port_uart_open(const CsUartConfig *config);
// Each gives the number of bytes moved, which may be 0. The device tries a write again by the clock.
uint32_t cs_port_uart_read(uint8_t *bytes, uint32_t size);
uint32_t cs_port_uart_write(const uint8_t *bytes, uint32_t size);
uint32_t cs_port_uart_available(void);
// Whether the last bit has left.
bool cs_port_uart_is_sent(void);
// What has gone wrong since the last call.
uint32_t cs_port_uart_take_errors(void);
// Drops what is queued.
void cs_port_uart_close(void);

// --- For the port to call

// Between turns, when bytes or an error have come.
void cs_device_uart_ready(void);
