// Functions as objects: closures, their prototypes, and the instances that they construct.
#include "cache.h"
#include "objects.h"

bool cs_code_has_prototype(const CsCode *code) {
  return code->kind != CS_FUNCTION_METHOD && code->kind != CS_FUNCTION_ASYNC;
}

bool cs_is_constructor(CsValue value) {
  if (!cs_is_closure(value)) return false;
  uint32_t kind = cs_closure_code(value)->kind;
  return kind == CS_FUNCTION_FUNCTION || kind == CS_FUNCTION_BASE_CONSTRUCTOR ||
         kind == CS_FUNCTION_DERIVED_CONSTRUCTOR;
}

static CsValue closure_shape(CsVm *vm, const CsCode *code) {
  if (code->kind < CS_FUNCTION_ASYNC) return vm->closure_shape;
  CsValue prototype = vm->roots[CS_ROOT_asyncFunctionPrototype + code->kind - CS_FUNCTION_ASYNC];
  return cs_is_object(prototype) ? cs_empty_shape(vm, prototype, CS_CLASS_CLOSURE, CS_WORDS(CsClosure))
                                 : vm->closure_shape;
}

CsValue cs_closure_new(CsVm *vm, const CsCode *code, CsValue module) {
  cs_root(vm, &module);
  CsValue shape = closure_shape(vm, code);
  cs_root(vm, &shape);
  CsClosure *closure = shape == CS_NONE ? NULL : cs_allocate(vm, CS_WORDS(CsClosure) + code->capture_count);
  cs_unroot(vm, 2);
  if (!closure) return CS_NONE;
  *closure = (CsClosure){shape, cs_ref(code), module};
  for (uint32_t i = 0; i < code->capture_count; i++) closure->captures[i] = CS_UNDEFINED;
  return cs_ref(closure);
}

CsValue cs_default_prototype(CsVm *vm, CsHandle closure) {
  uint32_t kind = cs_closure_code(*closure)->kind;
  if (kind == CS_FUNCTION_GENERATOR || kind == CS_FUNCTION_ASYNC_GENERATOR) {
    CsValue parent =
        vm->roots[kind == CS_FUNCTION_GENERATOR ? CS_ROOT_generatorPrototype : CS_ROOT_asyncGeneratorPrototype];
    return cs_object_new(vm, cs_is_object(parent) ? parent : vm->roots[CS_ROOT_objectPrototype], 0);
  }
  CsValue prototype = cs_object_new(vm, vm->roots[CS_ROOT_objectPrototype], 0);
  if (prototype == CS_NONE) return CS_NONE;
  CsDictionary *dictionary = cs_own_dictionary(vm, cs_root(vm, &prototype), 2);
  cs_unroot(vm, 1);
  if (!dictionary) return CS_NONE;
  cs_dictionary_add(vm, dictionary, vm->roots[CS_STRING_constructor], *closure, CS_HIDDEN);
  return prototype;
}

// Each class of the chain adds its fields, unless earlier instances have shown that they need more.
static uint32_t expected_fields(const CsVm *vm, CsValue new_target, CsValue prototype) {
  uint32_t count = 0;
  for (CsValue next = new_target; cs_is_closure(next); next = cs_layout(vm, next)->prototype)
    count += cs_closure_code(next)->field_count;
  const CsLayout *layout = cs_layout(vm, prototype);
  return cs_is_dictionary(layout) && layout->count > count ? layout->count : count;
}

CsValue cs_new_instance(CsVm *vm, CsHandle new_target) {
  if (!cs_prepare_key(vm, new_target, vm->roots[CS_STRING_prototype])) return CS_NONE;
  CsProperty property;
  bool usable = cs_find(vm, *new_target, vm->roots[CS_STRING_prototype], &property) && cs_is_object(property.value);
  CsValue prototype = usable ? property.value : vm->roots[CS_ROOT_objectPrototype];
  CsValue instance = cs_object_new(vm, prototype, expected_fields(vm, *new_target, prototype));

  bool cacheable = usable && instance != CS_NONE && cs_is_dictionary(cs_pointer(cs_first_word(*new_target)));
  if (cacheable && cs_find_own(vm, *new_target, vm->roots[CS_STRING_prototype], &property)) {
    CsLayout *layout = cs_layout(vm, *new_target);
    if (cs_heap_holds(vm, cs_ref(layout))) layout->flags |= CS_LAYOUT_CACHED;
    cs_cache_add(vm, cs_first_word(*new_target), CS_CACHE_INSTANCE_KEY, cs_first_word(instance),
                 cs_ref(property.address));
  }
  return instance;
}
