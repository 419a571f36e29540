// Stack traces. Taking one only notes where each frame is; lines are worked out when someone reads it.
#include "execute.h"

#define MAX_FRAMES 10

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
    if (cs_position_table(code).size > 0 && (count > 0 || !is_building(vm, frame, error))) {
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

bool cs_trace_position(CsValue trace, uint32_t depth, CsPosition *position) {
  const CsValue *items = cs_vector_items(trace), *end = items + cs_vector_length(trace);
  if (depth >= MAX_FRAMES) return false;
  for (; items + 1 < end && cs_is_cell(items[0], CS_CELL_CODE); items += 2) {
    CsPosition chain[CS_MAX_INLINE_DEPTH + 1];
    uint32_t count = cs_positions_at(cs_pointer(items[0]), items[1] >> 1, chain);
    if (depth < count) return *position = chain[count - 1 - depth], true;
    depth -= count;
  }
  return false;
}

CsValue cs_describe_trace(CsVm *vm, CsHandle trace) {
  CsPosition position;
  uint32_t count = 0;
  while (cs_trace_position(*trace, count, &position)) count++;
  CsValue description = cs_array_new(vm, 4 * count);
  for (uint32_t i = 0; description != CS_NONE && cs_trace_position(*trace, i, &position); i++) {
    CsValue *items = cs_array_items(description) + 4 * i;
    items[0] = position.name;
    items[1] = position.file;
    items[2] = cs_int((int32_t)position.line);
    items[3] = cs_int((int32_t)position.column);
  }
  return description;
}
