// The radio, as ESP-IDF's esp_wifi has it. A call only starts something, and an event tells how it ended. All policy
// (time limits, retries, which network) is the system program's.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CS_WIFI_SSID_SIZE 32
#define CS_WIFI_PASSWORD_SIZE 64

// The numbers of these two enums are those of runtime/system/wifi/radio.ts.
typedef enum {
  CS_WIFI_INIT,
  CS_WIFI_DEINIT,
  CS_WIFI_START,
  CS_WIFI_STOP,
  CS_WIFI_CONNECT,
  CS_WIFI_DISCONNECT,
  CS_WIFI_SCAN,
  CS_WIFI_START_ACCESS_POINT,
  CS_WIFI_STOP_ACCESS_POINT,
  CS_WIFI_CALL_COUNT,
} CsWifiCall;

typedef enum {
  CS_WIFI_NO_EVENT,
  CS_WIFI_INITED,
  CS_WIFI_DEINITED,
  CS_WIFI_STARTED,
  CS_WIFI_STOPPED,
  CS_WIFI_GOT_ADDRESS,
  // With a wifi_err_reason_t from bit 8. Losing the address counts too, with reason 0.
  CS_WIFI_DISCONNECTED,
  CS_WIFI_SCANNED,
  CS_WIFI_ACCESS_POINT_STARTED,
  CS_WIFI_ACCESS_POINT_STOPPED,
  // Joined, and waiting for DHCP.
  CS_WIFI_ASSOCIATED,
} CsWifiEvent;

// Bytes only, since the system program fills and reads it as a Uint8Array.
typedef struct {
  uint8_t ssid_size, password_size, channel;
  // In a scan's result: dBm, and a wifi_auth_mode_t.
  int8_t signal;
  uint8_t security;
  // For the access point.
  uint8_t max_clients;
  uint8_t ssid[CS_WIFI_SSID_SIZE], password[CS_WIFI_PASSWORD_SIZE];
} CsWifiNetwork;

// False if the driver refuses. `network` is for CS_WIFI_CONNECT and CS_WIFI_START_ACCESS_POINT, with its sizes checked.
bool cs_port_wifi_call(CsWifiCall call, const CsWifiNetwork *network);
// Takes the oldest event. When there is a new one, the port calls cs_device_wifi_ready between turns.
uint32_t cs_port_wifi_next_event(void);
// Takes the next network of the last scan, strongest first. False when there are no more.
bool cs_port_wifi_next_network(CsWifiNetwork *network);
// The network that the firmware was built to know, if any.
bool cs_port_wifi_factory_network(CsWifiNetwork *network);
// The station's IPv4 address, with its first number in the top byte.
uint32_t cs_port_wifi_address(void);
// The last three bytes of the MAC address.
uint32_t cs_port_wifi_serial(void);
// Where the provisioning page is served: 80 on a chip.
uint32_t cs_port_wifi_portal_port(void);
// Whether a peer's address is that of a client of our own access point.
bool cs_port_wifi_is_client(uint32_t address);

// --- For the port to call

void cs_device_wifi_ready(void);
