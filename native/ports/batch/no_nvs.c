// An app that runs alone has no NVS: none is attached, so nothing ever changes.
#include "nvs.h"

void cs_emulated_nvs_changed(const char *image, uint32_t size) { (void)image, (void)size; }
