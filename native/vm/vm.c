#include "cache.h"
#include "execute.h"

static uint32_t cache_entries_for(size_t block_size) {
  uint32_t entries = 8;
  while (entries < 512 && entries * 2 * sizeof(CsCacheEntry) <= block_size / 20) entries *= 2;
  return entries;
}

CsVm *cs_vm_lay_out(void *block, size_t size, const CsHost *host) {
  if (size < CS_MIN_BLOCK_SIZE || size > CS_MAX_BLOCK_SIZE) return NULL;
  CsVm *vm = block;
  memset(vm, 0, sizeof *vm);
  vm->host = *host;
  vm->first_measured_class = CS_CLASS_UINT8;
  vm->stack_end = (uint32_t *)block + size / 4;
  uint32_t entries = cache_entries_for(size);
  vm->cache_mask = (entries - 1) << 2;
  // The last slot has its neighbours too.
  vm->marks = (uint32_t *)(vm->cache + entries + CS_CACHE_WAYS - 1);
  // Each 32 words of heap need a word of marks and a word of forwarding.
  uint32_t table_words = (uint32_t)(vm->stack_end - vm->marks) / 34 + 2;
  vm->forwarding = vm->marks + table_words;
  vm->heap_top = vm->heap_start = vm->forwarding + table_words;
  for (uint32_t i = 0; i < CS_MAX_NATIVE_ARGS; i++) vm->args[i] = CS_UNDEFINED;
  cs_cache_clear(vm);
  return vm;
}

void cs_vm_enter(CsVm *vm, CsValue callee) {
  cs_call(vm, (CsContinuation){NULL, CS_DELIVERY(CS_DELIVER_FINISH, 0)}, callee, CS_UNDEFINED, &(CsArguments){0});
  if (cs_has_thrown(vm)) cs_vm_stop(vm, CS_RUN_FAILED);
}

CsVm *cs_vm_create(void *block, size_t size, const CsHost *host) {
  CsVm *vm = cs_vm_lay_out(block, size, host);
  if (!vm) return NULL;
  vm->roots = host->rom + CS_ROM_ROOTS_OFFSET;
  vm->array_shape = cs_empty_shape(vm, vm->roots[CS_ROOT_arrayPrototype], CS_CLASS_ARRAY, CS_WORDS(CsArray));
  vm->closure_shape = cs_empty_shape(vm, vm->roots[CS_ROOT_functionPrototype], CS_CLASS_CLOSURE, CS_WORDS(CsClosure));
  cs_restore_ballast(vm);
  cs_vm_enter(vm, vm->roots[CS_HELPER_main]);
  return vm;
}

void cs_vm_stop(CsVm *vm, CsRunStatus status) {
  vm->status = (uint8_t)status;
  vm->budget = 0;
}

void cs_vm_pause(CsVm *vm) { cs_vm_stop(vm, CS_RUN_PAUSED); }

void cs_vm_charge(CsVm *vm, uint32_t steps) {
  vm->budget = vm->budget > 0 && (uint32_t)vm->budget > steps ? vm->budget - (int32_t)steps : 0;
}

void *cs_vm_owner(const CsVm *vm) { return vm->host.owner; }
CsValue cs_get_root(const CsVm *vm, CsRoot root) { return vm->roots[root]; }
