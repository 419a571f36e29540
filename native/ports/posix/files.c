// /flash is the folder "files" in the state folder, or without one a temporary folder.
#define _GNU_SOURCE
#include "files/files.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "folder.h"
#include "posix.h"

// As on the default board.
#define FLASH_FILES_SIZE (512u << 10)
#define MEMORY_FILES_SIZE (512u << 10)

static const char *state_directory;
static char root_path[PATH_MAX];
static bool has_root;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

static void remove_root(void) { nftw(root_path, remove_entry, 8, FTW_DEPTH | FTW_PHYS); }

static bool make_root(void) {
  const char *temporary = getenv("TMPDIR");
  const char *parent = state_directory ? state_directory : temporary && *temporary ? temporary : "/tmp";
  const char *name = state_directory ? "files" : "chipscript-files-XXXXXX";
  errno = ENAMETOOLONG;
  if ((size_t)snprintf(root_path, sizeof root_path, "%s/%s", parent, name) >= sizeof root_path) return false;
  if (!state_directory) return mkdtemp(root_path) && atexit(remove_root) == 0;
  mkdir(state_directory, 0700);
  return mkdir(root_path, 0777) == 0 || errno == EEXIST;
}

static const char *root(void) {
  has_root = has_root || make_root();
  return has_root ? root_path : NULL;
}

static int32_t space(CsFileSpace *result) {
  *result = (CsFileSpace){.size = FLASH_FILES_SIZE, .free = CS_SPACE_UNKNOWN};
  return 0;
}

static CsFolder flash = {.root = root, .space = space};

void cs_keep_files_in(const char *directory) { state_directory = directory; }
void cs_port_files_start(void) { cs_files_mount("/flash", &cs_folder_medium, &flash); }
uint32_t cs_port_files_memory(void) { return MEMORY_FILES_SIZE; }
void *cs_port_files_allocate(uint32_t size) { return malloc(size); }
void cs_port_files_free(void *memory) { free(memory); }
