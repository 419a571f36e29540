// What the build compiles into a port's executable. The simulator loads the same things from files.
#pragma once

#include <stdint.h>

extern const uint32_t cs_rom[];
extern const uint32_t cs_system_unit[];
extern const uint32_t cs_system_unit_size;
