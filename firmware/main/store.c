// The module store's partition. ESP-IDF's writes and erases drop what the cache holds of a mapped range, and copy a
// source that is in PSRAM through the stack.
#include "firmware.h"
#include "partitions.h"
#include "soc/ext_mem_defs.h"

static const esp_partition_t *partition;
static CsFlash flash;

// A partition too large for the 4 MB window that it shares with the image's constants is mapped in another. There
// ESP-IDF drops the wrong addresses from the cache, so reads after a write would be stale.
static bool is_kept_fresh(const void *bytes) { return SOC_ADDRESS_IN_DROM0((uintptr_t)bytes); }

// Without a usable partition the size stays 0. The system program then says so, and still serves its console.
void cs_start_store(void) {
  partition = cs_modules_partition();
  const void *bytes;
  esp_partition_mmap_handle_t mapping;
  if (partition &&
      esp_partition_mmap(partition, 0, partition->size, ESP_PARTITION_MMAP_DATA, &bytes, &mapping) == ESP_OK &&
      is_kept_fresh(bytes))
    flash = (CsFlash){bytes, partition->size};
}

CsFlash cs_port_flash(void) { return flash; }

bool cs_port_flash_write(uint32_t offset, const uint8_t *bytes, uint32_t size) {
  return esp_partition_write(partition, offset, bytes, size) == ESP_OK;
}

bool cs_port_flash_erase(uint32_t offset) {
  return esp_partition_erase_range(partition, offset, CS_FLASH_SECTOR_SIZE) == ESP_OK;
}
