// Static storage, as the VM needs on a 64-bit machine, with ASan watching both sides of the part in use.
#pragma once

#include <stdint.h>

#define GUARDED_CAPACITY (16u << 20)

// Each takes back what it gave before.
void *guarded_heap(uint32_t size);
void *guarded_code(uint32_t size);
