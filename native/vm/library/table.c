// The hash table behind Map and Set: a vector of entries in insertion order, and for larger ones an index of chains.
//
// Deleting leaves a hole. When the vector is full, the live entries move to a new table, and the old one points to it.
// Only cursors still know the old table, and they find their new place by counting the live entries behind them.
#include "table.h"

#include "execute.h"
#include "natives.h"

// Up to here, looking at every key is cheaper than hashing one.
#define MAX_UNINDEXED 8
#define MAX_NARROW_CAPACITY 0xffffu

// Laid over a bytes cell. The heads of the chains come first in `links`, then a link for each entry. A link is an
// entry's number plus one, in 16 bits unless the table is too large for that.
typedef struct {
  uint32_t header;
  // Objects and symbols hash by address, so their chains hold only until the next collection.
  uint32_t collection;
  // No live entry comes before this one, which spares a queue from walking over all that it has deleted.
  uint32_t first;
  uint16_t shift, is_wide;
  uint16_t links[];
} Index;

typedef struct {
  uint32_t header;
  // The table is undefined once the cursor has ended.
  CsValue table, position;
} Cursor;

enum { PART_KEY, PART_VALUE, PART_ENTRY };

CS_INLINE uint32_t number_of(CsValue integer) { return (uint32_t)cs_int_value(integer); }
CS_INLINE CsValue *entry_at(CsTable *table, uint32_t number) {
  return table->entries + number * number_of(table->width);
}
CS_INLINE Index *index_of(const CsTable *table) { return cs_is_bytes(table->link) ? CS_AS(Index, table->link) : NULL; }
CS_INLINE uint32_t chain_count(const Index *index) { return 1u << (32 - index->shift); }

CS_INLINE uint32_t get_link(const Index *index, uint32_t place) {
  return index->is_wide ? ((const uint32_t *)index->links)[place] : index->links[place];
}

CS_INLINE void set_link(Index *index, uint32_t place, uint32_t link) {
  if (index->is_wide)
    ((uint32_t *)index->links)[place] = link;
  else
    index->links[place] = (uint16_t)link;
}

// Strings and boxed numbers are equal by their content. All else is equal by its word.
CS_INLINE bool has_content(CsValue key) { return cs_is_string(key) || cs_is_cell(key, CS_CELL_NUMBER); }

static bool same_content(CsValue key, CsValue other) {
  if (cs_is_string(key)) return cs_is_string(other) && cs_string_equal(key, other);
  if (!cs_is_cell(other, CS_CELL_NUMBER)) return false;
  double a = cs_number_value(key), b = cs_number_value(other);
  return a == b || (a != a && b != b);
}

CS_INLINE CsValue without_negative_zero(CsValue key) {
  return cs_is_cell(key, CS_CELL_NUMBER) && cs_number_value(key) == 0 ? cs_int(0) : key;
}

static uint32_t hash_content(CsValue key) {
  if (cs_is_string(key)) return cs_string_hash(key);
  double number = cs_number_value(key);
  uint32_t halves[2];
  memcpy(halves, &number, sizeof number);
  return number != number ? 0 : halves[0] * 31 + halves[1];
}

// Fibonacci hashing: the top bits of the product depend on every bit of the key.
CS_INLINE uint32_t chain_of(const Index *index, CsValue key) {
  return (has_content(key) ? hash_content(key) : key) * 0x9e3779b1u >> index->shift;
}

static void link_entry(Index *index, CsValue key, uint32_t number) {
  uint32_t chain = chain_of(index, key);
  set_link(index, chain_count(index) + number, get_link(index, chain));
  set_link(index, chain, number + 1);
}

static void build_chains(CsVm *vm, CsTable *table, Index *index) {
  memset(index->links, 0, chain_count(index) * (index->is_wide ? 4 : 2));
  uint32_t used = number_of(table->used);
  for (uint32_t number = 0; number < used; number++) {
    CsValue key = *entry_at(table, number);
    if (key != CS_HOLE) link_entry(index, key, number);
  }
  index->collection = cs_collection_count(vm);
  cs_vm_charge(vm, used);
}

// With `unlink`, also takes the entry out of its chain.
static CsValue *find(CsVm *vm, CsValue reference, CsValue key, bool unlink) {
  CsTable *table = CS_AS(CsTable, reference);
  key = without_negative_zero(key);
  bool by_content = has_content(key), by_address = cs_is_ref(key) && !by_content;
  Index *index = index_of(table);
  if (!index || (by_address && !cs_in_heap(vm, reference))) {
    uint32_t width = number_of(table->width);
    for (CsValue *entry = table->entries, *end = entry + number_of(table->used) * width; entry < end; entry += width) {
      if (*entry == key || (by_content && same_content(key, *entry))) return entry;
    }
    return NULL;
  }
  if (by_address && index->collection != cs_collection_count(vm)) build_chains(vm, table, index);
  for (uint32_t place = chain_of(index, key), link; (link = get_link(index, place)) != 0;) {
    CsValue *entry = entry_at(table, link - 1);
    uint32_t next_place = chain_count(index) + link - 1;
    if (*entry == key || (by_content && same_content(key, *entry))) {
      if (unlink) set_link(index, place, get_link(index, next_place));
      return entry;
    }
    place = next_place;
  }
  return NULL;
}

static CsValue table_new(CsVm *vm, CsValue width, uint32_t capacity, bool is_weak) {
  uint32_t words = CS_TABLE_FIELDS + capacity * number_of(width);
  CsValue reference = is_weak ? cs_bytes_new(vm, 4 * (words + 1)) : cs_vector_new(vm, words);
  if (reference == CS_NONE) return CS_NONE;
  CsTable *table = CS_AS(CsTable, reference);
  table->width = width;
  table->size = table->used = cs_int(0);
  table->link = CS_UNDEFINED;
  if (is_weak) {
    *cs_next_weak_table(reference) = vm->weak_tables;
    vm->weak_tables = reference;
  }
  return reference;
}

static CsValue index_new(CsVm *vm, uint32_t capacity) {
  // From one chain for every two entries to one for each.
  uint32_t shift = (uint32_t)__builtin_clz(capacity) + 1;
  bool is_wide = capacity > MAX_NARROW_CAPACITY;
  uint32_t links = (1u << (32 - shift)) + capacity;
  CsValue reference = cs_bytes_new(vm, sizeof(Index) - sizeof(uint32_t) + links * (is_wide ? 4 : 2));
  if (reference != CS_NONE) {
    CS_AS(Index, reference)->shift = (uint16_t)shift;
    CS_AS(Index, reference)->is_wide = is_wide;
  }
  return reference;
}

// Moves the live entries to a table with room to spare, which may be smaller than the old one.
static CsValue rebuild(CsVm *vm, CsHandle old_table) {
  // A weak table may be full of the dead, and need far less room than it seems to.
  bool is_weak = cs_is_bytes(*old_table);
  if (is_weak && cs_free_words(vm) < 4 * cs_vector_length(*old_table)) cs_collect(vm);
  uint32_t size = number_of(CS_AS(CsTable, *old_table)->size);
  uint32_t capacity = size < 2 ? 2 : size <= MAX_UNINDEXED ? size * 2 : size + size / 2;
  CsValue index = capacity > MAX_UNINDEXED ? index_new(vm, capacity) : CS_UNDEFINED;
  if (index == CS_NONE) return CS_NONE;
  cs_root(vm, &index);
  CsValue reference = table_new(vm, CS_AS(CsTable, *old_table)->width, capacity, is_weak);
  cs_unroot(vm, 1);
  if (reference == CS_NONE) return CS_NONE;

  CsTable *old = CS_AS(CsTable, *old_table), *table = CS_AS(CsTable, reference);
  uint32_t width = number_of(old->width);
  CsValue *target = table->entries;
  for (CsValue *entry = old->entries, *end = entry + number_of(old->used) * width; entry < end; entry += width) {
    if (*entry == CS_HOLE) continue;
    target[0] = entry[0];
    target[width - 1] = entry[width - 1];
    target += width;
  }
  table->size = table->used = old->size;
  table->link = index;
  old->link = reference;
  if (index != CS_UNDEFINED) build_chains(vm, table, CS_AS(Index, index));
  return reference;
}

CsValue cs_native_table_create(CsVm *vm, bool has_values) {
  return table_new(vm, cs_int(has_values ? 2 : 1), 0, false);
}

CsValue cs_native_table_create_weak(CsVm *vm) { return table_new(vm, cs_int(2), 0, true); }

int32_t cs_native_table_size(CsVm *vm, CsHandle table) {
  (void)vm;
  return cs_int_value(CS_AS(CsTable, *table)->size);
}

bool cs_native_table_has(CsVm *vm, CsHandle table, CsHandle key) { return find(vm, *table, *key, false) != NULL; }

CsValue cs_native_table_get(CsVm *vm, CsHandle table, CsHandle key) {
  const CsValue *entry = find(vm, *table, *key, false);
  return entry ? entry[number_of(CS_AS(CsTable, *table)->width) - 1] : CS_UNDEFINED;
}

CsValue cs_native_table_set(CsVm *vm, CsHandle handle, CsHandle key, CsHandle value) {
  if (!cs_require_writable(vm, *handle)) return CS_NONE;
  CsValue reference = *handle;
  CsValue *entry = find(vm, reference, *key, false);
  CsTable *table = CS_AS(CsTable, reference);
  if (!entry) {
    if (entry_at(table, number_of(table->used) + 1) > cs_table_end(reference)) {
      reference = rebuild(vm, handle);
      if (reference == CS_NONE) return CS_NONE;
      table = CS_AS(CsTable, reference);
    }
    uint32_t number = number_of(table->used);
    entry = entry_at(table, number);
    *entry = without_negative_zero(*key);
    table->used = cs_int((int32_t)number + 1);
    table->size = cs_int(cs_int_value(table->size) + 1);
    Index *index = index_of(table);
    if (index) link_entry(index, *entry, number);
  }
  if (table->width == cs_int(2)) entry[1] = *value;
  return reference;
}

bool cs_native_table_delete(CsVm *vm, CsHandle handle, CsHandle key) {
  CsValue *entry = cs_require_writable(vm, *handle) ? find(vm, *handle, *key, true) : NULL;
  if (!entry) return false;
  CsTable *table = CS_AS(CsTable, *handle);
  entry[0] = entry[number_of(table->width) - 1] = CS_HOLE;
  table->size = cs_int(cs_int_value(table->size) - 1);
  return true;
}

CsValue cs_native_table_clear(CsVm *vm, CsHandle handle) {
  if (!cs_require_writable(vm, *handle)) return CS_NONE;
  // Emptied before the allocation, so that clearing works in a heap that this table has filled.
  CsTable *table = CS_AS(CsTable, *handle);
  for (CsValue *word = table->entries, *end = entry_at(table, number_of(table->used)); word < end; word++)
    *word = CS_HOLE;
  table->size = cs_int(0);
  table->link = CS_UNDEFINED;
  CsValue successor = table_new(vm, table->width, 0, false);
  if (successor != CS_NONE) CS_AS(CsTable, *handle)->link = successor;
  return successor;
}

CsValue cs_native_table_cursor(CsVm *vm, CsHandle table) {
  CsValue cursor = cs_vector_new(vm, 2);
  if (cursor != CS_NONE) {
    CS_AS(Cursor, cursor)->table = *table;
    CS_AS(Cursor, cursor)->position = cs_int(0);
  }
  return cursor;
}

CsValue cs_native_table_copy_cursor(CsVm *vm, CsHandle cursor) {
  CsValue copy = cs_vector_new(vm, 2);
  if (copy != CS_NONE) *CS_AS(Cursor, copy) = *CS_AS(Cursor, *cursor);
  return copy;
}

static void follow_replacements(Cursor *cursor) {
  for (CsTable *table; cs_is_vector((table = CS_AS(CsTable, cursor->table))->link); cursor->table = table->link) {
    int32_t live = 0;
    for (uint32_t number = 0; number < number_of(cursor->position); number++)
      live += *entry_at(table, number) != CS_HOLE;
    cursor->position = cs_int(live);
  }
}

// The entry that the cursor has just passed.
static const CsValue *current_entry(CsValue reference) {
  const Cursor *cursor = CS_AS(Cursor, reference);
  return entry_at(CS_AS(CsTable, cursor->table), number_of(cursor->position) - 1);
}

CsValue cs_table_step(CsVm *vm, CsHandle handle, int32_t part) {
  Cursor *cursor = CS_AS(Cursor, *handle);
  if (cursor->table == CS_UNDEFINED) return CS_HOLE;
  follow_replacements(cursor);
  CsTable *table = CS_AS(CsTable, cursor->table);
  uint32_t number = number_of(cursor->position), used = number_of(table->used), last = number_of(table->width) - 1;
  Index *index = number == 0 && cs_in_heap(vm, cursor->table) ? index_of(table) : NULL;
  if (index) number = index->first;
  while (number < used && *entry_at(table, number) == CS_HOLE) number++;
  if (index) index->first = number;
  if (number >= used) {
    cursor->table = CS_UNDEFINED;
    return CS_HOLE;
  }
  cursor->position = cs_int((int32_t)number + 1);
  if (part != PART_ENTRY) return entry_at(table, number)[part == PART_KEY ? 0 : last];

  CsValue pair = cs_array_new(vm, 2);
  if (pair != CS_NONE) {
    const CsValue *entry = current_entry(*handle);
    cs_array_items(pair)[0] = entry[0];
    cs_array_items(pair)[1] = entry[last];
  }
  return pair;
}

CsValue cs_native_table_step(CsVm *vm, CsHandle cursor, int32_t part) { return cs_table_step(vm, cursor, part); }

CsValue cs_native_table_loop(CsVm *vm, CsHandle cursor, int32_t part) {
  CsCursor *loop = cs_allocate(vm, CS_WORDS(CsCursor));
  if (!loop) return CS_NONE;
  *loop = (CsCursor){CS_CURSOR_HEADER, *cursor, cs_int(part)};
  return cs_ref(loop);
}

CsValue cs_native_table_current_value(CsVm *vm, CsHandle handle) {
  (void)vm;
  const Cursor *cursor = CS_AS(Cursor, *handle);
  if (cursor->table == CS_UNDEFINED || cursor->position == cs_int(0)) return CS_UNDEFINED;
  return current_entry(*handle)[number_of(CS_AS(CsTable, cursor->table)->width) - 1];
}
