// A sliding mark-compact collector. Marking sets a bit for every word of a live cell, so a cell's new address is the
// number of bits before it: a table has the sum up to each word of the bitmap. Cells keep their order, and need no room
// for a mark or a forwarding address.
#include "cache.h"
#include "heap.h"
#include "library/table.h"

typedef struct {
  CsValue first, end;
} Range;

static const Range no_overflow = {UINT32_MAX, 0};

typedef struct {
  CsVm *vm;
  uint32_t *marks, *forwarding;
  CsValue heap_start;
  uint32_t heap_size;

  // Marking. The forwarding table serves as its stack; the cells that didn't fit on it lie within `overflow`.
  Range *stack, *stack_limit;
  Range overflow;

  // Updating. Only references in this part of the heap change: by `shift`, or else as the table says.
  CsValue moving_start;
  uint32_t moving_size, shift;
} Collector;

typedef void (*Visitor)(Collector *collector, CsValue *first, CsValue *end);

CS_INLINE uint32_t count_bits(uint32_t bits) {
  bits -= (bits >> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333);
  return (((bits + (bits >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24;
}

CS_INLINE bool is_marked(const uint32_t *marks, uint32_t word) { return (marks[word >> 5] >> (word & 31)) & 1; }

CS_INLINE void set_marks(uint32_t *marks, uint32_t word, uint32_t count) {
  uint32_t *bits = marks + (word >> 5), first = word & 31;
  while (CS_UNLIKELY(first + count >= 32)) {
    *bits++ |= ~0u << first;
    count -= 32 - first;
    first = 0;
  }
  *bits |= ((1u << count) - 1) << first;
}

// The first word from `word` on whose mark differs from `skipped` (all zeros or all ones), or `limit`.
static uint32_t skip_words(const uint32_t *marks, uint32_t word, uint32_t limit, uint32_t skipped) {
  while (word < limit) {
    uint32_t bits = (marks[word >> 5] ^ skipped) >> (word & 31);
    if (bits) {
      word += (uint32_t)__builtin_ctz(bits);
      break;
    }
    word = (word | 31) + 1;
  }
  return word < limit ? word : limit;
}

static void visit_roots(Collector *collector, Visitor visit) {
  CsVm *vm = collector->vm;
  visit(collector, &vm->array_shape, &vm->empty_shapes);
  for (uint32_t i = 0; i < vm->handle_count; i++) visit(collector, vm->handles[i], vm->handles[i] + 1);
#ifdef CS_BOOTSTRAP
  if (vm->growing_roots) visit(collector, vm->growing_roots, vm->growing_roots + CS_ROOT_COUNT);
#endif
  for (CsValue *frame = vm->frame; frame; frame = cs_frame_caller(frame)) {
    const CsCode *code = cs_frame_code(frame);
    // The callee stands just below the registers.
    visit(collector, frame - 1, frame + code->tagged_count);
    CsWide *wide = (CsWide *)(frame + code->tagged_count);
    for (CsWide *end = wide + code->wide_count; wide < end; wide++)
      if (wide->high == CS_WIDE_VALUE) visit(collector, &wide->low, &wide->low + 1);
  }
}

// Depth first, with what is left of each cell on the stack, so that neither a long array nor a list needs much of it.
static void mark_range(Collector *collector, CsValue *next, CsValue *end) {
  uint32_t *marks = collector->marks;
  const CsValue heap_start = collector->heap_start;
  const uint32_t heap_size = collector->heap_size;
  Range *top = collector->stack;
  // A root may lie on the C stack, out of a reference's reach.
  CsValue *root_next = NULL, *root_end = NULL;
  for (;;) {
    while (next == end) {
      if (top > collector->stack) {
        top--;
        next = cs_pointer(top->first), end = cs_pointer(top->end);
      } else if (root_next) {
        next = root_next, end = root_end;
        root_next = NULL;
      } else {
        return;
      }
    }
    CsValue value = *next++;
    uint32_t offset = value - heap_start;
    if (!cs_is_ref(value) || offset >= heap_size || is_marked(marks, offset >> 2)) continue;

    CsExtent extent = cs_extent(cs_pointer(value));
    set_marks(marks, offset >> 2, extent.words);
    if (extent.first == extent.end) continue;
    if (!root_next) {
      root_next = next, root_end = end;
    } else if (next != end) {
      if (top == collector->stack_limit) {
        if (offset < collector->overflow.first) collector->overflow.first = offset;
        if (offset >= collector->overflow.end) collector->overflow.end = offset + 4;
        continue;
      }
      *top++ = (Range){cs_ref(next), cs_ref(end)};
    }
    next = extent.first, end = extent.end;
  }
}

static bool is_unreached(const Collector *collector, CsValue value) {
  uint32_t offset = value - collector->heap_start;
  return cs_is_ref(value) && offset < collector->heap_size && !is_marked(collector->marks, offset >> 2);
}

// A weak table's value lives while both the table and the key do. Returns whether that reached anything new.
static bool mark_weak_values(Collector *collector) {
  bool reached = false;
  for (CsValue next = collector->vm->weak_tables; next != CS_NONE; next = *cs_next_weak_table(next)) {
    if (is_unreached(collector, next)) continue;
    CsTable *table = cs_pointer(next);
    mark_range(collector, &table->link, &table->link + 1);
    for (CsValue *entry = table->entries, *end = entry + 2 * cs_int_value(table->used); entry < end; entry += 2) {
      if (is_unreached(collector, entry[0]) || !is_unreached(collector, entry[1])) continue;
      mark_range(collector, entry + 1, entry + 2);
      reached = true;
    }
  }
  return reached;
}

static void mark_overflow(Collector *collector) {
  while (collector->overflow.end) {
    uint32_t word = collector->overflow.first / 4, limit = collector->overflow.end / 4;
    collector->overflow = no_overflow;
    while ((word = skip_words(collector->marks, word, limit, 0)) < limit) {
      CsExtent extent = cs_extent(collector->vm->heap_start + word);
      mark_range(collector, extent.first, extent.end);
      word += extent.words;
    }
  }
}

static void mark(Collector *collector) {
  collector->overflow = no_overflow;
  visit_roots(collector, mark_range);
  do mark_overflow(collector);
  while (mark_weak_values(collector));
}

CS_INLINE void update(const Collector *collector, CsValue *next, CsValue *end) {
  for (; next < end; next++) {
    CsValue value = *next;
    if (!cs_is_ref(value) || value - collector->moving_start >= collector->moving_size) continue;
    if (collector->shift) {
      *next = value + collector->shift;
      continue;
    }
    uint32_t word = (value - collector->heap_start) >> 2;
    uint32_t before = collector->marks[word >> 5] & ((1u << (word & 31)) - 1);
    *next = collector->forwarding[word >> 5] + 4 * count_bits(before);
  }
}

static void update_range(Collector *collector, CsValue *first, CsValue *end) { update(collector, first, end); }

// Dead shapes are still whole, since nothing has moved yet.
static void update_weak_link(Collector *collector, CsValue *link) {
  while (*link - collector->heap_start < collector->heap_size &&
         !is_marked(collector->marks, (*link - collector->heap_start) >> 2))
    *link = CS_AS(CsShape, *link)->sibling;
  update_range(collector, link, link + 1);
}

// Drops the dead tables from the list, and the entries of dead keys from the others.
static void update_weak_tables(Collector *collector) {
  for (CsValue *link = &collector->vm->weak_tables; *link != CS_NONE;) {
    CsValue *next = cs_next_weak_table(*link);
    if (is_unreached(collector, *link)) {
      *link = *next;
      continue;
    }
    CsTable *table = cs_pointer(*link);
    CsValue *end = table->entries + 2 * cs_int_value(table->used);
    for (CsValue *entry = table->entries; entry < end; entry += 2) {
      if (!is_unreached(collector, entry[0])) continue;
      entry[0] = entry[1] = CS_HOLE;
      table->size = cs_int(cs_int_value(table->size) - 1);
    }
    update_range(collector, &table->link, end);
    update_range(collector, link, link + 1);
    link = next;
  }
}

static void update_references(Collector *collector) {
  CsVm *vm = collector->vm;
  const Collector constants = *collector;
  uint32_t limit = collector->heap_size / 4;
  for (uint32_t word = 0; (word = skip_words(collector->marks, word, limit, 0)) < limit;) {
    uint32_t *cell = vm->heap_start + word;
    word = skip_words(collector->marks, word, limit, ~0u);
    for (uint32_t *end = vm->heap_start + word; cell < end;) {
      uint32_t kind = *cell & 31;
      if (kind == CS_HEADER(CS_CELL_SHAPE, 0)) update_weak_link(collector, &((CsShape *)cell)->sibling);
      if ((kind | 2) == CS_HEADER(CS_CELL_DICTIONARY, 0)) update_weak_link(collector, &((CsLayout *)cell)->child);
      CsExtent extent = cs_extent(cell);
      update(&constants, extent.first, extent.end);
      cell += extent.words;
    }
  }
  update_weak_link(collector, &vm->empty_shapes);
  update_weak_tables(collector);
  visit_roots(collector, update_range);
}

static Collector begin(CsVm *vm, int initial_marks) {
  uint32_t words = (uint32_t)(vm->heap_top - vm->heap_start);
  memset(vm->marks, initial_marks, (words / 32 + 1) * 4);
  vm->collections++;
  cs_vm_charge(vm, words / 16);
  cs_cache_clear(vm);
  memset(vm->text_cursors, 0, sizeof vm->text_cursors);
  return (Collector){.vm = vm,
                     .marks = vm->marks,
                     .forwarding = vm->forwarding,
                     .heap_start = cs_ref(vm->heap_start),
                     .heap_size = 4 * words,
                     .stack = (Range *)vm->forwarding,
                     .stack_limit = (Range *)vm->forwarding + (vm->heap_start - vm->forwarding) / 2};
}

static void poison(uint32_t *first, uint32_t *end) {
#ifdef CS_STRESS
  // As a shape this is far outside any heap, so a stale reference faults.
  while (first < end) *first++ = 0x7badbad0;
#else
  (void)first, (void)end;
#endif
}

void cs_compact(CsVm *vm) {
  Collector collector = begin(vm, 0);
  mark(&collector);

  uint32_t limit = collector.heap_size / 4, first_gap = skip_words(vm->marks, 0, limit, ~0u);
  CsValue address = collector.heap_start;
  for (uint32_t i = 0; i <= limit / 32; i++) {
    vm->forwarding[i] = address;
    if (vm->marks[i]) address += 4 * count_bits(vm->marks[i]);
  }
  collector.moving_start = collector.heap_start + 4 * first_gap;
  collector.moving_size = 4 * (limit - first_gap);
  update_references(&collector);

  uint32_t *target = vm->heap_start + first_gap;
  for (uint32_t word = first_gap; (word = skip_words(vm->marks, word, limit, 0)) < limit;) {
    const uint32_t *source = vm->heap_start + word;
    word = skip_words(vm->marks, word, limit, ~0u);
    for (const uint32_t *end = vm->heap_start + word; source < end;) *target++ = *source++;
  }
  poison(target, vm->heap_top);
  vm->heap_top = target;
}

void cs_open_gap(CsVm *vm, uint32_t *border, uint32_t words) {
  if (words == 0) return;
  Collector collector = begin(vm, 0xff);
  collector.moving_start = cs_ref(border);
  collector.moving_size = 4 * (uint32_t)(vm->heap_top - border);
  collector.shift = 4 * words;
  update_references(&collector);
  memmove(border + words, border, collector.moving_size);
  poison(border, border + words);
  vm->heap_top += words;
}
