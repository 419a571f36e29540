// Values that an instruction builds from its registers.
#include "cache.h"
#include "execute.h"

static CsValue literal_shape(CsVm *vm, CsValue keys, uint32_t spare, uint32_t count) {
  uint32_t capacity = count + spare < CS_MAX_SLOTS ? count + spare : CS_MAX_SLOTS;
  CsValue shape = cs_empty_shape(vm, vm->roots[CS_ROOT_objectPrototype], CS_CLASS_OBJECT, 1 + capacity);
  for (uint32_t i = 0; i < count && shape != CS_NONE; i++)
    shape = cs_shape_with(vm, shape, keys + cs_vector_items(keys)[i], false);
  return shape;
}

CsValue cs_new_record(CsVm *vm, CsValue keys, uint32_t spare, const uint8_t *registers, uint32_t count) {
  if (count > CS_MAX_SLOTS) return cs_throw_range_error(vm, "Too many properties in one instruction");
  CsValue record = cs_instantiate(vm, literal_shape(vm, keys, spare, count));
  if (record == CS_NONE) return CS_NONE;
  for (uint32_t i = 0; i < count; i++) CS_AS(CsObject, record)->slots[i] = vm->frame[registers[i]];
  cs_cache_add(vm, keys, CS_CACHE_LITERAL_KEY(spare), cs_first_word(record), 0);
  return record;
}

static CsValue join(CsVm *vm, const uint8_t *registers, uint32_t count) {
  // Short results are written once, here; a longer one is measured first.
  uint8_t short_result[128];
  char digits[CS_NUMBER_TEXT_SIZE];
  uint32_t size = 0, ascii = CS_HEADER_ASCII;
  for (uint32_t i = 0; i < count; i++) {
    CsValue item = vm->frame[registers[i]];
    if (cs_is_string(item))
      ascii &= cs_first_word(item);
    else if (cs_is_object(item) || cs_is_symbol(item))
      return cs_is_symbol(item) ? cs_to_string(vm, item) : cs_throw_type_error(vm, "%v is not a primitive", item);
    CsText part = cs_primitive_text(vm, item, digits);
    if (size + part.size <= sizeof short_result) cs_copy_bytes(short_result + size, part.bytes, part.size);
    size += part.size;
  }
  CsValue joined = cs_string_allocate(vm, size);
  if (joined == CS_NONE) return CS_NONE;
  CS_AS(CsBytes, joined)->header |= ascii;
  uint8_t *next = cs_bytes_data(joined);
  if (size <= sizeof short_result) return memcpy(next, short_result, size), joined;
  for (uint32_t i = 0; i < count; i++) {
    CsText part = cs_primitive_text(vm, vm->frame[registers[i]], digits);
    memcpy(next, part.bytes, part.size);
    next += part.size;
  }
  cs_vm_charge(vm, size / 64);
  return joined;
}

CsValue cs_concat_registers(CsVm *vm, const uint8_t *registers, uint32_t count) {
  // s = `${s}…` in a loop is an append too.
  bool appends = count > 1 && cs_is_string(vm->frame[registers[0]]) && cs_text(vm->frame[registers[0]]).size >= 256;
  if (!appends) return join(vm, registers, count);
  CsValue rest = join(vm, registers + 1, count - 1);
  return rest == CS_NONE ? CS_NONE : cs_string_concat(vm, vm->frame[registers[0]], rest);
}

CsValue cs_box_new(CsVm *vm, CsValue value) {
  cs_root(vm, &value);
  CsBox *box = cs_allocate(vm, CS_WORDS(CsBox));
  cs_unroot(vm, 1);
  if (!box) return CS_NONE;
  *box = (CsBox){CS_BOX_HEADER, value};
  return cs_ref(box);
}
