// Common cases that are too long for the interpreter's loop, and need none of the slow path's machinery.
#include "arithmetic.h"
#include "cache.h"
#include "execute.h"

CsValue *cs_own_slot(const CsVm *vm, CsValue object, CsValue key) {
  if (!cs_is_string(key) || !cs_is_object(object) || cs_class_of(object) != CS_CLASS_OBJECT) return NULL;
  // An index is stored under its number, so such a string finds nothing here.
  CsProperty property;
  bool is_plain = cs_heap_holds(vm, object) && cs_find_own(vm, object, key, &property) && property.flags == CS_PLAIN;
  return is_plain ? property.address : NULL;
}

CsValue cs_try_instance_of(CsVm *vm, CsValue value, CsValue target) {
  if (!cs_is_closure(target)) return CS_NONE;
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(target), vm->roots[CS_ROOT_hasInstanceSymbol]);
  if (!entry || *cs_cache_address(entry, target) != CS_UNDEFINED) return CS_NONE;
  if (!cs_is_object(value)) return CS_FALSE;
  entry = cs_cache_find(vm, cs_first_word(target), vm->roots[CS_STRING_prototype]);
  CsValue prototype = entry ? *cs_cache_address(entry, target) : CS_UNDEFINED;
  if (!cs_is_object(prototype)) return CS_NONE;
  return cs_boolean(cs_inherits(vm, value, prototype));
}

CsValue cs_try_typed_item(CsVm *vm, const CsValue *frame, CsValue array, CsValue index) {
  if (!cs_is_typed_array(array) || index >= CS_AS(CsTypedArray, array)->length) return CS_NONE;
  CsWide item = cs_typed_array_get(array, index >> 1);
  return cs_try_narrow(vm, frame, &item);
}
