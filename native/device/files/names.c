// What is done by path. The checks come in Linux's order, so that a call with two faults gets Node's error.
#include <string.h>

#include "internal.h"

int32_t cs_files_stat(const char *path, CsFileInfo *info) {
  CS_LOCK_FILES();
  CsPlace place;
  CS_RETURN_ERROR(cs_find_path(path, &place));
  *info = place.info;
  return 0;
}

static int32_t next_mount(uint32_t *cursor, char name[CS_FILE_NAME_SIZE]) {
  while (*cursor < CS_MAX_MOUNTS) {
    const CsMount *mount = &cs_mounts[(*cursor)++];
    if (!mount->medium) continue;
    strcpy(name, mount->path + 1);
    return 1;
  }
  return 0;
}

int32_t cs_files_list(const char *path, uint32_t *cursor, char name[CS_FILE_NAME_SIZE]) {
  CS_LOCK_FILES();
  CsPlace place;
  CS_RETURN_ERROR(cs_find_path(path, &place));
  if (place.info.kind != CS_KIND_FOLDER) return CS_ENOTDIR;
  if (!place.mount) return next_mount(cursor, name);
  for (;;) {
    int32_t error = CS_ON_MEDIUM(place.mount, list, place.path, *cursor, name);
    if (error) return error == CS_ENOENT ? 0 : error;
    ++*cursor;
    if (!cs_is_reserved_name(name)) return 1;
  }
}

int32_t cs_files_make_folder(const char *path) {
  CS_LOCK_FILES();
  CsPlace place;
  CS_RETURN_ERROR(cs_resolve_path(path, &place));
  if (place.info.kind != CS_KIND_NONE) return CS_EEXIST;
  if (!place.mount) return CS_EROFS;
  CS_RETURN_ERROR(cs_claim_folder(place.mount));
  return CS_ON_MEDIUM(place.mount, make_folder, place.path);
}

static bool is_root(const CsPlace *place) { return place->info.kind == CS_KIND_FOLDER && place->path[0] == 0; }

static int32_t check_empty(const CsPlace *folder) {
  char name[CS_FILE_NAME_SIZE];
  int32_t error = CS_ON_MEDIUM(folder->mount, list, folder->path, 0, name);
  return error == CS_ENOENT ? 0 : error ? error : CS_ENOTEMPTY;
}

int32_t cs_files_remove(const char *path, CsFileKind kind) {
  CS_LOCK_FILES();
  CsPlace place;
  CS_RETURN_ERROR(cs_find_path(path, &place));
  if (place.info.kind != kind) return kind == CS_KIND_FILE ? CS_EISDIR : CS_ENOTDIR;
  if (kind == CS_KIND_FOLDER) {
    if (place.last_dots) return place.last_dots == 1 ? CS_EINVAL : CS_ENOTEMPTY;
    if (is_root(&place)) return CS_EBUSY;
    CS_RETURN_ERROR(check_empty(&place));
  }
  CsOpenFile *file = cs_find_open_file(place.mount, place.path);
  return file ? cs_orphan_file(file) : CS_ON_MEDIUM(place.mount, remove, place.path, kind);
}

static void note_longest(void *longest, const char *path, const CsFileInfo *info) {
  (void)info;
  if (strlen(path) > *(size_t *)longest) *(size_t *)longest = strlen(path);
}

// Nothing inside a folder may end up where no path can reach it.
static int32_t check_paths_fit(const CsPlace *from, const CsPlace *to) {
  size_t from_size = strlen(from->path), to_size = strlen(to->path), longest = from_size;
  if (from->info.kind != CS_KIND_FOLDER || to_size <= from_size) return 0;
  CS_RETURN_ERROR(cs_walk_folder(from->mount, from->path, note_longest, &longest));
  return longest - from_size + to_size < CS_FILE_PATH_SIZE ? 0 : CS_ENAMETOOLONG;
}

static int32_t check_replaceable(const CsPlace *from, const CsPlace *to) {
  if (to->info.kind == CS_KIND_NONE) return 0;
  if (to->info.kind != from->info.kind) return to->info.kind == CS_KIND_FOLDER ? CS_EISDIR : CS_ENOTDIR;
  if (to->info.kind == CS_KIND_FOLDER) return check_empty(to);
  // To keep the old file for its users would take a second rename, and a power cut between the two would leave neither.
  return cs_find_open_file(to->mount, to->path) ? CS_EBUSY : 0;
}

int32_t cs_files_rename(const char *from_path, const char *to_path) {
  CS_LOCK_FILES();
  CsPlace from, to;
  CS_RETURN_ERROR(cs_resolve_path(from_path, &from));
  CS_RETURN_ERROR(cs_resolve_path(to_path, &to));
  if (from.last_dots || to.last_dots || is_root(&from) || is_root(&to)) return CS_EBUSY;
  if (from.mount != to.mount) return CS_EXDEV;
  if (from.info.kind == CS_KIND_NONE) return CS_ENOENT;
  if (from.info.kind == CS_KIND_FILE && (from.ends_with_slash || to.ends_with_slash)) return CS_ENOTDIR;
  if (strcmp(from.path, to.path) == 0) return 0;
  if (cs_path_is_within(to.path, from.path)) return CS_EINVAL;
  if (cs_path_is_within(from.path, to.path)) return CS_ENOTEMPTY;
  CS_RETURN_ERROR(check_replaceable(&from, &to));
  CS_RETURN_ERROR(check_paths_fit(&from, &to));
  if (to.info.kind == CS_KIND_NONE) CS_RETURN_ERROR(cs_claim_new_name(from.mount));
  return cs_move_with_open_files(from.mount, from.path, to.path);
}

static int32_t replace_by_rename(const CsPlace *place, const uint8_t *bytes, uint32_t size) {
  CsMount *mount = place->mount;
  intptr_t file;
  CS_RETURN_ERROR(CS_ON_MEDIUM(mount, open, CS_TEMPORARY_PATH, CS_ACCESS_CREATE, &file));
  int32_t error = CS_ON_MEDIUM(mount, write, file, 0, bytes, size);
  if (!error) error = CS_ON_MEDIUM(mount, sync, file);
  int32_t close_error = CS_ON_MEDIUM(mount, close, file);
  if (!error) error = close_error;
  if (!error) error = CS_ON_MEDIUM(mount, rename, CS_TEMPORARY_PATH, place->path);
  if (error) CS_ON_MEDIUM(mount, remove, CS_TEMPORARY_PATH, CS_KIND_FILE);
  return error;
}

int32_t cs_files_replace(const char *path, const uint8_t *bytes, uint32_t size, bool must_be_new) {
  CS_LOCK_FILES();
  CsPlace place;
  CS_RETURN_ERROR(cs_resolve_path(path, &place));
  CS_RETURN_ERROR(cs_check_creation(&place, must_be_new));
  CS_RETURN_ERROR(cs_claim_file(&place, size));
  // Its descriptors go on with the new contents, as they would had it been emptied and written.
  CsOpenFile *file = cs_find_open_file(place.mount, place.path);
  if (file) CS_RETURN_ERROR(cs_close_handle(file));
  CS_RETURN_ERROR(place.mount->medium->replace ? CS_ON_MEDIUM(place.mount, replace, place.path, bytes, size)
                                               : replace_by_rename(&place, bytes, size));
  if (file) file->size = size;
  return 0;
}
