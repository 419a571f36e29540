// RegExp objects and the results of a match. Both have properties that only a dictionary can hold, which the general
// paths would add one at a time.
#include "natives.h"
#include "objects.h"

CsValue cs_native_regexp_create(CsVm *vm, CsHandle prototype, CsHandle pattern_key, CsHandle pattern,
                                CsHandle index_key) {
  CsValue regexp = cs_object_new(vm, *prototype, 0);
  CsDictionary *dictionary = regexp ? cs_own_dictionary(vm, cs_root(vm, &regexp), 2) : NULL;
  if (!dictionary) return CS_NONE;
  cs_dictionary_add(vm, dictionary, *pattern_key, *pattern, CS_HIDDEN);
  cs_dictionary_add(vm, dictionary, *index_key, cs_int(0), CS_WRITABLE);
  return regexp;
}

CsValue cs_native_regexp_pattern(CsVm *vm, CsHandle value, CsHandle pattern_key, CsHandle plain_prototype) {
  if (!cs_is_object(*value)) return CS_UNDEFINED;
  const CsDictionary *dictionary = (const CsDictionary *)cs_layout(vm, *value);
  if (!cs_is_dictionary(&dictionary->layout) || dictionary->used == cs_int(0) ||
      dictionary->entries[0].key != *pattern_key || (cs_entry_flags(dictionary->entries) & CS_ACCESSOR))
    return CS_UNDEFINED;
  CsValue prototype = *plain_prototype;
  if (cs_is_object(prototype) && (dictionary->layout.prototype != prototype || dictionary->used != cs_int(2) ||
                                  cs_heap_holds(vm, cs_ref(cs_layout(vm, prototype)))))
    return CS_UNDEFINED;
  return dictionary->entries[0].value;
}

CsValue cs_native_regexp_captures(CsVm *vm, CsHandle bounds, CsHandle subject) {
  uint32_t count = cs_array_is_dense(vm, *bounds) ? cs_array_length(*bounds) / 2 : 0;
  CsValue captures = cs_array_new(vm, count);
  if (!captures) return CS_NONE;
  cs_root(vm, &captures);
  for (uint32_t group = 0; group < count; group++) {
    const CsValue *pair = cs_array_items(*bounds) + 2 * group;
    CsValue capture = CS_UNDEFINED;
    if (pair[1] != cs_int(-1)) {
      uint32_t start = cs_string_offset(vm, *subject, (uint32_t)cs_int_value(pair[0]));
      capture = cs_string_slice(vm, subject, start, cs_string_offset(vm, *subject, (uint32_t)cs_int_value(pair[1])));
      if (!capture) return CS_NONE;
    }
    cs_array_items(captures)[group] = capture;
  }
  return captures;
}

CsValue cs_native_regexp_label(CsVm *vm, CsHandle result, CsHandle index_key, CsHandle index, CsHandle input_key,
                               CsHandle input, CsHandle groups_key, CsHandle groups) {
  CsDictionary *dictionary = cs_own_dictionary(vm, result, 3);
  if (!dictionary) return CS_NONE;
  cs_dictionary_add(vm, dictionary, *index_key, *index, CS_PLAIN);
  cs_dictionary_add(vm, dictionary, *input_key, *input, CS_PLAIN);
  cs_dictionary_add(vm, dictionary, *groups_key, *groups, CS_PLAIN);
  return *result;
}
