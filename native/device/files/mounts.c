// The table of mounts.
#include <string.h>

#include "internal.h"

#define DEFAULT_PATH "/mem"
#define DEFAULT_ENTRIES 64

CsMount cs_mounts[CS_MAX_MOUNTS];

CsMount *cs_find_mount(const char *name, uint32_t size) {
  for (CsMount *mount = cs_mounts; mount < cs_mounts + CS_MAX_MOUNTS; mount++)
    if (strlen(mount->path) == size + 1 && memcmp(mount->path + 1, name, size) == 0) return mount;
  return NULL;
}

static int32_t check_path(const char *path) {
  static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
  if (path[0] != '/' || path[1] == 0 || path[1 + strspn(path + 1, allowed)] != 0) return CS_EINVAL;
  return strlen(path) < CS_MOUNT_PATH_SIZE ? 0 : CS_ENAMETOOLONG;
}

static CsMount *mount_at(const char *path) { return cs_find_mount(path + 1, (uint32_t)strlen(path + 1)); }
static bool is_memory(const CsMount *mount) { return mount->medium == &cs_memory_medium; }

int32_t cs_files_mount(const char *path, const CsMedium *medium, void *context) {
  CS_LOCK_FILES();
  CS_RETURN_ERROR(check_path(path));
  if (mount_at(path)) return CS_EBUSY;
  for (CsMount *mount = cs_mounts; mount < cs_mounts + CS_MAX_MOUNTS; mount++) {
    if (mount->medium) continue;
    *mount = (CsMount){.medium = medium, .context = context};
    strcpy(mount->path, path);
    if (is_memory(mount)) cs_port_files_mounted(mount->path, true);
    return 0;
  }
  return CS_EMFILE;
}

int32_t cs_files_mount_memory(const void *owner, const char *path, uint32_t max_entries, uint32_t max_bytes) {
  CS_LOCK_FILES();
  CS_RETURN_ERROR(check_path(path));
  if (!mount_at(path)) {
    CsMemoryFiles *files = cs_memory_files_new();
    if (!files) return CS_ENOMEM;
    int32_t error = cs_files_mount(path, &cs_memory_medium, files);
    if (error) cs_memory_files_free(files);
    CS_RETURN_ERROR(error);
  }
  CsMount *mount = mount_at(path);
  if (!is_memory(mount)) return CS_EBUSY;
  CS_RETURN_ERROR(cs_memory_files_limit(mount->context, max_entries, max_bytes));
  mount->owner = owner;
  return 0;
}

static void drop(CsMount *mount) {
  if (is_memory(mount)) {
    cs_port_files_mounted(mount->path, false);
    cs_memory_files_free(mount->context);
  }
  *mount = (CsMount){0};
}

int32_t cs_files_unmount(const char *path) {
  CS_LOCK_FILES();
  CS_RETURN_ERROR(check_path(path));
  CsMount *mount = mount_at(path);
  if (!mount) return CS_ENOENT;
  if (!is_memory(mount) || strcmp(path, DEFAULT_PATH) == 0 || cs_has_open_files(mount)) return CS_EBUSY;
  drop(mount);
  return 0;
}

// If /mem holds more than this allows, it keeps its limits.
static void mount_default(void) {
  cs_files_mount_memory(NULL, DEFAULT_PATH, DEFAULT_ENTRIES, cs_port_files_memory() / 2);
}

void cs_files_start(void) {
  CS_LOCK_FILES();
  cs_close_all_descriptors();
  for (CsMount *mount = cs_mounts; mount < cs_mounts + CS_MAX_MOUNTS; mount++) drop(mount);
  mount_default();
  cs_port_files_start();
}

void cs_files_release(const void *owner) {
  CS_LOCK_FILES();
  cs_close_descriptors(owner);
  for (CsMount *mount = cs_mounts; mount < cs_mounts + CS_MAX_MOUNTS; mount++) {
    if (!is_memory(mount) || mount->owner != owner) continue;
    if (strcmp(mount->path, DEFAULT_PATH) == 0)
      mount_default();
    else if (cs_memory_files_are_empty(mount->context))
      drop(mount);
  }
}
