#include "glue.h"

bool cs_glue_is_number_cell(CsValue value) { return cs_is_cell(value, CS_CELL_NUMBER); }
int32_t cs_glue_truncate_cell(CsValue number) { return cs_truncate(cs_number_value(number)); }

CsValue cs_glue_refuse(CsVm *vm) { return cs_throw_type_error(vm, "An argument has the wrong type"); }

CsValue cs_glue_return_void(CsVm *vm) { return cs_has_thrown(vm) ? CS_NONE : CS_UNDEFINED; }
CsValue cs_glue_return_bool(CsVm *vm, bool result) { return cs_has_thrown(vm) ? CS_NONE : cs_boolean(result); }

CsValue cs_glue_return_int(CsVm *vm, int32_t result) {
  if (cs_has_thrown(vm)) return CS_NONE;
  return cs_fits_int(result) ? cs_int(result) : cs_number_from_int32(vm, result);
}

CsValue cs_glue_return_uint(CsVm *vm, uint32_t result) {
  return cs_has_thrown(vm) ? CS_NONE : cs_number_from_uint32(vm, result);
}

CsValue cs_glue_return_double(CsVm *vm, double result) { return cs_has_thrown(vm) ? CS_NONE : cs_number(vm, result); }
