// The rest of port_wifi.h is imported from cli/simulator/radio.ts.
#include "exports.h"
#include "port_wifi.h"

EXPORT(wifiReady) void wifi_ready(void) { cs_device_wifi_ready(); }
