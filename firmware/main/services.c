// What the chip does on a network by itself: it answers to NAME.local, and sets its clock.
#include "esp_netif_sntp.h"
#include "firmware.h"
#include "mdns.h"
#include "sdkconfig.h"

// The component follows the interfaces as they come and go. A device without it can still be reached by its address.
void cs_start_mdns(const char *host_name) {
  if (mdns_init() == ESP_OK && mdns_hostname_set(host_name) == ESP_OK)
    mdns_service_add(NULL, "_chipscript", "_tcp", CONFIG_CHIPSCRIPT_SERVER_PORT, NULL, 0);
}

// On each new connection, since the client waits ever longer after a failure.
void cs_start_sntp(void) {
  static bool is_set_up;
  if (!CONFIG_CHIPSCRIPT_SNTP_SERVER[0]) return;
  esp_sntp_config_t config = ESP_NETIF_SNTP_DEFAULT_CONFIG(CONFIG_CHIPSCRIPT_SNTP_SERVER);
  config.wait_for_sync = false;
  if (is_set_up)
    esp_netif_sntp_start();
  else
    is_set_up = esp_netif_sntp_init(&config) == ESP_OK;
}
