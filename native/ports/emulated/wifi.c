// A radio that sees one network, answers at once and has no access point. The simulator brings its own, which can be
// scripted (cli/simulator/radio.ts).
#include "port_wifi.h"

#ifndef __wasm__
#include <string.h>

#define LOOPBACK_ADDRESS 0x7f000001u
#define QUEUE_SIZE 8u

enum { REASON_LEFT = 8, REASON_HANDSHAKE_TIMEOUT = 15, REASON_NOT_FOUND = 201, SECURITY_WPA2 = 3 };

static const CsWifiNetwork home = {8, 12, 6, -50, SECURITY_WPA2, 0, "sim-home", "sim-password"};

static uint32_t events[QUEUE_SIZE], first_event, event_count;
static bool has_result;

static bool post(uint32_t event) {
  if (event_count == QUEUE_SIZE) return false;
  events[(first_event + event_count++) % QUEUE_SIZE] = event;
  return true;
}

static bool join(const CsWifiNetwork *network) {
  if (network->ssid_size != home.ssid_size || memcmp(network->ssid, home.ssid, home.ssid_size) != 0)
    return post(CS_WIFI_DISCONNECTED | REASON_NOT_FOUND << 8);
  if (network->password_size != home.password_size || memcmp(network->password, home.password, home.password_size) != 0)
    return post(CS_WIFI_DISCONNECTED | REASON_HANDSHAKE_TIMEOUT << 8);
  return post(CS_WIFI_ASSOCIATED) && post(CS_WIFI_GOT_ADDRESS);
}

bool cs_port_wifi_call(CsWifiCall call, const CsWifiNetwork *network) {
  switch (call) {
  case CS_WIFI_INIT:
    return post(CS_WIFI_INITED);
  case CS_WIFI_DEINIT:
    return post(CS_WIFI_DEINITED);
  case CS_WIFI_START:
    return post(CS_WIFI_STARTED);
  case CS_WIFI_STOP:
    return post(CS_WIFI_STOPPED);
  case CS_WIFI_CONNECT:
    return join(network);
  case CS_WIFI_DISCONNECT:
    return post(CS_WIFI_DISCONNECTED | REASON_LEFT << 8);
  case CS_WIFI_SCAN:
    has_result = true;
    return post(CS_WIFI_SCANNED);
  default:
    return false;
  }
}

uint32_t cs_port_wifi_next_event(void) {
  if (event_count == 0) return CS_WIFI_NO_EVENT;
  event_count--;
  return events[first_event++ % QUEUE_SIZE];
}

bool cs_port_wifi_next_network(CsWifiNetwork *network) {
  if (!has_result) return false;
  has_result = false;
  *network = home;
  network->password_size = 0;
  return true;
}

bool cs_port_wifi_factory_network(CsWifiNetwork *network) {
  *network = home;
  return true;
}

uint32_t cs_port_wifi_address(void) { return LOOPBACK_ADDRESS; }
uint32_t cs_port_wifi_serial(void) { return 0; }
uint32_t cs_port_wifi_portal_port(void) { return 0; }

bool cs_port_wifi_is_client(uint32_t address) {
  (void)address;
  return false;
}
#endif
