// Runs a batch of bundles with the VM's stress hooks. test/support/stress.ts is its other side.
#include <stdio.h>
#include <string.h>

#include "batch.h"
#include "guarded_memory.h"

// The other bits of a job's options are the number of the allocation that is to fail, from 1, or 0.
#define OPTION_MOVING_COLLECTOR 1

bool cs_batch_input(void *bytes, uint32_t size) { return fread(bytes, 1, size, stdin) == size; }
void cs_batch_output(const void *bytes, uint32_t size) { fwrite(bytes, 1, size, stdout); }

// Collecting at every allocation takes time by the square of the heap, so it stops once this many bytes have moved.
#define MOVING_LIMIT (48u << 20)

static uint64_t bytes_moved;

// The linker sends the VM's calls of cs_compact here.
void __real_cs_compact(CsVm *vm);
void __wrap_cs_compact(CsVm *vm) {
  __real_cs_compact(vm);
  bytes_moved += cs_vm_heap_stats(vm).used;
  if (bytes_moved > MOVING_LIMIT) cs_vm_stress_collector(vm, false);
}

static void run(const CsJob *job) {
  bytes_moved = 0;
  cs_batch_start(job, guarded_heap(job->heap_size));
  CsVm *vm = cs_device_app_vm();
  uint32_t failing_allocation = job->options >> 1, allocations_before = vm ? cs_vm_allocation_count(vm) : 0;
  if (vm) cs_vm_stress_collector(vm, job->options & OPTION_MOVING_COLLECTOR);
  if (vm && failing_allocation > 0) cs_vm_fail_allocation(vm, failing_allocation - 1);
  int32_t exit_code = cs_batch_finish(job->slice_limit);
  uint32_t result[] = {(uint32_t)exit_code, vm ? cs_vm_allocation_count(vm) - allocations_before : 0};
  cs_batch_report(CS_REPORT_RESULT, result, sizeof result);
  fflush(stdout);
}

int main(void) {
  static _Alignas(8) uint8_t storage[GUARDED_CAPACITY];
  CsJob *job = (CsJob *)storage;
  while (cs_batch_read_job(job, sizeof storage - sizeof *job)) {
    uint32_t size = sizeof *job + job->bundle_size;
    run(memcpy(guarded_code(size), job, size));
  }
  return 0;
}
