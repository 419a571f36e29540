// Embedding the VM. It lives in one block that its owner supplies, and calls neither the OS nor malloc.
#pragma once

#include "value.h"

typedef struct CsVm CsVm;

// Generated glue. `args` are rooted, and padded with undefined. Returns CS_NONE once it has thrown.
typedef CsValue (*CsNativeFunction)(CsVm *vm, const CsValue *args);

typedef struct {
  const char *name;
  CsNativeFunction function;
} CsNative;

#define CS_MAX_NATIVE_ARGS 8

// The natives of the built-ins, by number. Generated.
extern const CsNativeFunction cs_core_natives[];
extern const uint32_t cs_core_native_count;

typedef struct {
  // The snapshot of the built-ins, relocated to where it stands.
  const uint32_t *rom;
  // What this VM's modules may import by name.
  const CsNative *natives;
  uint32_t native_count;
  void *owner;
} CsHost;

typedef enum {
  CS_RUN_BUDGET_SPENT,
  // A native called cs_vm_pause.
  CS_RUN_PAUSED,
  // The outermost function returned, or threw. cs_vm_describe_failure tells about the second.
  CS_RUN_FINISHED,
  CS_RUN_FAILED,
} CsRunStatus;

#define CS_MIN_BLOCK_SIZE 2048u
#define CS_MAX_BLOCK_SIZE (256u << 20)

// Starts a VM at the helper `main`. `block` is 8-aligned and holds everything: state, caches, heap and stack.
// Returns NULL if its size is out of bounds.
CsVm *cs_vm_create(void *block, size_t size, const CsHost *host);
// Runs for `budget` calls and taken jumps.
CsRunStatus cs_vm_run(CsVm *vm, int32_t budget);
void *cs_vm_owner(const CsVm *vm);
// Writes a NUL-terminated line about the error that ended the VM. Needs no heap.
void cs_vm_describe_failure(CsVm *vm, char *out, size_t size);

// For natives: makes cs_vm_run return as soon as this native has, or counts long work against the budget.
void cs_vm_pause(CsVm *vm);
void cs_vm_charge(CsVm *vm, uint32_t steps);

typedef struct {
  uint32_t size;
  // Heap, stack and the VM's own tables. Includes garbage, unless a collection has just run.
  uint32_t used;
  uint32_t collections;
} CsHeapStats;

CsHeapStats cs_vm_heap_stats(const CsVm *vm);
void cs_collect(CsVm *vm);

// Returns NULL if no run of the unit can leave the VM's memory, or else the reason. Needs no heap.
const char *cs_verify_unit(const uint8_t *unit, size_t size);
// Verifies a unit and makes an instance of it, or throws. The bytes are 4-aligned, and stay while the VM lives.
CsValue cs_module_new(CsVm *vm, const uint8_t *unit, size_t size);

#ifdef CS_STRESS
// Makes every allocation collect, and move every cell.
void cs_vm_stress_collector(CsVm *vm, bool enabled);
// Makes the allocation after `count` more fail as on a full heap.
void cs_vm_fail_allocation(CsVm *vm, uint32_t count);
uint32_t cs_vm_allocation_count(const CsVm *vm);
#endif

#ifdef CS_BOOTSTRAP
// Runs the built-ins' unit in `block`, and writes the resulting heap to `image` as a ROM that stands at address 0.
// Bit i of `relocations` (image_capacity / 32 bytes) is set where word i holds an offset: on a 32-bit machine, add the
// ROM's address to those words. Returns the image's size in bytes, or 0 with the reason in `failure`.
size_t cs_build_rom(void *block, size_t size, const uint8_t *unit, size_t unit_size, const CsHost *host,
                    uint32_t *image, size_t image_capacity, uint8_t *relocations, char *failure, size_t failure_size);
#endif
