#include "natives.h"
#include "port_stand_ins.h"

__attribute__((weak)) bool cs_port_runs_stand_ins(void) { return false; }

bool cs_native_runs_stand_ins(CsVm *vm) {
  (void)vm;
  return cs_port_runs_stand_ins();
}
