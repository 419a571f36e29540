// Stack traces. Taking one only notes where each frame is; lines are worked out when someone reads it.
#include "execute.h"

#define MAX_FRAMES 10

static CsText positions_of(const CsCode *code) {
  const uint8_t *first = code->instructions + code->instruction_bytes + sizeof(CsHandler) * code->handler_count;
  return (CsText){first, (uint32_t)((const uint8_t *)code + 4 + (code->header >> 8) - first)};
}

// A base class's constructor has the error as its `this`; a derived one has none yet, and sits right under it.
static bool is_building(const CsVm *vm, CsValue *frame, CsValue error) {
  if (!cs_is_object(error) || !cs_is_constructor(cs_frame_header(frame)->callee)) return false;
  if (cs_frame_code(frame)->kind != CS_FUNCTION_DERIVED_CONSTRUCTOR) return frame[0] == error;
  CsProperty own;
  if (!cs_find_own(vm, cs_frame_header(frame)->callee, vm->roots[CS_STRING_prototype], &own)) return false;
  for (CsValue next = error; next != CS_NULL; next = cs_layout(vm, next)->prototype)
    if (next == own.value) return true;
  return false;
}

// Counts the frames, and writes them too unless `items` is NULL.
static uint32_t walk(const CsVm *vm, CsValue error, CsValue *items) {
  uint32_t count = 0;
  const uint8_t *pc = vm->pc;
  for (CsValue *frame = vm->frame; frame && count < MAX_FRAMES; frame = cs_frame_caller(frame)) {
    const CsCode *code = cs_frame_code(frame);
    if (positions_of(code).size > 0 && (count > 0 || !is_building(vm, frame, error))) {
      if (items) items[2 * count] = cs_ref(code), items[2 * count + 1] = cs_int((int32_t)(pc - code->instructions) / 2);
      count++;
    }
    pc = cs_frame_call_site(frame);
  }
  return count;
}

CsValue cs_capture_trace(CsVm *vm, CsValue error) {
  cs_root(vm, &error);
  CsValue trace = cs_vector_new(vm, 2 * walk(vm, error, NULL));
  cs_unroot(vm, 1);
  if (trace != CS_NONE) walk(vm, error, cs_vector_items(trace));
  return trace;
}

static uint32_t read_varint(CsText *text) {
  uint32_t value = 0;
  for (uint32_t shift = 0; text->size > 0; shift += 7) {
    uint8_t byte = *text->bytes++;
    text->size--;
    if (shift < 32) value |= (byte & 0x7fu) << shift;
    if (!(byte & 0x80)) break;
  }
  return value;
}

bool cs_trace_position(CsValue trace, uint32_t index, CsPosition *position) {
  const CsValue *items = cs_vector_items(trace) + index;
  if (!cs_is_cell(items[0], CS_CELL_CODE)) return false;
  const CsCode *code = cs_pointer(items[0]);
  *position = (CsPosition){cs_code_string(code, code->name), cs_code_string(code, code->file), 0, 0};
  CsText entries = positions_of(code);
  for (uint32_t offset = 0; entries.size > 0;) {
    offset += read_varint(&entries);
    if (offset > items[1] >> 1 && position->line > 0) break;
    uint32_t zigzag = read_varint(&entries);
    position->line += (zigzag >> 1) ^ (0u - (zigzag & 1));
    position->column = read_varint(&entries);
  }
  return true;
}

CsValue cs_describe_trace(CsVm *vm, CsHandle trace) {
  uint32_t frames = cs_vector_length(*trace) / 2;
  CsValue description = cs_array_new(vm, 4 * frames);
  CsPosition position;
  for (uint32_t i = 0; description != CS_NONE && i < frames && cs_trace_position(*trace, 2 * i, &position); i++) {
    CsValue *items = cs_array_items(description) + 4 * i;
    items[0] = position.name;
    items[1] = position.file;
    items[2] = cs_int((int32_t)position.line);
    items[3] = cs_int((int32_t)position.column);
  }
  return description;
}
