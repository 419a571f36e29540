// Object.keys, values and entries for an object whose properties are already in the language's order.
#include "natives.h"
#include "objects.h"

enum { PART_KEY, PART_VALUE, PART_ENTRY };

// Walks the enumerable properties from the last to the first.
typedef struct {
  const CsLayout *layout;
  uint32_t left;
  CsValue key, value;
  uint32_t flags;
} Walk;

static Walk begin(const CsVm *vm, CsValue object) {
  const CsLayout *layout = cs_layout(vm, object);
  bool is_dictionary = cs_is_dictionary(layout);
  return (Walk){.layout = layout,
                .left = is_dictionary ? (uint32_t)cs_int_value(((const CsDictionary *)layout)->used) : layout->count};
}

static bool step(Walk *walk, CsValue object) {
  while (walk->left > 0) {
    walk->left--;
    if (cs_is_dictionary(walk->layout)) {
      const CsEntry *entry = ((const CsDictionary *)walk->layout)->entries + walk->left;
      walk->key = entry->key, walk->value = entry->value, walk->flags = cs_entry_flags(entry);
    } else {
      const CsShape *shape = (const CsShape *)walk->layout;
      walk->key = shape->key, walk->value = CS_AS(CsObject, object)->slots[walk->left];
      walk->flags = shape->layout.flags & CS_LAYOUT_LAST_HIDDEN ? CS_HIDDEN : CS_PLAIN;
      walk->layout = cs_pointer(shape->parent);
    }
    if (walk->key != CS_NONE && walk->flags & CS_ENUMERABLE && !cs_is_private_name(walk->key)) return true;
  }
  return false;
}

// Indexes come first in the language's order. Those beyond the small integers are strings of ten digits.
static bool is_name(CsValue key) {
  uint32_t index;
  return cs_is_string(key) && (cs_text(key).size != 10 || !cs_key_index(key, &index));
}

CsValue cs_native_quick_properties(CsVm *vm, CsHandle object, int32_t part) {
  if (!cs_is_object(*object) || cs_class_of(*object) != CS_CLASS_OBJECT) return CS_UNDEFINED;
  uint32_t count = 0;
  for (Walk walk = begin(vm, *object); step(&walk, *object); count++)
    if (!is_name(walk.key) || walk.flags & CS_ACCESSOR) return CS_UNDEFINED;

  CsValue result = cs_array_new(vm, count);
  if (result == CS_NONE) return CS_NONE;
  cs_root(vm, &result);
  for (uint32_t i = 0; part == PART_ENTRY && i < count; i++) {
    CsValue pair = cs_array_new(vm, 2);
    if (pair == CS_NONE) return CS_NONE;
    cs_array_items(result)[i] = pair;
  }
  cs_vm_charge(vm, count);
  CsValue *item = cs_array_items(result) + count;
  for (Walk walk = begin(vm, *object); step(&walk, *object);) {
    item--;
    if (part == PART_ENTRY) {
      cs_array_items(*item)[0] = walk.key;
      cs_array_items(*item)[1] = walk.value;
    } else {
      *item = part == PART_KEY ? walk.key : walk.value;
    }
  }
  return result;
}
