// Numbers, and the conversions between primitives.
#include <math.h>

#include "heap.h"

#define EXPONENT_BIAS 1023

static int32_t exponent_of(CsWide number) { return (int32_t)(number.high >> 20 & 0x7ff) - EXPONENT_BIAS; }

// These two work on the bits, since the chip has no FPU.
CsValue cs_exact_int(CsWide number) {
  int32_t exponent = exponent_of(number);
  if ((uint32_t)exponent > 30) return (number.high | number.low) == 0 ? cs_int(0) : CS_NONE;
  uint32_t top = 0x80000000u | number.high << 11 | number.low >> 21;
  if ((number.low << 11) | (top << (exponent + 1))) return CS_NONE;
  int32_t integer = (int32_t)(top >> (31 - exponent));
  if (number.high >> 31) integer = -integer;
  return cs_fits_int(integer) ? cs_int(integer) : CS_NONE;
}

int32_t cs_truncate(double value) {
  CsWide number = cs_wide_from_double(value);
  int32_t exponent = exponent_of(number);
  if ((uint32_t)exponent > 83) return 0;
  uint32_t high = (number.high & 0xfffff) | 0x100000, bits;
  if (exponent <= 20)
    bits = high >> (20 - exponent);
  else if (exponent < 52)
    bits = high << (exponent - 20) | number.low >> (52 - exponent);
  else
    bits = number.low << (exponent - 52);
  return (int32_t)(number.high >> 31 ? 0u - bits : bits);
}

CsValue cs_number(CsVm *vm, double value) {
  CsWide number = cs_wide_from_double(value);
  CsValue integer = cs_exact_int(number);
  if (integer != CS_NONE) return integer;
  if (cs_wide_is_nan(number)) number = CS_WIDE_NAN;
  CsNumber *cell = cs_allocate(vm, CS_WORDS(CsNumber));
  if (!cell) return CS_NONE;
  *cell = (CsNumber){CS_NUMBER_HEADER, number};
  return cs_ref(cell);
}

CsValue cs_number_from_int32(CsVm *vm, int32_t number) {
  return cs_fits_int(number) ? cs_int(number) : cs_number(vm, number);
}

CsValue cs_number_from_uint32(CsVm *vm, uint32_t number) {
  return number <= CS_INT_MAX ? cs_int((int32_t)number) : cs_number(vm, number);
}

double cs_number_value(CsValue number) {
  return cs_is_int(number) ? cs_int_value(number) : cs_wide_double(CS_AS(CsNumber, number)->bits);
}

CsValue cs_narrow(CsVm *vm, CsWide wide) {
  if (wide.high == CS_WIDE_VALUE) return wide.low;
  return wide.high == CS_WIDE_INT ? cs_number_from_int32(vm, (int32_t)wide.low) : cs_number(vm, cs_wide_double(wide));
}

bool cs_truthy(CsValue value) {
  if (!cs_is_ref(value)) return cs_is_int(value) ? value != cs_int(0) : value == CS_TRUE;
  if (cs_first_word(value) == CS_NUMBER_HEADER) {
    CsWide number = CS_AS(CsNumber, value)->bits;
    return ((number.high << 1) | number.low) && !cs_wide_is_nan(number);
  }
  return !cs_is_string(value) || cs_cell_size(value) > 0;
}

bool cs_strict_equal(CsValue a, CsValue b) {
  if (cs_is_string(a)) return a == b || (cs_is_string(b) && cs_string_equal(a, b));
  if (cs_is_cell(a, CS_CELL_NUMBER) || cs_is_cell(b, CS_CELL_NUMBER))
    return cs_is_number(a) && cs_is_number(b) && cs_number_value(a) == cs_number_value(b);
  return a == b;
}

uint32_t cs_type_of(CsValue value) {
  if (cs_is_int(value)) return CS_TYPE_NUMBER;
  if (!cs_is_ref(value))
    return cs_is_boolean(value) ? CS_TYPE_BOOLEAN : value == CS_NULL ? CS_TYPE_OBJECT : CS_TYPE_UNDEFINED;
  if (cs_is_object(value)) return cs_is_function(value) ? CS_TYPE_FUNCTION : CS_TYPE_OBJECT;
  if (cs_is_string(value)) return CS_TYPE_STRING;
  if (cs_is_symbol(value)) return CS_TYPE_SYMBOL;
  return cs_is_number(value) ? CS_TYPE_NUMBER : CS_TYPE_UNDEFINED;
}

bool cs_to_number(CsVm *vm, CsValue primitive, double *number) {
  if (cs_is_number(primitive))
    *number = cs_number_value(primitive);
  else if (cs_is_string(primitive))
    *number = cs_parse_number(cs_text(primitive).bytes, cs_text(primitive).size);
  else if (cs_is_symbol(primitive))
    return cs_throw_type_error(vm, "Cannot convert a Symbol value to a number");
  else
    *number = primitive == CS_TRUE ? 1 : primitive == CS_FALSE || primitive == CS_NULL ? 0 : NAN;
  return true;
}

static CsValue name_of_special(const CsVm *vm, CsValue special) {
  if (cs_is_boolean(special)) return vm->roots[special == CS_TRUE ? CS_STRING_true : CS_STRING_false];
  return vm->roots[special == CS_NULL ? CS_STRING_null : CS_STRING_undefined];
}

CsText cs_number_text(CsValue number, char digits[CS_NUMBER_TEXT_SIZE]) {
  if (!cs_is_int(number)) return (CsText){(uint8_t *)digits, cs_format_number(cs_number_value(number), digits)};
  int32_t integer = cs_int_value(number);
  uint8_t *end = (uint8_t *)digits + CS_NUMBER_TEXT_SIZE, *first = end;
  uint32_t rest = (uint32_t)(integer < 0 ? -integer : integer);
  do {
    uint32_t tens = rest / 10;
    *--first = (uint8_t)('0' + rest - 10 * tens);
    rest = tens;
  } while (rest);
  if (integer < 0) *--first = '-';
  return (CsText){first, (uint32_t)(end - first)};
}

CsText cs_primitive_text(const CsVm *vm, CsValue primitive, char digits[CS_NUMBER_TEXT_SIZE]) {
  if (cs_is_number(primitive)) return cs_number_text(primitive, digits);
  return cs_text(cs_is_string(primitive) ? primitive : name_of_special(vm, primitive));
}

CsValue cs_to_string(CsVm *vm, CsValue primitive) {
  if (cs_is_string(primitive)) return primitive;
  if (cs_is_symbol(primitive)) return cs_throw_type_error(vm, "Cannot convert a Symbol value to a string");
  if (!cs_is_number(primitive)) return name_of_special(vm, primitive);
  char digits[CS_NUMBER_TEXT_SIZE];
  CsText text = cs_primitive_text(vm, primitive, digits);
  return text.size == 1 ? cs_string_from_unit(vm, text.bytes[0]) : cs_string_new(vm, text.bytes, text.size);
}
