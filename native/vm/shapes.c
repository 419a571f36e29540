// Shapes form a tree for each prototype and object size. The links towards the leaves are weak.
#include "objects.h"

#define MAX_COMPUTED_BRANCHES 24

CsLayout *cs_layout(const CsVm *vm, CsValue object) {
  if (CS_UNLIKELY(vm->overrides != CS_NONE) && !cs_heap_holds(vm, object)) {
    for (CsValue link = vm->overrides; link != CS_NONE; link = cs_vector_items(link)[2])
      if (cs_vector_items(link)[0] == object) return cs_pointer(cs_vector_items(link)[1]);
  }
  return cs_pointer(cs_first_word(object));
}

static CsValue *empty_shapes_of(CsVm *vm, CsValue prototype) {
  if (prototype == CS_NULL || !cs_heap_holds(vm, prototype)) return &vm->empty_shapes;
  return &CS_AS(CsLayout, cs_first_word(prototype))->child;
}

CsValue cs_empty_shape(CsVm *vm, CsValue prototype, CsClass object_class, uint32_t words) {
  // Only dictionaries are prototypes: the cache can then watch each, and hold its values' addresses.
  bool ready = prototype == CS_NULL || cs_is_dictionary(cs_layout(vm, prototype));
  for (CsValue next = ready ? *empty_shapes_of(vm, prototype) : CS_NONE; next != CS_NONE;) {
    const CsShape *shape = cs_pointer(next);
    if (shape->layout.prototype == prototype && shape->layout.words == words &&
        shape->layout.object_class == object_class)
      return next;
    next = shape->sibling;
  }
  if (object_class >= CS_CLASS_UINT8) cs_note_typed_prototype(vm, prototype);
  cs_root(vm, &prototype);
  CsShape *shape = ready || cs_own_dictionary(vm, &prototype, 0) ? cs_allocate(vm, CS_WORDS(CsShape)) : NULL;
  cs_unroot(vm, 1);
  if (!shape) return CS_NONE;
  CsValue *list = empty_shapes_of(vm, prototype);
  *shape = (CsShape){.layout = {.header = CS_HEADER(CS_CELL_SHAPE, sizeof(CsShape) - 4),
                                .flags = CS_LAYOUT_TAG,
                                .object_class = (uint8_t)object_class,
                                .words = (uint8_t)words,
                                .prototype = prototype},
                     .sibling = *list};
  return *list = cs_ref(shape);
}

CsValue cs_shape_with(CsVm *vm, CsValue parent, CsValue key, bool hidden) {
  uint8_t flags = CS_LAYOUT_TAG | (hidden ? CS_LAYOUT_LAST_HIDDEN : 0);
  uint32_t branches = 0;
  for (CsValue next = CS_AS(CsLayout, parent)->child; next != CS_NONE; next = CS_AS(CsShape, next)->sibling) {
    const CsShape *shape = cs_pointer(next);
    if (shape->layout.flags == flags && cs_same_key(shape->key, key)) return next;
    branches += cs_heap_holds(vm, shape->key);
  }
  if (branches >= MAX_COMPUTED_BRANCHES && cs_heap_holds(vm, key)) return CS_HOLE;

  cs_root(vm, &parent);
  cs_root(vm, &key);
  CsShape *shape = cs_allocate(vm, CS_WORDS(CsShape));
  cs_unroot(vm, 2);
  if (!shape) return CS_NONE;
  CsLayout *parent_layout = cs_pointer(parent);
  *shape = (CsShape){*parent_layout, parent, key, parent_layout->child};
  shape->layout.flags = flags;
  shape->layout.count++;
  shape->layout.child = CS_NONE;
  return parent_layout->child = cs_ref(shape);
}

CsValue cs_instantiate(CsVm *vm, CsValue shape) {
  if (shape == CS_NONE) return CS_NONE;
  uint32_t words = CS_AS(CsLayout, shape)->words;
  cs_root(vm, &shape);
  CsValue *object = cs_allocate(vm, words);
  cs_unroot(vm, 1);
  if (!object) return CS_NONE;
  object[0] = shape;
  for (uint32_t i = 1; i < words; i++) object[i] = CS_UNDEFINED;
  return cs_ref(object);
}

CsValue cs_object_new(CsVm *vm, CsValue prototype, uint32_t capacity) {
  uint32_t words = 1 + (capacity < CS_MAX_SLOTS ? capacity : CS_MAX_SLOTS);
  return cs_instantiate(vm, cs_empty_shape(vm, prototype, CS_CLASS_OBJECT, words));
}
