// The rest of port_wifi.h is imported from cli/simulator/radio.ts.
#include "port_wifi.h"

__attribute__((export_name("wifiReady"))) void wifi_ready(void) { cs_device_wifi_ready(); }
