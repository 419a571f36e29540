#include "nvs.h"

#include <string.h>

#include "firmware.h"
#include "nvs_flash.h"
#include "port_nvs.h"

// These two results mean that the partition is another firmware's. After any other failure it is left as it is, and
// every call below fails.
void cs_start_nvs(void) {
  esp_err_t result = nvs_flash_init();
  if ((result == ESP_ERR_NVS_NO_FREE_PAGES || result == ESP_ERR_NVS_NEW_VERSION_FOUND) && nvs_flash_erase() == ESP_OK)
    nvs_flash_init();
}

bool cs_port_nvs_get(const char *space, const char *key, char value[CS_NVS_VALUE_SIZE]) {
  nvs_handle_t handle;
  if (nvs_open(space, NVS_READONLY, &handle) != ESP_OK) return false;
  size_t size = CS_NVS_VALUE_SIZE;
  esp_err_t result = nvs_get_str(handle, key, value, &size);
  nvs_close(handle);
  return result == ESP_OK;
}

bool cs_port_nvs_set(const char *space, const char *key, const char *value) {
  nvs_handle_t handle;
  if (nvs_open(space, NVS_READWRITE, &handle) != ESP_OK) return false;
  esp_err_t result = value ? nvs_set_str(handle, key, value) : nvs_erase_key(handle, key);
  if (result == ESP_OK) result = nvs_commit(handle);
  nvs_close(handle);
  return result == ESP_OK || (!value && result == ESP_ERR_NVS_NOT_FOUND);
}

bool cs_port_nvs_key(const char *space, uint32_t index, char key[CS_NVS_NAME_SIZE]) {
  nvs_iterator_t iterator = NULL;
  esp_err_t result = nvs_entry_find(NVS_DEFAULT_PART_NAME, space, NVS_TYPE_STR, &iterator);
  for (; result == ESP_OK && index > 0; index--) result = nvs_entry_next(&iterator);
  nvs_entry_info_t entry;
  if (result == ESP_OK) result = nvs_entry_info(iterator, &entry);
  if (result == ESP_OK) strlcpy(key, entry.key, CS_NVS_NAME_SIZE);
  nvs_release_iterator(iterator);
  return result == ESP_OK;
}
