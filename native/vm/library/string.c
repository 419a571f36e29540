// The natives behind String.prototype.
#include "heap.h"
#include "natives.h"
#include "text.h"

// ToIntegerOrInfinity, saturated. Anything but a number counts as zero.
static int32_t large_position(CsValue value) {
  if (!cs_is_number(value)) return 0;
  double number = cs_number_value(value);
  return number >= CS_INT_MAX ? CS_INT_MAX : number <= CS_INT_MIN ? CS_INT_MIN : number == number ? (int32_t)number : 0;
}

CS_INLINE int32_t position(CsValue value) { return cs_is_int(value) ? cs_int_value(value) : large_position(value); }

CS_INLINE uint32_t length_of(CsVm *vm, CsValue string) {
  return cs_string_is_ascii(string) ? cs_text(string).size : cs_string_length(vm, string);
}

// The byte offset of an index, clamped to the string.
CS_INLINE uint32_t offset_of(CsVm *vm, CsValue string, int32_t index) {
  if (index <= 0) return 0;
  // Only a flat string can skip the call.
  if ((cs_first_word(string) & 0xff) != (CS_HEADER(CS_CELL_STRING, 0) | CS_HEADER_ASCII))
    return cs_string_offset(vm, string, (uint32_t)index);
  return (uint32_t)index < cs_cell_size(string) ? (uint32_t)index : cs_cell_size(string);
}

static int32_t index_of(CsVm *vm, CsValue string, int32_t offset) {
  return offset <= 0 || cs_string_is_ascii(string) ? offset : (int32_t)cs_string_index(vm, string, (uint32_t)offset);
}

// -1 outside the string.
static int32_t unit_at(CsVm *vm, CsValue string, int32_t index) {
  if ((uint32_t)index >= length_of(vm, string)) return -1;
  const uint8_t *bytes = cs_text(string).bytes;
  if (cs_string_is_ascii(string)) return bytes[index];
  return (int32_t)cs_decode_unit(bytes + cs_string_offset(vm, string, (uint32_t)index));
}

CsValue cs_native_string_unit_at(CsVm *vm, CsHandle string, CsHandle index) {
  int32_t unit = unit_at(vm, *string, position(*index));
  return unit < 0 ? CS_UNDEFINED : cs_int(unit);
}

CsValue cs_native_string_char_at(CsVm *vm, CsHandle string, CsHandle index) {
  int32_t unit = unit_at(vm, *string, position(*index));
  return unit < 0 ? cs_get_root(vm, CS_STRING_EMPTY) : cs_string_from_unit(vm, (uint32_t)unit);
}

CsValue cs_native_string_code_point_at(CsVm *vm, CsHandle string, CsHandle index) {
  int32_t at = position(*index);
  uint32_t offset = offset_of(vm, *string, at);
  CsText text = cs_text(*string);
  return at < 0 || offset == text.size ? CS_UNDEFINED : cs_int((int32_t)cs_next_code_point(text, &offset));
}

CsValue cs_native_string_from_code_point(CsVm *vm, uint32_t code_point) {
  if (code_point <= 0xffff || code_point > 0x10ffff) return cs_string_from_unit(vm, code_point & 0xffff);
  uint8_t bytes[6];
  return cs_string_new(vm, bytes, cs_put_code_point(code_point, bytes, 0));
}

CsValue cs_native_string_slice(CsVm *vm, CsHandle string, CsHandle start, CsHandle end) {
  int32_t from = position(*start), to = *end == CS_UNDEFINED ? CS_INT_MAX : position(*end);
  if (from < 0) from += (int32_t)length_of(vm, *string);
  if (to < 0) to += (int32_t)length_of(vm, *string);
  if (from >= to) return cs_get_root(vm, CS_STRING_EMPTY);
  uint32_t first = offset_of(vm, *string, from);
  return cs_string_slice(vm, string, first, offset_of(vm, *string, to));
}

CsValue cs_native_string_substring(CsVm *vm, CsHandle string, CsHandle start, CsHandle end) {
  uint32_t from = offset_of(vm, *string, position(*start));
  uint32_t to = offset_of(vm, *string, *end == CS_UNDEFINED ? CS_INT_MAX : position(*end));
  return cs_string_slice(vm, string, from < to ? from : to, from < to ? to : from);
}

int32_t cs_native_string_index_of(CsVm *vm, CsHandle string, CsHandle needle, CsHandle from) {
  CsText text = cs_text(*string);
  uint32_t start = offset_of(vm, *string, position(*from));
  int32_t found = cs_text_find(text, cs_text(*needle), start);
  uint32_t searched = (found < 0 ? text.size : (uint32_t)found) - start;
  if (searched >= 256) cs_vm_charge(vm, searched / 16);
  return index_of(vm, *string, found);
}

static bool occurs_at(CsText text, CsText needle, uint32_t offset) {
  return offset <= text.size && needle.size <= text.size - offset &&
         !memcmp(text.bytes + offset, needle.bytes, needle.size);
}

int32_t cs_native_string_last_index_of(CsVm *vm, CsHandle string, CsHandle needle, CsHandle from) {
  CsText text = cs_text(*string), sought = cs_text(*needle);
  int32_t start = (int32_t)offset_of(vm, *string, position(*from)), found = start;
  while (found >= 0 && !occurs_at(text, sought, (uint32_t)found)) found--;
  cs_vm_charge(vm, (uint32_t)(start - found) / 4);
  return index_of(vm, *string, found);
}

bool cs_native_string_starts_with(CsVm *vm, CsHandle string, CsHandle needle, CsHandle start) {
  return occurs_at(cs_text(*string), cs_text(*needle), offset_of(vm, *string, position(*start)));
}

bool cs_native_string_ends_with(CsVm *vm, CsHandle string, CsHandle needle, CsHandle end) {
  CsText sought = cs_text(*needle);
  uint32_t offset = offset_of(vm, *string, *end == CS_UNDEFINED ? CS_INT_MAX : position(*end));
  return occurs_at(cs_text(*string), sought, offset - sought.size);
}

// Where the piece that begins at `start` ends. An empty separator ends it after one unit.
static uint32_t piece_end(CsText text, CsText separator, uint32_t start) {
  if (separator.size == 1)
    return (uint32_t)(cs_find_byte(text.bytes + start, text.bytes + text.size, *separator.bytes) - text.bytes);
  if (!separator.size) return start + cs_unit_size(text.bytes[start]);
  int32_t found = cs_text_find(text, separator, start);
  return found < 0 ? text.size : (uint32_t)found;
}

// The needle is not empty.
static uint32_t count_occurrences(CsText text, CsText needle) {
  uint32_t count = 0;
  if (needle.size == 1) {
    const uint8_t *end = text.bytes + text.size;
    for (const uint8_t *at = text.bytes; (at = cs_find_byte(at, end, *needle.bytes)) != end; at++) count++;
  } else {
    for (int32_t at = 0; (at = cs_text_find(text, needle, (uint32_t)at)) >= 0; at += (int32_t)needle.size) count++;
  }
  return count;
}

CsValue cs_native_string_split(CsVm *vm, CsHandle string, CsHandle separator, uint32_t limit) {
  CsText text = cs_text(*string), mark = cs_text(*separator);
  uint32_t count = mark.size ? count_occurrences(text, mark) + 1 : length_of(vm, *string);
  if (count > limit) count = limit;

  CsValue pieces = cs_array_new(vm, count);
  if (!pieces) return CS_NONE;
  cs_root(vm, &pieces);
  for (uint32_t i = 0, start = 0; i < count; i++) {
    uint32_t end = piece_end(cs_text(*string), cs_text(*separator), start);
    CsValue piece = cs_string_slice(vm, string, start, end);
    if (!piece) return CS_NONE;
    cs_array_items(pieces)[i] = piece;
    start = end + mark.size;
  }
  cs_vm_charge(vm, count + text.size / 16);
  return pieces;
}

CsValue cs_native_string_trim(CsVm *vm, CsHandle string, bool start, bool end) {
  CsText whole = cs_text(*string), kept = start ? cs_trim_start(whole) : whole;
  if (end) kept = cs_trim_end(kept);
  uint32_t offset = (uint32_t)(kept.bytes - whole.bytes);
  return cs_string_slice(vm, string, offset, offset + kept.size);
}

static CsValue allocate_checked(CsVm *vm, uint64_t size) {
  if (size > CS_MAX_CELL_SIZE) return cs_throw_range_error(vm, "Invalid string length");
  cs_vm_charge(vm, (uint32_t)size / 64);
  return cs_string_allocate(vm, (uint32_t)size);
}

CsValue cs_native_string_pad(CsVm *vm, CsHandle string, CsHandle filler, CsHandle length, bool at_start) {
  int32_t missing = position(*length) - (int32_t)length_of(vm, *string), period = (int32_t)length_of(vm, *filler);
  if (missing <= 0 || !period) return *string;
  uint64_t padding = (uint64_t)(missing / period) * cs_text(*filler).size + offset_of(vm, *filler, missing % period);
  CsValue result = allocate_checked(vm, padding + cs_text(*string).size);
  if (!result) return CS_NONE;
  CsText text = cs_text(*string), pattern = cs_text(*filler);
  uint8_t *bytes = cs_bytes_data(result), *out = at_start ? bytes : bytes + text.size;
  uint32_t size = (uint32_t)padding, done = pattern.size < size ? pattern.size : size;
  memcpy(at_start ? bytes + size : bytes, text.bytes, text.size);
  memcpy(out, pattern.bytes, done);
  for (; done < size; done *= 2) memcpy(out + done, out, done < size - done ? done : size - done);
  return cs_string_seal_known(result, cs_string_is_ascii(*string) && cs_string_is_ascii(*filler));
}

CsValue cs_native_string_replace(CsVm *vm, CsHandle string, CsHandle needle, CsHandle replacement, bool all) {
  CsText text = cs_text(*string), old = cs_text(*needle), new = cs_text(*replacement);
  uint32_t count = !old.size ? 0 : all ? count_occurrences(text, old) : cs_text_find(text, old, 0) >= 0;
  cs_vm_charge(vm, text.size / 16);
  if (!count) return *string;
  CsValue result = allocate_checked(vm, text.size - count * old.size + (uint64_t)count * new.size);
  if (!result) return CS_NONE;
  text = cs_text(*string), old = cs_text(*needle), new = cs_text(*replacement);
  uint8_t *out = cs_bytes_data(result);
  uint32_t start = 0;
  while (count--) {
    uint32_t size = piece_end(text, old, start) - start;
    cs_copy_bytes(out, text.bytes + start, size);
    cs_copy_bytes(out + size, new.bytes, new.size);
    out += size + new.size;
    start += size + old.size;
  }
  memcpy(out, text.bytes + start, text.size - start);
  return cs_string_seal_known(result, cs_string_is_ascii(*string) && cs_string_is_ascii(*replacement));
}

static uint32_t put_units(CsValue codes, uint8_t *out) {
  uint32_t size = 0;
  for (uint32_t i = 0; i < cs_array_length(codes); i++)
    size = cs_put_code_point((uint16_t)cs_int_value(cs_array_items(codes)[i]), out, size);
  return size;
}

CsValue cs_native_string_from_units(CsVm *vm, CsHandle codes) {
  if (!cs_array_is_dense(vm, *codes)) return CS_UNDEFINED;
  const CsValue *items = cs_array_items(*codes);
  uint32_t count = cs_array_length(*codes);
  for (uint32_t i = 0; i < count; i++)
    if (!cs_is_int(items[i])) return CS_UNDEFINED;
  if (count == 1) return cs_string_from_unit(vm, (uint16_t)cs_int_value(items[0]));
  CsValue result = allocate_checked(vm, put_units(*codes, NULL));
  if (result) put_units(*codes, cs_bytes_data(result));
  return cs_string_seal(result);
}

// An item of a join as text, with `digits` as room for a number. False if only the language can convert it.
CS_INLINE bool item_text(CsValue item, char digits[CS_NUMBER_TEXT_SIZE], CsText *text) {
  *text = (CsText){(const uint8_t *)digits, 0};
  if (cs_is_string(item))
    *text = cs_text(item);
  else if (cs_is_number(item))
    *text = cs_number_text(item, digits);
  else
    return cs_is_nullish(item);
  return true;
}

CsValue cs_native_string_join(CsVm *vm, CsHandle items, CsHandle separator) {
  if (!cs_array_is_dense(vm, *items)) return CS_UNDEFINED;
  uint32_t count = cs_array_length(*items);
  char digits[CS_NUMBER_TEXT_SIZE];
  CsText text;
  uint64_t size = count ? (uint64_t)(count - 1) * cs_text(*separator).size : 0;
  bool ascii = cs_string_is_ascii(*separator);
  for (const CsValue *item = cs_array_items(*items), *end = item + count; item < end; item++) {
    if (!item_text(*item, digits, &text)) return CS_UNDEFINED;
    if (cs_is_string(*item) && !cs_string_is_ascii(*item)) ascii = false;
    size += text.size;
  }
  CsValue result = allocate_checked(vm, size);
  if (!result) return CS_NONE;
  uint8_t *out = cs_bytes_data(result);
  CsText mark = cs_text(*separator);
  for (uint32_t i = 0; i < count; i++) {
    for (uint32_t j = 0; i && j < mark.size; j++) *out++ = mark.bytes[j];
    item_text(cs_array_items(*items)[i], digits, &text);
    cs_copy_bytes(out, text.bytes, text.size);
    out += text.size;
  }
  cs_vm_charge(vm, count);
  return cs_string_seal_known(result, ascii);
}

bool cs_native_string_is_ascii(CsVm *vm, CsHandle string) {
  (void)vm;
  return cs_string_is_ascii(*string);
}
