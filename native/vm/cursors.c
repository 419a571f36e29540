// Iteration over arrays, typed arrays and strings that no program has given another meaning, without iterator objects.
#include "execute.h"
#include "library/table.h"
#include "library/utf8.h"

static bool iterates_plainly(const CsVm *vm, CsValue value) {
  if (vm->builtins_changed) return false;
  if (!cs_is_object(value)) return cs_is_string(value);
  const CsLayout *layout = cs_layout(vm, value);
  if (layout->object_class != CS_CLASS_ARRAY) return cs_is_plain_typed_array(vm, value);
  return !cs_is_dictionary(layout) && layout->prototype == vm->roots[CS_ROOT_arrayPrototype];
}

void cs_iter_open(CsVm *vm, CsContinuation next, CsValue iterable) {
  if (!iterates_plainly(vm, iterable))
    return cs_call_helper(vm, next, CS_HELPER_iterOpen, iterable, CS_UNDEFINED, CS_UNDEFINED);
  cs_root(vm, &iterable);
  CsCursor *cursor = cs_allocate(vm, CS_WORDS(CsCursor));
  if (!cursor) return;
  *cursor = (CsCursor){CS_CURSOR_HEADER, iterable, cs_int(0)};
  cs_deliver(vm, next, cs_ref(cursor));
}

void cs_iter_next(CsVm *vm, CsContinuation next, CsValue value) {
  if (!cs_is_cell(value, CS_CELL_CURSOR))
    return cs_call_helper(vm, next, CS_HELPER_iterNext, value, CS_UNDEFINED, CS_UNDEFINED);
  CsCursor *cursor = cs_pointer(value);
  CsValue source = cursor->source, index = cursor->index;
  if (cs_is_vector(source)) return cs_deliver(vm, next, cs_table_step(vm, cs_root(vm, &source), cs_int_value(index)));
  if (cs_is_string(source)) {
    // In a string the index counts bytes.
    uint32_t start = (uint32_t)cs_int_value(index), end = start;
    if (start == cs_text(source).size) return cs_deliver(vm, next, CS_HOLE);
    cs_next_code_point(cs_text(source), &end);
    cursor->index = cs_int((int32_t)end);
    return cs_deliver(vm, next, cs_string_slice(vm, cs_root(vm, &source), start, end));
  }
  if (source == CS_UNDEFINED ||
      index >= (cs_is_array(source) ? CS_AS(CsArray, source)->length : CS_AS(CsTypedArray, source)->length)) {
    cursor->source = CS_UNDEFINED;
    return cs_deliver(vm, next, CS_HOLE);
  }
  cursor->index += 2;
  cs_get_index(vm, next, source, index, source);
}
