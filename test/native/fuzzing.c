#include "fuzzing.h"

#include <stdio.h>

#include "guarded_memory.h"

static CsJob *job;
static bool shows_output;

bool cs_batch_input(void *bytes, uint32_t size) {
  (void)bytes;
  return size == 0;
}

void cs_batch_output(const void *bytes, uint32_t size) {
  if (shows_output) fwrite(bytes, 1, size, stderr);
}

void fuzz_show_output(void) { shows_output = true; }

uint8_t *fuzz_bundle(uint32_t size) {
  job = guarded_code(sizeof *job + size);
  job->bundle_size = size;
  return job->bundle;
}

void fuzz_start(uint32_t heap_size, size_t input_size) {
  job->heap_size = heap_size;
  cs_batch_start(job, guarded_heap(heap_size));
  if (cs_device_app_vm()) cs_vm_stress_collector(cs_device_app_vm(), input_size % 61 == 0);
}
