// /flash, and the memory that memory files take.
#include <string.h>

#include "esp_heap_caps.h"
#include "esp_littlefs.h"
#include "files/files.h"
#include "firmware.h"
#include "folder.h"
#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "partitions.h"

#define ROOT "/flash"
#define BLOCK_SIZE 4096
#define MAGIC_OFFSET 8
#define MEMORY_WITH_PSRAM (512u << 10)
#define MEMORY_WITHOUT_PSRAM (16u << 10)

static SemaphoreHandle_t lock;
// NULL unless it is mounted.
static const esp_partition_t *mounted;

// Either of the first two blocks may hold the superblock. What cannot be read is given the benefit of the doubt.
static bool has_file_system(const esp_partition_t *partition) {
  char magic[8];
  for (uint32_t block = 0; block < 2; block++)
    if (esp_partition_read(partition, block * BLOCK_SIZE + MAGIC_OFFSET, magic, sizeof magic) != ESP_OK ||
        memcmp(magic, "littlefs", sizeof magic) == 0)
      return true;
  return false;
}

// A file system that will not mount is left as it is, so that its files can still be rescued.
static bool mount(const esp_partition_t *partition, bool grows) {
  esp_vfs_littlefs_conf_t config = {.base_path = ROOT,
                                    .partition = partition,
                                    .format_if_mount_failed = !has_file_system(partition),
                                    .grow_on_mount = grows};
  return esp_vfs_littlefs_register(&config) == ESP_OK;
}

void cs_start_files(void) {
  static StaticSemaphore_t storage;
  lock = xSemaphoreCreateRecursiveMutexStatic(&storage);
  const esp_partition_t *partition = cs_files_partition();
  size_t size;
  if (!partition || !mount(partition, false) || esp_littlefs_partition_info(partition, &size, NULL) != ESP_OK) return;
  if (size != partition->size) {
    esp_vfs_littlefs_unregister_partition(partition);
    // Without its assertions, LittleFS would also "grow" to a smaller partition, and cut off the files beyond it.
    if (size > partition->size || !mount(partition, true)) return;
  }
  mounted = partition;
}

static const char *root(void) { return ROOT; }

static int32_t measure(CsFileSpace *space) {
  size_t size, used;
  if (esp_littlefs_partition_info(mounted, &size, &used) != ESP_OK) return CS_EIO;
  *space = (CsFileSpace){.size = size, .free = size - used};
  return 0;
}

void cs_port_files_start(void) {
  static CsFolder folder = {.root = root, .space = measure};
  if (mounted) cs_files_mount(ROOT, &cs_folder_medium, &folder);
}

uint32_t cs_port_files_memory(void) {
  return heap_caps_get_total_size(MALLOC_CAP_SPIRAM) > 0 ? MEMORY_WITH_PSRAM : MEMORY_WITHOUT_PSRAM;
}

void *cs_port_files_allocate(uint32_t size) {
  return heap_caps_malloc_prefer(size, 2, MALLOC_CAP_SPIRAM, MALLOC_CAP_DEFAULT);
}

void cs_port_files_free(void *memory) { heap_caps_free(memory); }
void cs_port_files_lock(void) { xSemaphoreTakeRecursive(lock, portMAX_DELAY); }
void cs_port_files_unlock(void) { xSemaphoreGiveRecursive(lock); }
