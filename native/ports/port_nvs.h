// Small texts that outlast power cuts and deploys: NVS on the chip. A space and a key are each 1 to 15 ASCII
// characters, and all texts end with a NUL. A change is made whole or not at all, and is kept once it returns.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Both include the NUL.
#define CS_NVS_NAME_SIZE 16u
#define CS_NVS_VALUE_SIZE 2048u

// False if there is no such key.
bool cs_port_nvs_get(const char *space, const char *key, char value[CS_NVS_VALUE_SIZE]);
// A NULL `value` erases the key, if it is there. False, with nothing changed, if there is no room.
bool cs_port_nvs_set(const char *space, const char *key, const char *value);
// The keys of a space, in an order that holds until the next change. False from the end on.
bool cs_port_nvs_key(const char *space, uint32_t index, char key[CS_NVS_NAME_SIZE]);
