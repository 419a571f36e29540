// One cache for every property access in the VM. Bytecode is in flash and shared, so it cannot hold caches of its own;
// and a table keyed by shape and key serves a polymorphic site as well as a monomorphic one. It holds addresses, so
// each collection empties it.
#pragma once

#include "state.h"

// Added to a key's address, to tell apart what is known about one shape and key.
typedef enum {
  // The value is at `(object & data) + offset`. `data` is all ones for an own, writable property, and else zero.
  CS_CACHE_VALUE = 0,
  // The same, and the value is an accessor.
  CS_CACHE_ACCESSOR = 18,
  // Assigning or defining adds the property at `offset`, and `data` is the new shape.
  CS_CACHE_ASSIGN_NEW = 9,
  CS_CACHE_DEFINE_NEW = 27,
} CsCacheKind;

// With a constructor's dictionary: `data` is its instances' shape, while its prototype is the value at `offset`.
#define CS_CACHE_INSTANCE_KEY CS_HOLE
// With a key list, or CS_NULL for none: `data` is the shape of such a literal with that much room to spare.
#define CS_CACHE_LITERAL_KEY(spare) CS_SPECIAL(spare)

// How many places in a row an entry may be in. With fewer, busy entries would push one another out for ever.
#define CS_CACHE_WAYS 4

// The first of those places.
CS_INLINE CsCacheEntry *cs_cache_slot(CsVm *vm, CsValue shape, CsValue key) {
  return (CsCacheEntry *)((uint8_t *)vm->cache + 4 * (size_t)((shape ^ key) & vm->cache_mask));
}

CS_INLINE CsCacheEntry *cs_cache_find(CsVm *vm, CsValue shape, CsValue key) {
  CsCacheEntry *entry = cs_cache_slot(vm, shape, key);
  if (CS_LIKELY(entry->key == key && entry->shape == shape)) return entry;
  for (const CsCacheEntry *last = entry + CS_CACHE_WAYS - 1; entry->key != CS_NONE && entry < last;) {
    entry++;
    if (entry->key == key && entry->shape == shape) return entry;
  }
  return NULL;
}

CS_INLINE CsValue *cs_cache_address(const CsCacheEntry *entry, CsValue object) {
  return cs_pointer((object & entry->data) + entry->offset);
}

void cs_cache_add(CsVm *vm, CsValue shape, CsValue key, uint32_t data, uint32_t offset);
void cs_cache_clear(CsVm *vm);
