// A .uf2 file cannot change the table, so a firmware that came that way finds only TinyUF2's "ffat". It divides that as
// partitions/4mb-tinyuf2.csv does, so that both ways of installing find the same data.
#include "partitions.h"

#define MODULES_TYPE 0x40
#define FFAT_MODULES_SIZE (640u << 10)

static const esp_partition_t *find(esp_partition_type_t type, const char *label) {
  return esp_partition_find_first(type, ESP_PARTITION_SUBTYPE_ANY, label);
}

// A table that has either partition is ours, and a "ffat" in it is someone else's.
static bool copy_ffat(esp_partition_t *copy) {
  const esp_partition_t *ffat = find(ESP_PARTITION_TYPE_DATA, "ffat");
  if (!ffat || ffat->size <= FFAT_MODULES_SIZE || find(MODULES_TYPE, "modules") ||
      find(ESP_PARTITION_TYPE_DATA, "files"))
    return false;
  *copy = *ffat;
  return true;
}

const esp_partition_t *cs_modules_partition(void) {
  static esp_partition_t part;
  if (!copy_ffat(&part)) return find(MODULES_TYPE, "modules");
  part.size = FFAT_MODULES_SIZE;
  return &part;
}

const esp_partition_t *cs_files_partition(void) {
  static esp_partition_t part;
  if (!copy_ffat(&part)) return find(ESP_PARTITION_TYPE_DATA, "files");
  part.address += FFAT_MODULES_SIZE;
  part.size -= FFAT_MODULES_SIZE;
  return &part;
}
