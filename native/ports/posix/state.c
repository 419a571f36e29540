// Keeps the emulated flash in the state folder: flash.bin is its image, and erases.bin a 32-bit count for each sector.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hardware.h"
#include "posix.h"

static _Alignas(8) uint8_t contents[CS_MAX_FLASH_SIZE];
static uint32_t erase_counts[CS_MAX_FLASH_SIZE / CS_FLASH_SECTOR_SIZE];
static int flash_file = -1, erases_file = -1;

static _Noreturn void fail(const char *action) {
  cs_die(1, "Cannot %s the state folder: %s.", action, strerror(errno));
}

static void store(int file, const void *bytes, uint32_t size, uint32_t offset) {
  if (file >= 0 && pwrite(file, bytes, size, offset) != (ssize_t)size) fail("write to");
}

// Under another name until it is whole, so that an interrupted first start leaves no short flash.
static void create_flash_file(int folder, uint32_t size) {
  int file = openat(folder, "flash.bin.new", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  if (file < 0) fail("write to");
  store(file, contents, size, 0);
  if (close(file) != 0 || renameat(folder, "flash.bin.new", folder, "flash.bin") != 0) fail("write to");
}

static uint32_t load_flash_file(const char *directory, uint32_t new_size) {
  if (mkdir(directory, 0700) != 0 && errno != EEXIST) fail("create");
  int folder = open(directory, O_RDONLY | O_DIRECTORY);
  if (folder < 0) fail("open");
  if (flock(folder, LOCK_EX | LOCK_NB) != 0)
    cs_die(1, "Another device is using %s. Stop it, or choose another folder with --state.", directory);
  if (faccessat(folder, "flash.bin", F_OK, 0) != 0) create_flash_file(folder, new_size);

  flash_file = openat(folder, "flash.bin", O_RDWR);
  erases_file = openat(folder, "erases.bin", O_RDWR | O_CREAT, 0600);
  struct stat status;
  if (flash_file < 0 || erases_file < 0 || fstat(flash_file, &status) != 0) fail("open");
  if (status.st_size == 0 || status.st_size > CS_MAX_FLASH_SIZE || status.st_size % CS_FLASH_SECTOR_SIZE != 0)
    cs_die(1, "%s/flash.bin is not a flash image. Move it away, or choose another folder with --state.", directory);
  if (read(flash_file, contents, (size_t)status.st_size) != status.st_size) fail("read");
  if (read(erases_file, erase_counts, sizeof erase_counts) < 0) fail("read");
  return (uint32_t)status.st_size;
}

void cs_open_flash(const char *directory, uint32_t size) {
  memset(contents, 0xff, size);
  cs_emulated_flash_attach(contents, directory ? load_flash_file(directory, size) : size);
}

void cs_emulated_flash_changed(uint32_t offset, uint32_t size, bool is_erase) {
  store(flash_file, contents + offset, size, offset);
  if (!is_erase) return;
  uint32_t sector = offset / CS_FLASH_SECTOR_SIZE;
  erase_counts[sector]++;
  store(erases_file, &erase_counts[sector], sizeof *erase_counts, sector * sizeof *erase_counts);
}

void cs_emulated_power_cut(void) { cs_die(CS_POWER_CUT_EXIT_CODE, "The power was cut."); }
