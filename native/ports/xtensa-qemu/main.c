// Runs a batch of bundles as Xtensa code under QEMU, and counts what each costs.
#include <string.h>

#include "batch.h"
#include "machine.h"

#define MAX_HEAP_SIZE (16u << 20)
#define MAX_BUNDLE_SIZE (4u << 20)
#define OPTION_PROFILE 1

static _Alignas(8) uint8_t heap[MAX_HEAP_SIZE];
static struct {
  int32_t exit_code;
  uint32_t ticks, collections, collector_ticks, longest_pause_ticks, stack_size;
} result;

bool cs_batch_input(void *bytes, uint32_t size) { return machine_read(0, bytes, size); }

void cs_batch_output(const void *bytes, uint32_t size) {
  if (!machine_write(1, bytes, size)) machine_exit(1);
}

// The linker sends the VM's calls of cs_compact here.
void __real_cs_compact(CsVm *vm);
void __wrap_cs_compact(CsVm *vm) {
  uint32_t start = machine_ticks();
  __real_cs_compact(vm);
  uint32_t pause = machine_ticks() - start;
  result.collections++;
  result.collector_ticks += pause;
  if (pause > result.longest_pause_ticks) result.longest_pause_ticks = pause;
}

static void report_samples(uint32_t address, uint32_t count) {
  uint32_t entry[] = {address, count};
  cs_batch_report(CS_REPORT_PROFILE, entry, sizeof entry);
}

static void run(const CsJob *job) {
  memset(&result, 0, sizeof result);
  machine_mark_stack();
  machine_set_sampling(job->options & OPTION_PROFILE);
  uint32_t start = machine_ticks();
  cs_batch_start(job, heap);
  result.exit_code = cs_batch_finish(job->slice_limit);
  result.ticks = machine_ticks() - start;
  machine_set_sampling(false);
  result.stack_size = machine_stack_used();
  if (job->options & OPTION_PROFILE) machine_take_samples(report_samples);
  cs_batch_report(CS_REPORT_RESULT, &result, sizeof result);
}

int main(void) {
  static _Alignas(8) uint8_t storage[sizeof(CsJob) + MAX_BUNDLE_SIZE];
  CsJob *job = (CsJob *)storage;
  while (cs_batch_read_job(job, MAX_BUNDLE_SIZE) && job->heap_size <= MAX_HEAP_SIZE) run(job);
  machine_exit(0);
}
