#include "host_natives.h"

bool cs_native_extend_buffer(CsVm *vm, CsHandle view, uint32_t size) { return cs_buffer_extend(vm, view, size); }
