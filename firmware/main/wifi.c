// Turns the calls of port_wifi.h into esp_wifi's, and its events into the port's.
#include <netinet/in.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "esp_mac.h"
#include "esp_netif.h"
#include "esp_wifi.h"
#include "events.h"
#include "firmware.h"
#include "freertos/FreeRTOS.h"
#include "freertos/queue.h"
#include "port_wifi.h"
#include "sockets.h"

#define QUEUE_SIZE 16
#define PORTAL_PORT 80
// esp_netif refuses a longer one.
#define LONGEST_HOST_NAME 32

_Static_assert(sizeof CONFIG_CHIPSCRIPT_WIFI_SSID - 1 <= CS_WIFI_SSID_SIZE, "An SSID has at most 32 bytes");
_Static_assert(sizeof CONFIG_CHIPSCRIPT_WIFI_PASSWORD - 1 <= CS_WIFI_PASSWORD_SIZE, "A password has at most 64 bytes");
_Static_assert(sizeof CONFIG_CHIPSCRIPT_HOST_NAME - 1 <= LONGEST_HOST_NAME, "A host name has at most 32 bytes");

typedef enum { ACCESS_POINT_UNWANTED, ACCESS_POINT_STARTING, ACCESS_POINT_REPORTED } AccessPointState;

static QueueHandle_t events;
static esp_netif_t *access_point;
static atomic_uint station_address;
// Configuring an access point restarts it, with events that the system program must not take for a loss.
static atomic_int access_point_state;

// The newest events tell the present state, so a full queue loses its oldest.
static bool report(uint32_t event) {
  uint32_t oldest;
  while (xQueueSend(events, &event, 0) != pdTRUE) xQueueReceive(events, &oldest, 0);
  cs_post(CS_POSTED_WIFI);
  return true;
}

static void on_wifi_event(void *context, esp_event_base_t base, int32_t id, void *data) {
  int starting = ACCESS_POINT_STARTING;
  switch (id) {
  case WIFI_EVENT_STA_START:
    report(CS_WIFI_STARTED);
    break;
  case WIFI_EVENT_STA_STOP:
    station_address = 0;
    report(CS_WIFI_STOPPED);
    break;
  case WIFI_EVENT_STA_CONNECTED:
    report(CS_WIFI_ASSOCIATED);
    break;
  case WIFI_EVENT_STA_DISCONNECTED:
    station_address = 0;
    report(CS_WIFI_DISCONNECTED | ((const wifi_event_sta_disconnected_t *)data)->reason << 8);
    break;
  case WIFI_EVENT_SCAN_DONE:
    report(CS_WIFI_SCANNED);
    break;
  case WIFI_EVENT_AP_START:
    if (atomic_compare_exchange_strong(&access_point_state, &starting, ACCESS_POINT_REPORTED))
      report(CS_WIFI_ACCESS_POINT_STARTED);
    break;
  case WIFI_EVENT_AP_STOP:
    if (access_point_state == ACCESS_POINT_UNWANTED) report(CS_WIFI_ACCESS_POINT_STOPPED);
    break;
  }
}

static void on_ip_event(void *context, esp_event_base_t base, int32_t id, void *data) {
  if (id == IP_EVENT_STA_GOT_IP) {
    station_address = ntohl(((const ip_event_got_ip_t *)data)->ip_info.ip.addr);
    report(CS_WIFI_GOT_ADDRESS);
  } else if (id == IP_EVENT_STA_LOST_IP && atomic_exchange(&station_address, 0) != 0) {
    // This one also comes two minutes after a disconnection, when it is no news.
    report(CS_WIFI_DISCONNECTED);
  }
}

// The system program listens before it starts the radio, so lwIP is up from the start.
void cs_start_network(void) {
  events = xQueueCreate(QUEUE_SIZE, sizeof(uint32_t));
  ESP_ERROR_CHECK(events ? esp_netif_init() : ESP_ERR_NO_MEM);
  ESP_ERROR_CHECK(esp_event_loop_create_default());
  cs_sockets_set_address(INADDR_ANY);

  char serial_name[sizeof "chipscript-123456"];
  snprintf(serial_name, sizeof serial_name, "chipscript-%06x", (unsigned)cs_port_wifi_serial());
  const char *name = CONFIG_CHIPSCRIPT_HOST_NAME[0] ? CONFIG_CHIPSCRIPT_HOST_NAME : serial_name;
  esp_netif_set_hostname(esp_netif_create_default_wifi_sta(), name);
  access_point = esp_netif_create_default_wifi_ap();
  ESP_ERROR_CHECK(esp_event_handler_register(WIFI_EVENT, ESP_EVENT_ANY_ID, on_wifi_event, NULL));
  ESP_ERROR_CHECK(esp_event_handler_register(IP_EVENT, ESP_EVENT_ANY_ID, on_ip_event, NULL));
  cs_start_mdns(name);
}

static bool init_radio(void) {
  wifi_init_config_t config = WIFI_INIT_CONFIG_DEFAULT();
  if (esp_wifi_init(&config) != ESP_OK) return false;
  if (esp_wifi_set_mode(WIFI_MODE_STA) != ESP_OK) {
    esp_wifi_deinit();
    return false;
  }
#if !CONFIG_CHIPSCRIPT_WIFI_POWER_SAVE
  esp_wifi_set_ps(WIFI_PS_NONE);
#endif
  return true;
}

static bool join(const CsWifiNetwork *network) {
  // Left to itself, the driver takes the first access point that it hears, and refuses WPA.
  wifi_config_t config = {.sta = {
                              .scan_method = WIFI_ALL_CHANNEL_SCAN,
                              .threshold.authmode = network->password_size ? WIFI_AUTH_WPA_PSK : WIFI_AUTH_OPEN,
                              .sae_pwe_h2e = WPA3_SAE_PWE_BOTH,
                          }};
  memcpy(config.sta.ssid, network->ssid, network->ssid_size);
  memcpy(config.sta.password, network->password, network->password_size);
  return esp_wifi_set_config(WIFI_IF_STA, &config) == ESP_OK && esp_wifi_connect() == ESP_OK;
}

static bool stop_access_point(void) {
  access_point_state = ACCESS_POINT_UNWANTED;
  return esp_wifi_set_mode(WIFI_MODE_STA) == ESP_OK;
}

static bool start_access_point(const CsWifiNetwork *network) {
  wifi_config_t config = {.ap = {
                              .ssid_len = network->ssid_size,
                              .channel = network->channel,
                              .authmode = network->password_size ? WIFI_AUTH_WPA2_PSK : WIFI_AUTH_OPEN,
                              .max_connection = network->max_clients,
                          }};
  memcpy(config.ap.ssid, network->ssid, network->ssid_size);
  memcpy(config.ap.password, network->password, network->password_size);
  access_point_state = ACCESS_POINT_STARTING;
  // An interface can be configured only once it is enabled.
  if (esp_wifi_set_mode(WIFI_MODE_APSTA) == ESP_OK && esp_wifi_set_config(WIFI_IF_AP, &config) == ESP_OK) return true;
  stop_access_point();
  return false;
}

bool cs_port_wifi_call(CsWifiCall call, const CsWifiNetwork *network) {
  switch (call) {
  case CS_WIFI_INIT:
    return init_radio() && report(CS_WIFI_INITED);
  case CS_WIFI_DEINIT:
    return esp_wifi_deinit() == ESP_OK && report(CS_WIFI_DEINITED);
  case CS_WIFI_START:
    return esp_wifi_start() == ESP_OK;
  case CS_WIFI_STOP:
    // The mode outlasts a stop, and would bring the access point back with the next start.
    stop_access_point();
    return esp_wifi_stop() == ESP_OK;
  case CS_WIFI_CONNECT:
    return join(network);
  case CS_WIFI_DISCONNECT:
    return esp_wifi_disconnect() == ESP_OK;
  case CS_WIFI_SCAN:
    esp_wifi_clear_ap_list();
    return esp_wifi_scan_start(NULL, false) == ESP_OK;
  case CS_WIFI_START_ACCESS_POINT:
    return start_access_point(network);
  case CS_WIFI_STOP_ACCESS_POINT:
    return stop_access_point();
  default:
    return false;
  }
}

uint32_t cs_port_wifi_next_event(void) {
  uint32_t event;
  if (xQueueReceive(events, &event, 0) != pdTRUE) return CS_WIFI_NO_EVENT;
  if (event == CS_WIFI_GOT_ADDRESS) cs_start_sntp();
  return event;
}

bool cs_port_wifi_next_network(CsWifiNetwork *network) {
  wifi_ap_record_t found;
  if (esp_wifi_scan_get_ap_record(&found) != ESP_OK) return false;
  *network = (CsWifiNetwork){
      .ssid_size = strnlen((const char *)found.ssid, CS_WIFI_SSID_SIZE),
      .channel = found.primary,
      .signal = found.rssi,
      .security = found.authmode,
  };
  memcpy(network->ssid, found.ssid, network->ssid_size);
  return true;
}

bool cs_port_wifi_factory_network(CsWifiNetwork *network) {
  *network = (CsWifiNetwork){
      .ssid_size = sizeof CONFIG_CHIPSCRIPT_WIFI_SSID - 1,
      .password_size = sizeof CONFIG_CHIPSCRIPT_WIFI_PASSWORD - 1,
      .ssid = CONFIG_CHIPSCRIPT_WIFI_SSID,
      .password = CONFIG_CHIPSCRIPT_WIFI_PASSWORD,
  };
  return network->ssid_size > 0;
}

uint32_t cs_port_wifi_address(void) { return station_address; }
uint32_t cs_port_wifi_portal_port(void) { return PORTAL_PORT; }

uint32_t cs_port_wifi_serial(void) {
  uint8_t mac[6] = {0};
  esp_read_mac(mac, ESP_MAC_WIFI_STA);
  return mac[3] << 16 | mac[4] << 8 | mac[5];
}

// By the leases and not by the subnet, which the station's network may share.
bool cs_port_wifi_is_client(uint32_t address) {
  wifi_sta_list_t clients;
  if (address == 0 || esp_wifi_ap_get_sta_list(&clients) != ESP_OK) return false;
  for (int i = 0; i < clients.num; i++) {
    esp_netif_pair_mac_ip_t lease = {0};
    memcpy(lease.mac, clients.sta[i].mac, sizeof lease.mac);
    if (esp_netif_dhcps_get_clients_by_mac(access_point, 1, &lease) == ESP_OK && ntohl(lease.ip.addr) == address)
      return true;
  }
  return false;
}
