#include <math.h>

#include "objects.h"

uint32_t cs_element_size(CsClass element) {
  static const uint8_t sizes[] = {1, 1, 1, 2, 2, 4, 4, 4, 8};
  return sizes[element - CS_CLASS_UINT8];
}

CsValue cs_typed_array_new(CsVm *vm, CsClass element, CsValue prototype, CsValue bytes, uint32_t byte_offset,
                           uint32_t length) {
  if (element < CS_CLASS_UINT8 || element > CS_CLASS_FLOAT64) return cs_throw_type_error(vm, "Unknown element type");
  uint32_t size = cs_element_size(element), available = cs_cell_size(bytes);
  if (byte_offset & (size - 1) || byte_offset > available || length > (available - byte_offset) / size)
    return cs_throw_range_error(vm, "Invalid typed array length: %d", (int)length);
  cs_root(vm, &bytes);
  CsValue array = cs_instantiate(vm, cs_empty_shape(vm, prototype, element, CS_WORDS(CsTypedArray)));
  cs_unroot(vm, 1);
  if (array == CS_NONE) return CS_NONE;
  CS_AS(CsTypedArray, array)->bytes = bytes;
  CS_AS(CsTypedArray, array)->byte_offset = cs_int((int32_t)byte_offset);
  CS_AS(CsTypedArray, array)->length = cs_int((int32_t)length);
  return array;
}

CsValue cs_uint8_array_new(CsVm *vm, uint32_t length) {
  CsValue bytes = cs_bytes_new(vm, length);
  if (bytes == CS_NONE) return CS_NONE;
  return cs_typed_array_new(vm, CS_CLASS_UINT8, vm->roots[CS_ROOT_uint8ArrayPrototype], bytes, 0, length);
}

bool cs_is_plain_typed_array(const CsVm *vm, CsValue value) {
  if (vm->builtins_changed || !cs_is_typed_array(value)) return false;
  const CsLayout *layout = cs_layout(vm, value);
  if (cs_is_dictionary(layout) || layout->prototype == CS_NULL) return false;
  const CsLayout *parent = cs_layout(vm, layout->prototype);
  return !cs_heap_holds(vm, cs_ref(parent)) && parent->prototype == vm->roots[CS_ROOT_typedArrayPrototype];
}

bool cs_bears_on_typed_arrays(const CsVm *vm, CsValue object) {
  CsValue base = vm->roots[CS_ROOT_typedArrayPrototype];
  return cs_is_typed_array(object) || object == base || cs_inherits(vm, object, base);
}

void cs_note_key_change(CsVm *vm, CsValue object, CsValue key) {
  if (cs_same_key(key, vm->roots[CS_STRING_length]) && cs_bears_on_typed_arrays(vm, object))
    vm->first_measured_class = UINT8_MAX;
}

void cs_note_typed_prototype(CsVm *vm, CsValue prototype) {
  CsProperty length;
  if (cs_find(vm, prototype, vm->roots[CS_STRING_length], &length) != vm->roots[CS_ROOT_typedArrayPrototype])
    vm->first_measured_class = UINT8_MAX;
}

CsSpan cs_typed_array_span(CsValue array) {
  const CsTypedArray *view = cs_pointer(array);
  return (CsSpan){cs_typed_array_data(view),
                  (uint32_t)cs_int_value(view->length) * cs_element_size(cs_class_of(array))};
}

static CsWide load(CsClass element, const void *address) {
  switch (element) {
  case CS_CLASS_INT8:
    return cs_wide_from_int(*(const int8_t *)address);
  case CS_CLASS_UINT16:
    return cs_wide_from_int(*(const uint16_t *)address);
  case CS_CLASS_INT16:
    return cs_wide_from_int(*(const int16_t *)address);
  case CS_CLASS_UINT32:
    return cs_wide_from_unsigned(*(const uint32_t *)address);
  case CS_CLASS_INT32:
    return cs_wide_from_int(*(const int32_t *)address);
  case CS_CLASS_FLOAT32:
  case CS_CLASS_FLOAT64: {
    CsWide number =
        element == CS_CLASS_FLOAT32 ? cs_wide_from_double(*(const float *)address) : *(const CsWide *)address;
    return cs_wide_is_nan(number) ? CS_WIDE_NAN : number;
  }
  default:
    return cs_wide_from_int(*(const uint8_t *)address);
  }
}

static void store(CsClass element, void *address, CsWide number) {
  if (element == CS_CLASS_FLOAT64) {
    *(CsWide *)address = cs_wide_from_double(cs_wide_number(number));
  } else if (element == CS_CLASS_FLOAT32) {
    *(float *)address = (float)cs_wide_number(number);
  } else if (element == CS_CLASS_UINT8_CLAMPED) {
    double value = cs_wide_number(number);
    *(uint8_t *)address = value >= 255 ? 255 : value > 0 ? (uint8_t)rint(value) : 0;
  } else {
    uint32_t bits = cs_wide_bits(number);
    if (element >= CS_CLASS_UINT32)
      *(uint32_t *)address = bits;
    else if (element >= CS_CLASS_UINT16)
      *(uint16_t *)address = (uint16_t)bits;
    else
      *(uint8_t *)address = (uint8_t)bits;
  }
}

CsWide cs_typed_array_get(CsValue array, uint32_t index) {
  CsClass element = cs_class_of(array);
  return load(element, cs_typed_array_data(cs_pointer(array)) + index * cs_element_size(element));
}

void cs_typed_array_set(CsValue array, uint32_t index, CsWide number) {
  CsClass element = cs_class_of(array);
  store(element, cs_typed_array_data(cs_pointer(array)) + index * cs_element_size(element), number);
}

double cs_element_load(CsClass element, const uint8_t *address) { return cs_wide_number(load(element, address)); }
void cs_element_store(CsClass element, uint8_t *address, double number) {
  store(element, address, cs_wide_from_double(number));
}
