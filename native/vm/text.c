#include "heap.h"

// Shorter strings are copied whole: a view and a buffer would cost more than they save.
#define MIN_BUFFERED_SIZE 96

uint32_t cs_decode_unit(const uint8_t *bytes) {
  if (bytes[0] < 0x80) return bytes[0];
  if (bytes[0] < 0xe0) return (bytes[0] & 0x1fu) << 6 | (bytes[1] & 0x3fu);
  return (bytes[0] & 0x0fu) << 12 | (bytes[1] & 0x3fu) << 6 | (bytes[2] & 0x3fu);
}

uint32_t cs_encode_unit(uint32_t unit, uint8_t bytes[3]) {
  if (unit < 0x80) {
    bytes[0] = (uint8_t)unit;
    return 1;
  }
  if (unit < 0x800) {
    bytes[0] = (uint8_t)(0xc0 | unit >> 6);
    bytes[1] = 0x80 | (unit & 0x3f);
    return 2;
  }
  bytes[0] = 0xe0 | (unit >> 12 & 0x0f);
  bytes[1] = 0x80 | (unit >> 6 & 0x3f);
  bytes[2] = 0x80 | (unit & 0x3f);
  return 3;
}

CsValue cs_string_allocate(CsVm *vm, uint32_t size) {
  void *string = cs_allocate_cell(vm, CS_CELL_STRING, size);
  return string ? cs_ref(string) : CS_NONE;
}

CsValue cs_string_seal(CsValue string) {
  if (string == CS_NONE) return CS_NONE;
  uint8_t seen = 0;
  for (const uint8_t *byte = cs_bytes_data(string), *end = byte + cs_cell_size(string); byte < end; byte++)
    seen |= *byte;
  if (seen < 0x80) CS_AS(CsBytes, string)->header |= CS_HEADER_ASCII;
  return string;
}

CsValue cs_string_new(CsVm *vm, const void *bytes, uint32_t size) {
  CsValue string = cs_string_allocate(vm, size);
  if (string != CS_NONE && size > 0) memcpy(cs_bytes_data(string), bytes, size);
  return cs_string_seal(string);
}

CsValue cs_string_from_c(CsVm *vm, const char *ascii) { return cs_string_new(vm, ascii, (uint32_t)strlen(ascii)); }

CsValue cs_string_from_unit(CsVm *vm, uint32_t unit) {
  if (unit < 0x80) return cs_vector_items(vm->roots[CS_ROOT_characters])[unit];
  uint8_t bytes[3];
  return cs_string_new(vm, bytes, cs_encode_unit(unit, bytes));
}

CsValue cs_string_slice(CsVm *vm, CsHandle string, uint32_t start, uint32_t end) {
  CsText text = cs_text(*string);
  if (start >= end) return vm->roots[CS_STRING_EMPTY];
  if (end - start == 1) return cs_string_from_unit(vm, text.bytes[start]);
  if (end - start == text.size && cs_is_string(*string)) return *string;
  CsValue slice = cs_string_allocate(vm, end - start);
  if (slice == CS_NONE) return CS_NONE;
  memcpy(cs_bytes_data(slice), cs_text(*string).bytes + start, end - start);
  if (!cs_string_is_ascii(*string)) return cs_string_seal(slice);
  CS_AS(CsBytes, slice)->header |= CS_HEADER_ASCII;
  return slice;
}

static uint32_t count_units(const uint8_t *bytes, uint32_t size) {
  uint32_t units = 0;
  for (uint32_t i = 0; i < size; i++) units += (bytes[i] & 0xc0) != 0x80;
  return units;
}

static CsValue concat_flat(CsVm *vm, CsHandle left, CsHandle right, uint32_t size) {
  CsValue result = cs_string_allocate(vm, size);
  if (result == CS_NONE) return CS_NONE;
  CsText first = cs_text(*left), second = cs_text(*right);
  memcpy(cs_bytes_data(result), first.bytes, first.size);
  memcpy(cs_bytes_data(result) + first.size, second.bytes, second.size);
  return result;
}

// A buffer that starts with `left`, has nothing after it, and has room for `size` bytes.
static CsValue buffer_for(CsVm *vm, CsHandle left, uint32_t size) {
  uint32_t left_size = cs_text(*left).size, needed = size + sizeof(uint32_t);
  if (cs_is_cell(*left, CS_CELL_STRING_VIEW)) {
    CsValue buffer = CS_AS(CsStringView, *left)->buffer;
    if (cs_heap_holds(vm, buffer) && CS_AS(CsStringBuffer, buffer)->used == left_size) {
      CsValue grown = cs_cell_grow_between(vm, cs_root(vm, &buffer), needed, needed + size / 2);
      cs_unroot(vm, 1);
      return grown;
    }
  }
  // Nothing says yet that more will follow, so there is no room to spare.
  CsStringBuffer *buffer = cs_allocate_cell(vm, CS_CELL_BYTES, needed);
  if (!buffer) return CS_NONE;
  buffer->used = left_size;
  memcpy(buffer->bytes, cs_text(*left).bytes, left_size);
  return cs_ref(buffer);
}

static CsValue concat_buffered(CsVm *vm, CsHandle left, CsHandle right, uint32_t size) {
  CsValue buffer_ref = buffer_for(vm, left, size);
  if (buffer_ref == CS_NONE) return CS_NONE;
  cs_root(vm, &buffer_ref);
  CsStringView *view = cs_allocate(vm, CS_WORDS(CsStringView));
  cs_unroot(vm, 1);
  if (!view) return CS_NONE;
  *view = (CsStringView){CS_HEADER(CS_CELL_STRING_VIEW, 8), buffer_ref, cs_int((int32_t)size)};

  CsStringBuffer *buffer = CS_AS(CsStringBuffer, buffer_ref);
  CsText added = cs_text(*right);
  memcpy(buffer->bytes + buffer->used, added.bytes, added.size);
  buffer->used = size;
  // A loop that appends and reads the length must not count from the start each time.
  for (CsTextCursor *cursor = vm->text_cursors; cursor < vm->text_cursors + CS_TEXT_CURSORS; cursor++) {
    if (cursor->string != *left) continue;
    cursor->string = cs_ref(view);
    cursor->length += count_units(added.bytes, added.size);
  }
  return cs_ref(view);
}

CsValue cs_string_concat(CsVm *vm, CsValue left, CsValue right) {
  uint32_t left_size = cs_text(left).size, right_size = cs_text(right).size, size = left_size + right_size;
  if (left_size == 0) return right;
  if (right_size == 0) return left;
  uint32_t ascii = cs_first_word(left) & cs_first_word(right) & CS_HEADER_ASCII;
  cs_root(vm, &left);
  cs_root(vm, &right);
  bool buffered = left_size >= MIN_BUFFERED_SIZE && right_size <= left_size;
  CsValue result = buffered ? concat_buffered(vm, &left, &right, size) : concat_flat(vm, &left, &right, size);
  cs_unroot(vm, 2);
  cs_vm_charge(vm, (buffered ? right_size : size) / 64);
  if (result != CS_NONE) CS_AS(CsBytes, result)->header |= ascii;
  return result;
}

// The cursors are kept in order of use.
static CsTextCursor *cursor_for(CsVm *vm, CsValue string) {
  CsTextCursor *cursors = vm->text_cursors;
  if (cursors[0].string == string) return cursors;
  CsTextCursor found = cursors[1];
  if (found.string != string) {
    CsText text = cs_text(string);
    found = (CsTextCursor){string, count_units(text.bytes, text.size), 0, 0};
    cs_vm_charge(vm, text.size / 16);
  }
  cursors[1] = cursors[0];
  cursors[0] = found;
  return cursors;
}

static void step_forward(CsTextCursor *cursor, const uint8_t *bytes) {
  cursor->offset += cs_unit_size(bytes[cursor->offset]);
  cursor->index++;
}

static void step_back(CsTextCursor *cursor, const uint8_t *bytes) {
  do cursor->offset--;
  while ((bytes[cursor->offset] & 0xc0) == 0x80);
  cursor->index--;
}

uint32_t cs_string_length(CsVm *vm, CsValue string) {
  return cs_string_is_ascii(string) ? cs_text(string).size : cursor_for(vm, string)->length;
}

uint32_t cs_string_offset(CsVm *vm, CsValue string, uint32_t index) {
  CsText text = cs_text(string);
  if (cs_string_is_ascii(string)) return index < text.size ? index : text.size;
  CsTextCursor *cursor = cursor_for(vm, string);
  if (index >= cursor->length) return text.size;
  if (index < cursor->index / 2) cursor->index = cursor->offset = 0;
  if (index > (cursor->index + cursor->length) / 2) cursor->index = cursor->length, cursor->offset = text.size;
  while (cursor->index < index) step_forward(cursor, text.bytes);
  while (cursor->index > index) step_back(cursor, text.bytes);
  return cursor->offset;
}

uint32_t cs_string_index(CsVm *vm, CsValue string, uint32_t offset) {
  CsText text = cs_text(string);
  if (offset > text.size) offset = text.size;
  if (cs_string_is_ascii(string)) return offset;
  CsTextCursor *cursor = cursor_for(vm, string);
  if (offset < cursor->offset / 2) cursor->index = cursor->offset = 0;
  while (cursor->offset < offset) step_forward(cursor, text.bytes);
  while (cursor->offset > offset) step_back(cursor, text.bytes);
  return cursor->index;
}

bool cs_string_equal(CsValue a, CsValue b) {
  CsText first = cs_text(a), second = cs_text(b);
  if (first.size != second.size) return false;
  // From the end, where similar keys usually differ.
  for (uint32_t i = first.size; i-- > 0;)
    if (first.bytes[i] != second.bytes[i]) return false;
  return true;
}

int cs_string_compare(CsValue a, CsValue b) {
  CsText first = cs_text(a), second = cs_text(b);
  uint32_t shared = first.size < second.size ? first.size : second.size;
  for (uint32_t i = 0; i < shared; i++)
    if (first.bytes[i] != second.bytes[i]) return first.bytes[i] - second.bytes[i];
  return (int)first.size - (int)second.size;
}

// FNV-1a, with the better high bits folded into the low ones that pick a bucket.
uint32_t cs_string_hash(CsValue string) {
  CsText text = cs_text(string);
  uint32_t hash = 2166136261u;
  for (uint32_t i = 0; i < text.size; i++) hash = (hash ^ text.bytes[i]) * 16777619u;
  return hash ^ hash >> 15;
}
