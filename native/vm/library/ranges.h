// Positions as `slice` takes them. Both give false for one that is neither a small integer nor undefined, since
// converting it may run a program's code.
#pragma once

#include "value.h"

static inline bool cs_read_bound(CsValue value, uint32_t length, uint32_t otherwise, uint32_t *position) {
  *position = otherwise;
  if (!cs_is_int(value)) return value == CS_UNDEFINED;
  int32_t index = cs_int_value(value);
  if (index < 0) index += (int32_t)length;
  *position = index < 0 ? 0 : (uint32_t)index < length ? (uint32_t)index : length;
  return true;
}

static inline bool cs_read_range(CsValue from, CsValue to, uint32_t length, uint32_t *start, uint32_t *count) {
  uint32_t end;
  if (!cs_read_bound(from, length, 0, start) || !cs_read_bound(to, length, length, &end)) return false;
  *count = end > *start ? end - *start : 0;
  return true;
}
