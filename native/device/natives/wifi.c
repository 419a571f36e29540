#include "arguments.h"
#include "guest.h"
#include "host_natives.h"
#include "port_wifi.h"

// Most of these natives have no use for their caller's VM.
#pragma GCC diagnostic ignored "-Wunused-parameter"

static CsWifiNetwork *network_in(CsVm *vm, CsHandle array) {
  CsSpan span;
  return cs_span_to_write(vm, array, 0, sizeof(CsWifiNetwork), &span) ? (CsWifiNetwork *)span.bytes : NULL;
}

void cs_device_wifi_ready(void) { cs_guest_notify(&cs_device.system, CS_EVENT_WIFI); }

bool cs_native_wifi_call(CsVm *vm, int32_t call, CsHandle array) {
  const CsWifiNetwork *network = network_in(vm, array);
  return network && (uint32_t)call < CS_WIFI_CALL_COUNT && network->ssid_size <= CS_WIFI_SSID_SIZE &&
         network->password_size <= CS_WIFI_PASSWORD_SIZE && cs_port_wifi_call((CsWifiCall)call, network);
}

bool cs_native_wifi_next_network(CsVm *vm, CsHandle into) {
  CsWifiNetwork *network = network_in(vm, into);
  return network && cs_port_wifi_next_network(network);
}

bool cs_native_wifi_factory_network(CsVm *vm, CsHandle into) {
  CsWifiNetwork *network = network_in(vm, into);
  return network && cs_port_wifi_factory_network(network);
}

int32_t cs_native_wifi_next_event(CsVm *vm) { return (int32_t)cs_port_wifi_next_event(); }
uint32_t cs_native_wifi_address(CsVm *vm) { return cs_port_wifi_address(); }
int32_t cs_native_wifi_serial(CsVm *vm) { return (int32_t)cs_port_wifi_serial(); }
int32_t cs_native_wifi_portal_port(CsVm *vm) { return (int32_t)cs_port_wifi_portal_port(); }
bool cs_native_wifi_is_client(CsVm *vm, uint32_t address) { return cs_port_wifi_is_client(address); }
