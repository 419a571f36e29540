// What the generated glue of the natives shares. Only the commonest cases are inline, since there are many natives.
#pragma once

#include "native.h"

bool cs_glue_is_number_cell(CsValue value);
int32_t cs_glue_truncate_cell(CsValue number);
CS_INLINE bool cs_glue_is_number(CsValue value) { return CS_LIKELY(cs_is_int(value)) || cs_glue_is_number_cell(value); }
CS_INLINE int32_t cs_glue_int32(CsValue number) {
  return CS_LIKELY(cs_is_int(number)) ? cs_int_value(number) : cs_glue_truncate_cell(number);
}

// Throws for an argument of the wrong type.
CsValue cs_glue_refuse(CsVm *vm);

// Each gives CS_NONE if the native has thrown.
CsValue cs_glue_return_void(CsVm *vm);
CsValue cs_glue_return_bool(CsVm *vm, bool result);
CsValue cs_glue_return_int(CsVm *vm, int32_t result);
CsValue cs_glue_return_uint(CsVm *vm, uint32_t result);
CsValue cs_glue_return_double(CsVm *vm, double result);
