#include "port_stand_ins.h"

bool cs_port_runs_stand_ins(void) { return true; }
