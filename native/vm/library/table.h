// The layout of the hash table behind the collections, which the collector needs for the weak ones.
#pragma once

#include "native.h"

// Laid over a vector. A weak table is laid over a bytes cell instead, so that marking passes it by. It has values, and
// one more word after them, which links all the weak tables of a VM.
typedef struct {
  uint32_t header;
  // Words to an entry: the key, and for a Map the value.
  CsValue width;
  CsValue size, used;
  // An index, the table that replaced this one, or undefined.
  CsValue link;
  // Deleted entries are holes.
  CsValue entries[];
} CsTable;

#define CS_TABLE_FIELDS 4

// `tableStep` in runtime/natives/core/table.d.ts, for the loops that the VM runs by itself.
CsValue cs_table_step(CsVm *vm, CsHandle cursor, int32_t part);

CS_INLINE bool cs_is_table(CsValue value) { return cs_is_vector(value) || cs_is_bytes(value); }
CS_INLINE CsValue *cs_table_end(CsValue table) { return cs_vector_items(table) + cs_vector_length(table); }
CS_INLINE CsValue *cs_next_weak_table(CsValue table) { return cs_table_end(table) - 1; }
