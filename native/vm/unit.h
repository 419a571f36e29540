// The start of a compiled module. compiler/bytecode/format.ts describes the whole.
#pragma once

#include "state.h"

typedef struct {
  uint32_t magic, version, size;
  uint32_t slot_count, box_count;
  uint32_t instantiate, evaluate, metadata;
  uint32_t cell_count;
  uint32_t directory[];
} CsUnit;

// `trusted` allows what only the built-ins may do.
const char *cs_verify(const CsUnit *unit, size_t size, bool trusted);

// `base` is where the unit's offsets count from.
CS_INLINE CsModule cs_unit_model(const CsUnit *unit, CsValue base) {
  return (CsModule){.metadata = base + unit->metadata,
                    .instantiate = base + unit->instantiate,
                    .evaluate = base + unit->evaluate,
                    .box_count = cs_int((int32_t)unit->box_count)};
}

// An instance like `model`, with holes in its slots and boxes of its own. `model` is not in the heap.
CsValue cs_module_like(CsVm *vm, const CsModule *model, uint32_t slot_count);
