// Follows paths name by name, as Linux does, and so gives its errors whatever the medium would have said.
#include <string.h>
#include <strings.h>

#include "internal.h"

// A name takes at least two bytes of a path.
#define MAX_DEPTH (CS_FILE_PATH_SIZE / 2)

bool cs_is_reserved_name(const char *name) {
  return strncasecmp(name, CS_RESERVED_PREFIX, strlen(CS_RESERVED_PREFIX)) == 0;
}

bool cs_path_is_within(const char *path, const char *folder) {
  size_t size = strlen(folder);
  return strncmp(path, folder, size) == 0 && (path[size] == 0 || path[size] == '/');
}

static bool append_name(char path[CS_FILE_PATH_SIZE], const char *name, size_t size) {
  size_t end = strlen(path);
  if (size >= CS_FILE_NAME_SIZE || end + 1 + size >= CS_FILE_PATH_SIZE) return false;
  path[end] = '/';
  memcpy(path + end + 1, name, size);
  path[end + 1 + size] = 0;
  return true;
}

static void drop_last_name(char *path) { *strrchr(path, '/') = 0; }

// Removes the temporary files that a power cut has left.
static void sweep(CsMount *mount) {
  char path[1 + CS_FILE_NAME_SIZE] = "/";
  mount->is_swept = true;
  for (uint32_t index = 0; CS_ON_MEDIUM(mount, list, "", index, path + 1) == 0;) {
    bool is_temporary = strncmp(path, CS_TEMPORARY_PATH, strlen(CS_TEMPORARY_PATH)) == 0;
    index = is_temporary && CS_ON_MEDIUM(mount, remove, path, CS_KIND_FILE) == 0 ? 0 : index + 1;
  }
}

static int32_t look(CsPlace *place) {
  int32_t error = CS_ON_MEDIUM(place->mount, stat, place->path, &place->info);
  if (error == CS_ENOENT)
    place->info = (CsFileInfo){CS_KIND_NONE, 0, 0};
  else if (error)
    return error;
  // LittleFS tells the size as of the last sync.
  const CsOpenFile *file = cs_find_open_file(place->mount, place->path);
  if (file) place->info.size = file->size;
  return 0;
}

static int32_t enter(CsPlace *place, const char *name, size_t size) {
  place->last_dots = size <= 2 && strspn(name, ".") == size ? (uint8_t)size : 0;
  if (place->last_dots == 1 || (place->last_dots == 2 && !place->mount)) return 0;
  if (!place->mount) {
    place->mount = cs_find_mount(name, (uint32_t)size);
    if (!place->mount)
      place->info.kind = CS_KIND_NONE;
    else if (!place->mount->is_swept)
      sweep(place->mount);
    return 0;
  }
  if (place->last_dots == 2) {
    if (place->path[0] == 0) return CS_EACCES;
    drop_last_name(place->path);
    place->info.modified = 0;
    return place->path[0] == 0 ? 0 : look(place);
  }
  if (cs_is_reserved_name(name)) return CS_EACCES;
  return append_name(place->path, name, size) ? look(place) : CS_ENAMETOOLONG;
}

int32_t cs_resolve_path(const char *path, CsPlace *place) {
  *place = (CsPlace){.info.kind = CS_KIND_FOLDER};
  if (*path == 0) return CS_ENOENT;
  while (*(path += strspn(path, "/"))) {
    if (place->info.kind != CS_KIND_FOLDER) return place->info.kind == CS_KIND_FILE ? CS_ENOTDIR : CS_ENOENT;
    size_t size = strcspn(path, "/");
    CS_RETURN_ERROR(enter(place, path, size));
    path += size;
    place->ends_with_slash = *path == '/';
  }
  return 0;
}

int32_t cs_find_path(const char *path, CsPlace *place) {
  CS_RETURN_ERROR(cs_resolve_path(path, place));
  if (place->info.kind == CS_KIND_NONE) return CS_ENOENT;
  return place->info.kind == CS_KIND_FILE && place->ends_with_slash ? CS_ENOTDIR : 0;
}

int32_t cs_check_creation(const CsPlace *place, bool must_be_new) {
  if (place->ends_with_slash && !place->last_dots) return CS_EISDIR;
  if (place->info.kind == CS_KIND_NONE) return place->mount ? 0 : CS_EROFS;
  if (must_be_new) return CS_EEXIST;
  return place->info.kind == CS_KIND_FOLDER ? CS_EISDIR : 0;
}

// Without recursion, since the chip's stack is small.
int32_t cs_walk_folder(CsMount *mount, const char *folder, CsFileVisitor visit, void *context) {
  char path[CS_FILE_PATH_SIZE], name[CS_FILE_NAME_SIZE];
  uint32_t indices[MAX_DEPTH], depth = 0;
  strcpy(path, folder);
  indices[0] = 0;
  for (;;) {
    int32_t error = CS_ON_MEDIUM(mount, list, path, indices[depth]++, name);
    if (error == CS_ENOENT) {
      if (depth-- == 0) return 0;
      drop_last_name(path);
      continue;
    }
    CS_RETURN_ERROR(error);
    // Only something other than the device can have made a path this long.
    if (!append_name(path, name, strlen(name))) continue;
    CsFileInfo info;
    error = CS_ON_MEDIUM(mount, stat, path, &info);
    // Or have removed it just now.
    if (error != CS_ENOENT) CS_RETURN_ERROR(error);
    if (!error) visit(context, path, &info);
    if (!error && info.kind == CS_KIND_FOLDER)
      indices[++depth] = 0;
    else
      drop_last_name(path);
  }
}
