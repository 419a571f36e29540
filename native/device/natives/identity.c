// runtime/natives/app/identity.d.ts.
#include "host_natives.h"
#include "port_wifi.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

int32_t cs_native_chip_serial(CsVm *vm) { return (int32_t)cs_port_wifi_serial(); }
