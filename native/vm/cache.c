#include "cache.h"

void cs_cache_add(CsVm *vm, CsValue shape, CsValue key, uint32_t data, uint32_t offset) {
  CsCacheEntry *entry = cs_cache_find(vm, shape, key);
  if (!entry) {
    entry = cs_cache_slot(vm, shape, key);
    if (entry->key != CS_NONE) entry[1] = entry[0];
  }
  *entry = (CsCacheEntry){shape, key, data, offset};
}

void cs_cache_clear(CsVm *vm) {
  for (CsCacheEntry *entry = vm->cache; entry < (CsCacheEntry *)vm->marks; entry++) entry->key = CS_NONE;
}
