// Where the module store and the file system are. Each gives NULL if the table has no place for it.
#pragma once

#include "esp_partition.h"

const esp_partition_t *cs_modules_partition(void);
const esp_partition_t *cs_files_partition(void);
