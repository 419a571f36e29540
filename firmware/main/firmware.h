// What the files of this port offer each other.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "device.h"
#include "port_net.h"
#include "port_serial.h"

// --- Once each, at start-up

void cs_start_random(void);
void cs_start_nvs(void);
void cs_start_store(void);
void cs_start_files(void);
void cs_start_network(void);
void cs_start_pins(void);
void cs_start_edges(void);
void cs_start_console_uart(void);

// --- system.c

// False until SNTP has answered. A reboot and a deep sleep keep the time.
bool cs_is_clock_set(void);
// The last line on stderr outlasts the coming reset, and the second call then puts it in the log.
void cs_keep_last_line(void);
void cs_log_kept_line(void);

// --- power.c

void cs_read_reset_cause(CsDeviceConfig *config);
_Noreturn void cs_reset_chip(CsDeviceStatus status);
_Noreturn void cs_enter_download_mode(void);

// --- usb.c

CsLineStatus cs_usb_status(void);
uint32_t cs_usb_read(uint8_t *bytes, uint32_t size);
uint32_t cs_usb_write(const uint8_t *bytes, uint32_t size);
void cs_usb_leave_bus(void);

// --- uart.c

void cs_take_uart_events(void);

// --- services.c

void cs_start_mdns(const char *host_name);
void cs_start_sntp(void);

// --- tls.c

// Takes over a socket that is connecting. False if there is no memory.
bool cs_tls_wrap(uint32_t socket, const CsTlsOptions *options);
