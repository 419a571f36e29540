// The instructions that get and set properties, with the calls that accessors and object keys need.
#include "execute.h"

static bool is_accessor(CsValue value) { return value != CS_NONE && cs_is_cell(value, CS_CELL_ACCESSOR); }

// A computed string is seldom the same cell twice, so it would only push useful entries out.
static bool worth_caching(CsValue key) { return cs_is_symbol(key); }

static void get(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue receiver, bool use_cache) {
  cs_root(vm, &receiver);
  CsValue value = cs_get(vm, object, key, use_cache);
  if (!is_accessor(value)) return cs_deliver(vm, next, value);
  CsValue getter = CS_AS(CsAccessor, value)->getter;
  if (getter == CS_UNDEFINED) return cs_deliver(vm, next, CS_UNDEFINED);
  cs_call(vm, next, getter, receiver, &(CsArguments){0});
}

void cs_get_field(CsVm *vm, CsContinuation next, CsValue object, CsValue key) {
  get(vm, next, object, key, object, true);
}

// To a typed array every number is an index, and one that is negative or a fraction is simply out of range.
static CsValue key_for(CsVm *vm, CsValue object, CsValue key) {
  if (!cs_is_number(key) || !cs_is_typed_array(object)) return cs_to_key(vm, key);
  if (cs_is_int(key)) return cs_int_value(key) >= 0 ? key : cs_int(CS_INT_MAX);
  return cs_int(cs_number_value(key) == 0 ? 0 : CS_INT_MAX);
}

void cs_get_index(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue receiver) {
  if (cs_is_int(key) && cs_is_typed_array(object) && key < CS_AS(CsTypedArray, object)->length)
    return cs_deliver_wide(vm, next, cs_typed_array_get(object, (uint32_t)cs_int_value(key)));
  if (cs_is_object(key)) return cs_call_helper(vm, next, CS_HELPER_getComputed, object, key, receiver);
  cs_root(vm, &object);
  cs_root(vm, &receiver);
  key = key_for(vm, object, key);
  if (key != CS_NONE) get(vm, next, object, key, receiver, worth_caching(key));
}

static void set(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue value, bool use_cache) {
  cs_root(vm, &object);
  cs_root(vm, &key);
  cs_root(vm, &value);
  CsValue outcome = cs_assign(vm, object, key, value, use_cache);
  if (outcome == CS_HOLE) return cs_call_helper(vm, next, CS_HELPER_setConverted, object, key, value);
  if (!is_accessor(outcome)) return cs_deliver(vm, next, outcome);
  CsValue setter = CS_AS(CsAccessor, outcome)->setter;
  if (setter == CS_UNDEFINED) {
    cs_throw_type_error(vm, "Cannot set property %v of %v which has only a getter", key, object);
    return;
  }
  vm->args[0] = value;
  cs_call(vm, next, setter, object, &(CsArguments){.leading = 1});
}

void cs_set_field(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue value) {
  set(vm, next, object, key, value, true);
}

void cs_set_index(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsWide wide) {
  if (cs_is_int(key) && wide.high != CS_WIDE_VALUE && cs_is_typed_array(object)) {
    const CsTypedArray *array = cs_pointer(object);
    if (!cs_require_writable(vm, array->bytes)) return;
    if (key < array->length) cs_typed_array_set(object, (uint32_t)cs_int_value(key), wide);
    return cs_deliver(vm, next, CS_UNDEFINED);
  }
  cs_root(vm, &object);
  cs_root(vm, &key);
  CsValue value = cs_narrow(vm, wide);
  if (value == CS_NONE) return;
  if (cs_is_object(key)) return cs_call_helper(vm, next, CS_HELPER_setComputed, object, key, value);
  cs_root(vm, &value);
  key = key_for(vm, object, key);
  if (key != CS_NONE) set(vm, next, object, key, value, worth_caching(key));
}

void cs_define_index(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue value) {
  if (cs_is_object(key)) return cs_call_helper(vm, next, CS_HELPER_defineComputed, object, key, value);
  cs_root(vm, &object);
  cs_root(vm, &value);
  key = cs_to_key(vm, key);
  if (key != CS_NONE && cs_define_field(vm, object, key, value, worth_caching(key))) cs_deliver(vm, next, CS_UNDEFINED);
}

void cs_call_field(CsVm *vm, CsContinuation next, CsValue receiver, CsValue key, const CsArguments *args) {
  cs_root(vm, &receiver);
  CsValue callee = cs_get(vm, receiver, key, true);
  if (callee == CS_NONE) return;
  if (is_accessor(callee)) {
    CsArguments with_name = *args;
    with_name.leading = 2;
    vm->args[0] = receiver, vm->args[1] = key;
    cs_call(vm, next, vm->roots[CS_HELPER_callGetterResult], CS_UNDEFINED, &with_name);
  } else if (cs_is_function(callee)) {
    cs_call(vm, next, callee, receiver, args);
  } else {
    cs_throw_type_error(vm, "%v.%v is not a function", receiver, key);
  }
}

void cs_load_global(CsVm *vm, CsContinuation next, CsValue key) {
  CsProperty property;
  CsValue global = vm->roots[CS_ROOT_global];
  if (cs_find(vm, global, key, &property) != CS_NONE)
    cs_get_field(vm, next, global, key);
  else
    cs_throw_reference_error(vm, "%v is not defined", key);
}
