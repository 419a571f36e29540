#pragma once

#include <stdbool.h>

// Whether users' natives are served by their TypeScript stand-ins. A port that does not define this links their C.
bool cs_port_runs_stand_ins(void);
