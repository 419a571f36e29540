#include <string.h>

#include "host_natives.h"
#include "library/utf8.h"
#include "port_nvs.h"

// Too large for a task's stack.
static char value_text[CS_NVS_VALUE_SIZE];

static bool copy_text(CsHandle string, char *out, uint32_t capacity) {
  CsText text = cs_text(*string);
  uint32_t size = cs_utf8_encode(&text, (uint8_t *)out, capacity - 1);
  out[size] = 0;
  return text.size == 0 && strlen(out) == size;
}

static bool copy_name(CsVm *vm, CsHandle string, char name[CS_NVS_NAME_SIZE]) {
  if (cs_string_is_ascii(*string) && copy_text(string, name, CS_NVS_NAME_SIZE) && name[0] != 0) return true;
  cs_throw_range_error(vm, "A name in NVS is 1 to 15 ASCII characters, not \"%v\"", *string);
  return false;
}

CsValue cs_native_nvs_get(CsVm *vm, CsHandle space, CsHandle key) {
  char space_name[CS_NVS_NAME_SIZE], key_name[CS_NVS_NAME_SIZE];
  if (!copy_name(vm, space, space_name) || !copy_name(vm, key, key_name)) return CS_NONE;
  if (!cs_port_nvs_get(space_name, key_name, value_text)) return CS_UNDEFINED;
  return cs_string_from_utf8(vm, value_text);
}

void cs_native_nvs_set(CsVm *vm, CsHandle space, CsHandle key, CsHandle value) {
  char space_name[CS_NVS_NAME_SIZE], key_name[CS_NVS_NAME_SIZE];
  if (!copy_name(vm, space, space_name) || !copy_name(vm, key, key_name)) return;
  bool is_erase = !cs_is_string(*value);
  cs_vm_charge(vm, CS_NVS_VALUE_SIZE);
  if (!is_erase && !copy_text(value, value_text, CS_NVS_VALUE_SIZE))
    cs_throw_range_error(vm, "A value in NVS has at most %d bytes, and no NUL", (int)CS_NVS_VALUE_SIZE - 1);
  else if (!cs_port_nvs_set(space_name, key_name, is_erase ? NULL : value_text))
    cs_throw_error(vm, "The device's settings are full");
}

CsValue cs_native_nvs_key_at(CsVm *vm, CsHandle space, uint32_t index) {
  char space_name[CS_NVS_NAME_SIZE], key_name[CS_NVS_NAME_SIZE];
  if (!copy_name(vm, space, space_name)) return CS_NONE;
  if (!cs_port_nvs_key(space_name, index, key_name)) return CS_UNDEFINED;
  return cs_string_from_utf8(vm, key_name);
}
