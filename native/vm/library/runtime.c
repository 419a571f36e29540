// runtime/natives/core/runtime.d.ts, except the roots, which are in bootstrap.c.
#include "execute.h"
#include "natives.h"
#include "unit.h"

int32_t cs_native_function_kind(CsVm *vm, CsHandle value) {
  return (void)vm, cs_is_closure(*value) ? cs_closure_code(*value)->kind : -1;
}
bool cs_native_is_constructor(CsVm *vm, CsHandle value) { return (void)vm, cs_is_constructor(*value); }
CsValue cs_native_function_module(CsVm *vm, CsHandle fn) { return (void)vm, CS_AS(CsClosure, *fn)->module; }

// A frame finds its layout and its module through its callee, so those under way get a copy of the stub as it was.
bool cs_native_retarget_function(CsVm *vm, CsHandle stub, CsHandle replacement) {
  if (!cs_heap_holds(vm, *stub) || cs_closure_code(*stub)->capture_count ||
      cs_closure_code(*replacement)->capture_count)
    return false;
  CsValue former = cs_closure_new(vm, cs_closure_code(*stub), CS_AS(CsClosure, *stub)->module);
  if (former == CS_NONE) return false;
  cs_root(vm, &former);
  cs_compact(vm);
  for (CsValue *frame = vm->frame; frame; frame = cs_frame_caller(frame))
    if (cs_frame_header(frame)->callee == *stub) cs_frame_header(frame)->callee = former;
  for (uint32_t *cell = vm->heap_start; cell < vm->heap_top; cell += cs_extent(cell).words)
    if (cs_is_coroutine(cs_ref(cell)) && ((CsCoroutine *)cell)->callee == *stub) ((CsCoroutine *)cell)->callee = former;
  CS_AS(CsClosure, *stub)->code = CS_AS(CsClosure, *replacement)->code;
  CS_AS(CsClosure, *stub)->module = CS_AS(CsClosure, *replacement)->module;
  return true;
}

CsValue cs_native_host_native(CsVm *vm, CsHandle name) {
  CsText text = cs_text(*name);
  for (uint32_t i = 0; i < vm->host.native_count; i++) {
    const char *candidate = vm->host.natives[i].name;
    if (strlen(candidate) != text.size || memcmp(candidate, text.bytes, text.size) != 0) continue;
    CsValue prototype = vm->roots[CS_ROOT_functionPrototype];
    CsValue native = cs_instantiate(vm, cs_empty_shape(vm, prototype, CS_CLASS_NATIVE, CS_WORDS(CsNativeObject)));
    if (native != CS_NONE) CS_AS(CsNativeObject, native)->index = cs_int((int32_t)i);
    return native;
  }
  return CS_UNDEFINED;
}

int32_t cs_native_coroutine_state(CsVm *vm, CsHandle coroutine) {
  return (void)vm, cs_int_value(CS_AS(CsCoroutine, *coroutine)->state);
}

void cs_native_coroutine_abandon(CsVm *vm, CsHandle coroutine) {
  if (cs_native_coroutine_state(vm, coroutine) != CS_COROUTINE_RUNNING) cs_end_coroutine(*coroutine);
}

bool cs_native_is_array_cursor(CsVm *vm, CsHandle cursor) { return (void)vm, cs_is_cell(*cursor, CS_CELL_CURSOR); }
CsValue cs_native_capture_trace(CsVm *vm, CsHandle error) { return cs_capture_trace(vm, *error); }
CsValue cs_native_describe_trace(CsVm *vm, CsHandle trace) { return cs_describe_trace(vm, trace); }

CsValue cs_native_caller_module(CsVm *vm) {
  for (CsValue *frame = vm->frame; frame; frame = cs_frame_caller(frame))
    if (cs_ref(cs_frame_module(frame)) != vm->roots[CS_ROOT_builtinsModule]) return cs_ref(cs_frame_module(frame));
  return CS_UNDEFINED;
}

static uint32_t slot_count(CsValue module) { return (cs_cell_size(module) + 4 - sizeof(CsModule)) / 4; }

CsValue cs_native_module_metadata(CsVm *vm, CsHandle module) { return (void)vm, CS_AS(CsModule, *module)->metadata; }
CsValue cs_native_module_record(CsVm *vm, CsHandle module) { return (void)vm, CS_AS(CsModule, *module)->record; }

CsValue cs_native_module_clone(CsVm *vm, CsHandle module) {
  CsModule model = *CS_AS(CsModule, *module);
  return cs_module_like(vm, &model, slot_count(*module));
}

CsValue cs_native_module_entry(CsVm *vm, CsHandle module, int32_t which) {
  const CsModule *instance = cs_pointer(*module);
  return cs_closure_new(vm, cs_pointer(which == 0 ? instance->instantiate : instance->evaluate), *module);
}

static bool require_slot(CsVm *vm, CsValue module, int32_t slot) {
  return (uint32_t)slot < slot_count(module) || cs_throw_range_error(vm, "The module has no slot %d", (int)slot);
}

CsValue cs_native_module_get_slot(CsVm *vm, CsHandle module, int32_t slot) {
  return require_slot(vm, *module, slot) ? CS_AS(CsModule, *module)->slots[slot] : CS_NONE;
}

void cs_native_module_set_slot(CsVm *vm, CsHandle module, int32_t slot, CsHandle value) {
  if (!require_slot(vm, *module, slot) || !cs_require_writable(vm, *module)) return;
  if (slot < cs_int_value(CS_AS(CsModule, *module)->box_count) && !cs_is_box(*value))
    cs_throw_type_error(vm, "Slot %d takes a box", (int)slot);
  else
    CS_AS(CsModule, *module)->slots[slot] = *value;
}

void cs_native_module_set_record(CsVm *vm, CsHandle module, CsHandle record) {
  if (cs_require_writable(vm, *module)) CS_AS(CsModule, *module)->record = *record;
}

CsValue cs_native_create_box(CsVm *vm, CsHandle value) { return cs_box_new(vm, *value); }
CsValue cs_native_box_get(CsVm *vm, CsHandle box) { return (void)vm, CS_AS(CsBox, *box)->value; }

void cs_native_box_set(CsVm *vm, CsHandle box, CsHandle value) {
  if (cs_require_writable(vm, *box)) CS_AS(CsBox, *box)->value = *value;
}

void cs_native_collect_garbage(CsVm *vm) { cs_collect(vm); }
int32_t cs_native_heap_size(CsVm *vm) { return (int32_t)cs_vm_heap_stats(vm).size; }
int32_t cs_native_heap_used(CsVm *vm) { return (int32_t)cs_vm_heap_stats(vm).used; }
