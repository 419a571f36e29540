// All that a project's own C needs from Chipscript. docs/natives.md describes it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Makes the native that is running throw an Error once it has returned, and drops its result. The first 127 bytes of
// the message are copied.
void chipscript_throw(const char *message);

#ifdef __cplusplus
}
#endif
