#include "cache.h"

void cs_cache_add(CsVm *vm, CsValue shape, CsValue key, uint32_t data, uint32_t offset) {
  CsCacheEntry *entry = cs_cache_find(vm, shape, key);
  if (!entry) {
    entry = cs_cache_slot(vm, shape, key);
    // The newest goes first, and the others move along, up to an empty place or out.
    uint32_t moved = 0;
    while (moved < CS_CACHE_WAYS - 1 && entry[moved].key != CS_NONE) moved++;
    for (; moved > 0; moved--) entry[moved] = entry[moved - 1];
  }
  *entry = (CsCacheEntry){shape, key, data, offset};
}

void cs_cache_clear(CsVm *vm) {
  for (CsCacheEntry *entry = vm->cache; entry < (CsCacheEntry *)vm->marks; entry++) entry->key = CS_NONE;
}
