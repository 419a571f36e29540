// Allocation, and what the collector needs to know about cells.
#pragma once

#include "state.h"

CS_INLINE bool cs_heap_holds(const CsVm *vm, CsValue ref) {
  return ref - cs_ref(vm->heap_start) < cs_ref(vm->heap_top) - cs_ref(vm->heap_start);
}

// The interpreter's way to allocate a few words: NULL where cs_allocate would have to collect.
CS_INLINE void *cs_try_allocate(CsVm *vm, const CsValue *frame, uint32_t words) {
  uint32_t *cell = vm->heap_top;
#ifdef CS_STRESS
  if (vm->stress || vm->allocations + 1 == vm->failing_allocation) return NULL;
#endif
  if (CS_UNLIKELY(cell + words + CS_FRAME_HEADER_WORDS > frame)) return NULL;
#ifdef CS_STRESS
  vm->allocations++;
#endif
  vm->heap_top = cell + words;
  return cell;
}

// The caller fills the words before it allocates again.
void *cs_allocate(CsVm *vm, uint32_t words);
void *cs_allocate_cell(CsVm *vm, CsCellType type, uint32_t size);
uint32_t cs_free_words(const CsVm *vm);
// Makes room for a frame of this many words, header included, or throws.
bool cs_reserve_stack(CsVm *vm, uint32_t words);
// As cs_cell_grow, to `wanted` bytes if there is plenty of room and to no less than `needed`.
CsValue cs_cell_grow_between(CsVm *vm, CsHandle cell, uint32_t needed, uint32_t wanted);
// Takes the ballast back, if there is room to spare.
void cs_restore_ballast(CsVm *vm);

// The words of an object or cell, and among them its strong references.
typedef struct {
  uint32_t words;
  CsValue *first, *end;
} CsExtent;

CS_INLINE CsExtent cs_extent(uint32_t *cell) {
  uint32_t header = cell[0];
  if (!(header & 1)) {
    const CsLayout *layout = CS_AS(CsLayout, header);
    uint32_t words = layout->words;
    if (layout->object_class == CS_CLASS_CLOSURE) words += CS_AS(CsCode, cell[1])->capture_count;
    return (CsExtent){words, cell, cell + words};
  }
  uint32_t words = 1 + (((header >> 8) + 3) >> 2);
  switch (cs_header_type(header)) {
  case CS_CELL_SHAPE:
    return (CsExtent){words, &((CsLayout *)cell)->prototype, &((CsShape *)cell)->sibling};
  case CS_CELL_DICTIONARY:
    return (CsExtent){words, &((CsLayout *)cell)->prototype, cell + words};
  case CS_CELL_COROUTINE: {
    CsCoroutine *coroutine = (CsCoroutine *)cell;
    return (CsExtent){words, &coroutine->callee, coroutine->saved + cs_int_value(coroutine->value_count)};
  }
  case CS_CELL_STRING_VIEW:
    return (CsExtent){words, cell + 1, cell + 2};
  default:
    return (CsExtent){words, cell + 1, cs_header_type(header) >= CS_CELL_VECTOR ? cell + words : cell + 1};
  }
}

// Right after a collection: opens `words` of room at `border`, by moving up every cell from there on.
void cs_open_gap(CsVm *vm, uint32_t *border, uint32_t words);
// Only compacts, so that the heap is a row of live cells afterwards.
void cs_compact(CsVm *vm);
