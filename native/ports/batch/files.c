// An app in a batch has memory files, and no /flash.
#include <stdlib.h>

#include "port_files.h"

void cs_port_files_start(void) {}
uint32_t cs_port_files_memory(void) { return 512u << 10; }
void *cs_port_files_allocate(uint32_t size) { return malloc(size); }
void cs_port_files_free(void *memory) { free(memory); }
