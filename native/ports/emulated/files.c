// On these ports only the device uses files, so there is nobody to tell of a mount or to lock out.
#include "port_files.h"

void cs_port_files_mounted(const char *path, bool is_mounted) { (void)path, (void)is_mounted; }
void cs_port_files_lock(void) {}
void cs_port_files_unlock(void) {}
