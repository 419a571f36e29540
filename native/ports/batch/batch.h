// Most of a port that runs bundles one after another, the same way every time: its clock skips waits, its randomness
// is seeded, and it has no network. The xtensa-qemu port and the sanitizer builds complete it.
// test/support/batch.ts writes the jobs and reads the reports.
#pragma once

#include "device.h"

typedef struct {
  uint32_t heap_size, slice_limit, options, bundle_size;
  uint8_t bundle[];
} CsJob;

#define CS_BATCH_STOPPED 124

// `capacity` is the room for the bundle. False at the end of the input, or if the job does not fit.
bool cs_batch_read_job(CsJob *job, uint32_t capacity);

// `heap` holds at least `job->heap_size` bytes.
void cs_batch_start(const CsJob *job, void *heap);
// Runs what was started. Gives its exit code, or CS_BATCH_STOPPED if it has not ended after so many time slices.
int32_t cs_batch_finish(uint32_t slice_limit);

// The first two are the streams. A job's last report is its result: the exit code, then figures of the port's own.
typedef enum { CS_REPORT_STDOUT = 1, CS_REPORT_STDERR, CS_REPORT_RESULT, CS_REPORT_PROFILE } CsReport;

void cs_batch_report(CsReport kind, const void *bytes, uint32_t size);

// For the port to define: where jobs come from, and where reports go. The first fills `bytes`, or gives false.
bool cs_batch_input(void *bytes, uint32_t size);
void cs_batch_output(const void *bytes, uint32_t size);
