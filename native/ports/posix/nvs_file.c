// Keeps the emulated NVS in the state folder, as nvs.bin.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "nvs.h"
#include "posix.h"

static int folder = -1;

void cs_open_nvs(const char *directory) {
  // One byte more, to tell a file that is too long.
  static char image[CS_NVS_IMAGE_SIZE + 1];
  if (directory) folder = open(directory, O_RDONLY | O_DIRECTORY);
  int file = directory ? openat(folder, "nvs.bin", O_RDONLY) : -1;
  ssize_t size = file >= 0 ? read(file, image, sizeof image) : directory && errno != ENOENT ? -1 : 0;
  if (size < 0) cs_die(1, "Cannot read %s/nvs.bin: %s.", directory, strerror(errno));
  if (file >= 0) close(file);
  if (!cs_emulated_nvs_attach(image, (uint32_t)size))
    cs_die(1, "%s/nvs.bin does not hold settings. Move it away, or choose another folder with --state.", directory);
}

void cs_emulated_nvs_changed(const char *image, uint32_t size) {
  if (folder < 0) return;
  int file = openat(folder, "nvs.bin.new", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  if (file < 0 || write(file, image, size) != (ssize_t)size || close(file) != 0 ||
      renameat(folder, "nvs.bin.new", folder, "nvs.bin") != 0)
    cs_die(1, "Cannot write to the state folder: %s.", strerror(errno));
}
