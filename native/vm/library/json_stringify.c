// JSON.stringify for plain data. Whatever could run a program's code is left to runtime/builtins/text/json.ts.
#include "natives.h"
#include "objects.h"
#include "text.h"

// This bounds the C stack. Deeper values, and so all cycles, are not plain.
#define MAX_DEPTH 12
// A longer text is measured first, and then written again.
#define BUFFER_SIZE 320

// Counts every byte, and stores those that fit.
typedef struct {
  uint8_t *out;
  uint32_t size, capacity;
} Output;

typedef struct {
  Output output;
  CsVm *vm;
  CsValue hook_name;
  // The prototypes last found to have no toJSON, for objects and for arrays.
  CsValue checked[2];
  CsText gap;
  uint32_t depth, greatest_size;
} Writer;

CS_INLINE void put_byte(Output *output, uint8_t byte) {
  if (output->size < output->capacity) output->out[output->size] = byte;
  output->size++;
}

static void put(Output *output, const void *bytes, uint32_t count) {
  uint32_t size = output->size;
  if ((output->size = size + count) <= output->capacity && count) memcpy(output->out + size, bytes, count);
}

static void put_escape(Output *output, uint32_t unit) {
  char escape[6] = {'\\', unit == '"' || unit == '\\' ? (char)unit : unit - '\b' < 6 ? "btnufr"[unit - '\b'] : 'u'};
  for (uint32_t i = 0; i < 4; i++) escape[5 - i] = "0123456789abcdef"[(unit >> 4 * i) & 15];
  put(output, escape, escape[1] == 'u' ? 6 : 2);
}

static void put_quoted(Output *output, CsText text) {
  put_byte(output, '"');
  const uint8_t *copied = text.bytes, *end = copied + text.size;
  for (const uint8_t *at = copied; at < end; at++) {
    if (CS_LIKELY(!(cs_byte_kinds[*at] & CS_BYTE_QUOTED))) continue;
    uint32_t size = 0, code_point = cs_next_code_point((CsText){at, (uint32_t)(end - at)}, &size);
    if (code_point < 0x80 || (code_point >= 0xd800 && code_point <= 0xdfff)) {
      put(output, copied, (uint32_t)(at - copied));
      put_escape(output, code_point);
      copied = at + size;
    }
    at += size - 1;
  }
  put(output, copied, (uint32_t)(end - copied));
  put_byte(output, '"');
}

static __attribute__((noinline)) void put_number(Output *output, CsValue number) {
  char digits[CS_NUMBER_TEXT_SIZE];
  CsText text = cs_number_text(number, digits);
  // NaN and Infinity end in a letter.
  if (text.bytes[text.size - 1] > '9')
    put(output, "null", 4);
  else
    put(output, text.bytes, text.size);
}

static void put_newline(Writer *writer) {
  put_byte(&writer->output, '\n');
  for (uint32_t i = 0; i < writer->depth; i++) put(&writer->output, writer->gap.bytes, writer->gap.size);
}

static bool write_value(Writer *writer, CsValue value);

// `key` is CS_NONE in an array. `start` is the size that the output had after the opening bracket.
static bool write_member(Writer *writer, uint32_t start, CsValue key, CsValue value, uint32_t flags) {
  Output *output = &writer->output;
  if (key != CS_NONE) {
    // Indexes go first, and a private name may be a wrapper's primitive.
    if (!cs_is_string(key)) return cs_is_cell(key, CS_CELL_SYMBOL);
    CsText name = cs_text(key);
    if (name.size == 6 ? cs_same_key(key, writer->hook_name) : name.size == 10 && name.bytes[0] <= '9') return false;
    if (!(flags & CS_ENUMERABLE) || value == CS_UNDEFINED) return true;
    if (flags & CS_ACCESSOR) return false;
  }
  if (output->size > start) put_byte(output, ',');
  if (writer->gap.size) put_newline(writer);
  if (key != CS_NONE) {
    put_quoted(output, cs_text(key));
    put_byte(output, ':');
    if (writer->gap.size) put_byte(output, ' ');
  }
  return write_value(writer, value == CS_UNDEFINED ? CS_NULL : value);
}

static bool write_members(Writer *writer, CsValue container, CsLayout *layout) {
  uint32_t start = writer->output.size;
  if (layout->object_class == CS_CLASS_ARRAY) {
    if (cs_is_dictionary(layout) || !cs_array_is_dense(writer->vm, container)) return false;
    for (const CsValue *item = cs_array_items(container), *end = item + cs_array_length(container); item < end; item++)
      if (!write_member(writer, start, CS_NONE, *item, 0)) return false;
  } else if (cs_is_dictionary(layout)) {
    CsDictionary *dictionary = (CsDictionary *)layout;
    for (const CsEntry *entry = dictionary->entries; entry < cs_entries_end(dictionary); entry++)
      if (entry->key && !write_member(writer, start, entry->key, entry->value, cs_entry_flags(entry))) return false;
  } else {
    for (uint32_t slot = 0; slot < layout->count; slot++) {
      const CsShape *shape = (const CsShape *)layout;
      while (shape->layout.count > slot + 1) shape = cs_pointer(shape->parent);
      uint32_t flags = shape->layout.flags & CS_LAYOUT_LAST_HIDDEN ? CS_HIDDEN : CS_PLAIN;
      if (!write_member(writer, start, shape->key, CS_AS(CsObject, container)->slots[slot], flags)) return false;
    }
  }
  return true;
}

static __attribute__((noinline)) bool lacks_hook(Writer *writer, const CsLayout *layout) {
  CsProperty hook;
  writer->checked[layout->object_class] = layout->prototype;
  return cs_find(writer->vm, layout->prototype, writer->hook_name, &hook) == CS_NONE;
}

static bool write_container(Writer *writer, CsValue container) {
  CsLayout *layout = cs_layout(writer->vm, container);
  if (layout->object_class > CS_CLASS_ARRAY || writer->depth == MAX_DEPTH) return false;
  if (layout->prototype != writer->checked[layout->object_class] && !lacks_hook(writer, layout)) return false;
  Output *output = &writer->output;
  put_byte(output, layout->object_class == CS_CLASS_ARRAY ? '[' : '{');
  uint32_t start = output->size;
  writer->depth++;
  if (!write_members(writer, container, layout)) return false;
  writer->depth--;
  if (writer->gap.size && output->size > start) put_newline(writer);
  put_byte(output, layout->object_class == CS_CLASS_ARRAY ? ']' : '}');
  return true;
}

static bool write_value(Writer *writer, CsValue value) {
  Output *output = &writer->output;
  if (cs_is_number(value))
    put_number(output, value);
  else if (cs_is_string(value))
    put_quoted(output, cs_text(value));
  else if (value == CS_NULL || cs_is_boolean(value))
    put(output, value == CS_NULL ? "null" : value == CS_TRUE ? "true" : "false", value == CS_FALSE ? 5 : 4);
  else if (!cs_is_object(value) || !write_container(writer, value))
    return false;
  // A value that shares its parts can be far larger as text than the heap.
  return output->size <= writer->greatest_size;
}

static bool write_text(CsVm *vm, Output *output, CsValue value, CsValue gap, CsValue hook_name) {
  Writer writer = {*output, vm, hook_name, {CS_NONE, CS_NONE}, cs_text(gap), 0, cs_vm_heap_stats(vm).size};
  bool plain = write_value(&writer, value);
  *output = writer.output;
  cs_vm_charge(vm, output->size / 4);
  return plain;
}

CsValue cs_native_json_stringify_plain(CsVm *vm, CsHandle value, CsHandle gap, CsHandle hook_name) {
  uint8_t buffer[BUFFER_SIZE];
  Output output = {buffer, 0, sizeof buffer};
  if (!write_text(vm, &output, *value, *gap, *hook_name)) return CS_UNDEFINED;
  if (output.size <= sizeof buffer) return cs_string_new(vm, buffer, output.size);
  CsValue text = cs_string_allocate(vm, output.size);
  if (!text) return CS_NONE;
  output = (Output){cs_bytes_data(text), 0, output.size};
  write_text(vm, &output, *value, *gap, *hook_name);
  return cs_string_seal(text);
}

static uint32_t quote(CsText text, uint8_t *out, const void *context) {
  (void)context;
  Output output = {out, 0, out ? UINT32_MAX : 0};
  put_quoted(&output, text);
  return output.size;
}

CsValue cs_native_json_quote(CsVm *vm, CsHandle string) { return cs_string_transform(vm, string, quote, NULL); }
