// What the libFuzzer targets share.
#pragma once

#include "batch.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Gives room for a bundle of that size.
uint8_t *fuzz_bundle(uint32_t size);
// Starts that bundle. Some inputs, chosen by their size, run under the moving collector.
void fuzz_start(uint32_t heap_size, size_t input_size);
// Makes the program's output visible from now on.
void fuzz_show_output(void);
