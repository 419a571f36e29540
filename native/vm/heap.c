#include "heap.h"

CsHandle cs_root(CsVm *vm, CsValue *variable) {
  if (vm->handle_count == CS_MAX_HANDLES) __builtin_trap();
  vm->handles[vm->handle_count++] = variable;
  return variable;
}

void cs_unroot(CsVm *vm, uint32_t count) { vm->handle_count -= count; }
bool cs_in_heap(const CsVm *vm, CsValue ref) { return cs_heap_holds(vm, ref); }
uint32_t cs_collection_count(const CsVm *vm) { return vm->collections; }

static uint32_t *stack_top(const CsVm *vm) { return vm->frame ? vm->frame - CS_FRAME_HEADER_WORDS : vm->stack_end; }
static uint32_t block_size(const CsVm *vm) { return (uint32_t)((const uint8_t *)vm->stack_end - (const uint8_t *)vm); }
uint32_t cs_free_words(const CsVm *vm) { return (uint32_t)(stack_top(vm) - vm->heap_top); }

CsHeapStats cs_vm_heap_stats(const CsVm *vm) {
  return (CsHeapStats){block_size(vm), block_size(vm) - 4 * cs_free_words(vm), vm->collections};
}

void cs_restore_ballast(CsVm *vm) {
  uint32_t words = block_size(vm) / 256;
  words = words < 96 ? 96 : words > 512 ? 512 : words;
  if (vm->ballast != CS_NONE || vm->throwing || cs_free_words(vm) < 3 * words) return;
  *vm->heap_top = CS_HEADER(CS_CELL_BYTES, 4 * (words - 1));
  vm->ballast = cs_ref(vm->heap_top);
  vm->heap_top += words;
}

void cs_collect(CsVm *vm) {
  cs_compact(vm);
#ifdef CS_STRESS
  // A gap of another size each time moves even the cells that compaction leaves alone.
  uint32_t gap = 1 + vm->collections % 5;
  if (vm->stress && cs_free_words(vm) > 64) cs_open_gap(vm, vm->heap_start, gap);
#endif
  cs_restore_ballast(vm);
}

static void *heap_is_full(CsVm *vm) {
  vm->ballast = CS_NONE;
  cs_throw_range_error(vm,
                       "Out of memory: the heap of %d bytes is full. Raise it with --heap, or use a board with PSRAM",
                       (int)block_size(vm));
  return NULL;
}

// Tells whether the tests want this allocation to fail. Under stress, collects.
static bool injected_failure(CsVm *vm) {
#ifdef CS_STRESS
  if (vm->stress) cs_collect(vm);
  return ++vm->allocations == vm->failing_allocation;
#else
  (void)vm;
  return false;
#endif
}

void *cs_allocate(CsVm *vm, uint32_t words) {
  if (injected_failure(vm)) return heap_is_full(vm);
  if (CS_UNLIKELY(words > cs_free_words(vm))) {
    cs_collect(vm);
    if (words > cs_free_words(vm)) return heap_is_full(vm);
  }
  uint32_t *cell = vm->heap_top;
  vm->heap_top += words;
  return cell;
}

static void *too_large(CsVm *vm, uint32_t size) {
  if (size >= block_size(vm)) return heap_is_full(vm);
  cs_throw_range_error(vm, "Out of memory: no string, array or buffer can be larger than 16 MB");
  return NULL;
}

void *cs_allocate_cell(CsVm *vm, CsCellType type, uint32_t size) {
  if (CS_UNLIKELY(size > CS_MAX_CELL_SIZE)) return too_large(vm, size);
  uint32_t *cell = cs_allocate(vm, 1 + (size + 3) / 4);
  if (cell) *cell = CS_HEADER(type, size);
  return cell;
}

bool cs_reserve_stack(CsVm *vm, uint32_t words) {
#ifdef CS_STRESS
  if (vm->stress) cs_collect(vm);
#endif
  if (words <= cs_free_words(vm)) return true;
  cs_collect(vm);
  if (words <= cs_free_words(vm)) return true;
  if ((uint32_t)(vm->stack_end - stack_top(vm)) * 4 < block_size(vm) / 8) return heap_is_full(vm);
  vm->ballast = CS_NONE;
  return cs_throw_range_error(vm, "Maximum call stack size exceeded");
}

static void fill_from(CsValue cell, uint32_t start) {
  uint32_t size = cs_cell_size(cell);
  if (cs_is_bytes(cell)) {
    memset(cs_bytes_data(cell) + start, 0, size - start);
    return;
  }
  CsValue *items = cs_vector_items(cell);
  for (CsValue *item = items + start / 4, *end = items + size / 4; item < end; item++) *item = CS_HOLE;
}

static CsValue filled_cell(CsVm *vm, CsCellType type, uint32_t size) {
  void *cell = cs_allocate_cell(vm, type, size);
  if (!cell) return CS_NONE;
  fill_from(cs_ref(cell), 0);
  return cs_ref(cell);
}

CsValue cs_bytes_new(CsVm *vm, uint32_t size) { return filled_cell(vm, CS_CELL_BYTES, size); }

CsValue cs_vector_new(CsVm *vm, uint32_t length) {
  return filled_cell(vm, CS_CELL_VECTOR, length > UINT32_MAX / 4 ? UINT32_MAX : 4 * length);
}

static uint32_t words_for(uint32_t size) { return (size + 3) / 4; }

// A copy is quickest, but when the heap is nearly full there is no room for two, so the cell grows where it is.
CsValue cs_cell_grow_between(CsVm *vm, CsHandle cell, uint32_t needed, uint32_t wanted) {
  uint32_t old_size = cs_cell_size(*cell), old_words = words_for(old_size);
  CsCellType type = cs_header_type(cs_first_word(*cell));
  if (needed <= old_size) return *cell;
  if (needed > CS_MAX_CELL_SIZE) return too_large(vm, needed), CS_NONE;
  if (wanted > (CS_MAX_CELL_SIZE & ~3u)) wanted = needed;
  if (injected_failure(vm)) return heap_is_full(vm), CS_NONE;

  // An empty cell may be the one that all empty arrays share.
  bool may_stay = old_size > 0 && cs_heap_holds(vm, *cell);
  bool is_last = may_stay && CS_AS(uint32_t, *cell) + 1 + old_words == vm->heap_top;
  CsValue grown;
  if (is_last && words_for(wanted) - old_words <= cs_free_words(vm)) {
    vm->heap_top += words_for(wanted) - old_words;
    grown = *cell;
  } else if (!may_stay || words_for(wanted) < cs_free_words(vm)) {
    CsBytes *copy = cs_allocate_cell(vm, type, wanted);
    if (!copy) return CS_NONE;
    memcpy(copy->bytes, cs_bytes_data(*cell), old_size);
    grown = cs_ref(copy);
  } else {
    cs_compact(vm);
    uint32_t missing = words_for(needed) - old_words, free = cs_free_words(vm);
    if (missing > free) return heap_is_full(vm), CS_NONE;
    uint32_t modest = needed + (free - missing) / 4 * 4;
    if (wanted > modest) wanted = modest;
    cs_open_gap(vm, CS_AS(uint32_t, *cell) + 1 + old_words, words_for(wanted) - old_words);
    grown = *cell;
  }
  *CS_AS(uint32_t, grown) = CS_HEADER(type, wanted);
  fill_from(grown, old_size);
  return grown;
}

CsValue cs_cell_grow(CsVm *vm, CsHandle cell, uint32_t size) { return cs_cell_grow_between(vm, cell, size, size); }

bool cs_buffer_extend(CsVm *vm, CsHandle array, uint32_t size) {
  CsValue bytes = CS_AS(CsTypedArray, *array)->bytes;
  uint32_t old_size = cs_cell_size(bytes), old_words = words_for(old_size);
  if (size <= old_size) return true;
  if (size > CS_MAX_CELL_SIZE || !cs_heap_holds(vm, bytes)) return false;
  cs_root(vm, &bytes);
  cs_compact(vm);
  // The program must be left room to go on, if only to hear that the next time failed.
  bool fits = words_for(size) - old_words + 256 <= cs_free_words(vm);
  if (fits) {
    cs_open_gap(vm, CS_AS(uint32_t, bytes) + 1 + old_words, words_for(size) - old_words);
    *CS_AS(uint32_t, bytes) = CS_HEADER(CS_CELL_BYTES, size);
    fill_from(bytes, old_size);
  }
  cs_unroot(vm, 1);
  return fits;
}

#ifdef CS_STRESS
void cs_vm_stress_collector(CsVm *vm, bool enabled) { vm->stress = enabled; }
void cs_vm_fail_allocation(CsVm *vm, uint32_t count) { vm->failing_allocation = vm->allocations + count + 1; }
uint32_t cs_vm_allocation_count(const CsVm *vm) { return vm->allocations; }
#endif
