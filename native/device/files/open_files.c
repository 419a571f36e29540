// The files that are open. They can be renamed and unlinked, as on Linux, though esp_littlefs and Windows refuse that.
#include <string.h>

#include "internal.h"

static CsOpenFile *open_files;

CsOpenFile *cs_find_open_file(const CsMount *mount, const char *path) {
  CsOpenFile *file = open_files;
  while (file && !(file->mount == mount && strcmp(file->path, path) == 0)) file = file->next;
  return file;
}

bool cs_has_open_files(const CsMount *mount) {
  for (const CsOpenFile *file = open_files; file; file = file->next)
    if (file->mount == mount) return true;
  return false;
}

int32_t cs_close_handle(CsOpenFile *file) {
  if (!file->has_handle) return 0;
  file->has_handle = file->is_dirty = false;
  return CS_ON_MEDIUM(file->mount, close, file->handle);
}

// For writing only when that is needed, since opening so makes esp_littlefs write to the flash.
static int32_t open_handle(CsOpenFile *file, CsFileAccess access) {
  if (file->has_handle && (file->is_handle_writable || access == CS_ACCESS_READ)) return 0;
  CS_RETURN_ERROR(cs_close_handle(file));
  CS_RETURN_ERROR(CS_ON_MEDIUM(file->mount, open, file->path, access, &file->handle));
  file->has_handle = true;
  file->is_handle_writable = access != CS_ACCESS_READ;
  return 0;
}

int32_t cs_use_file(const CsPlace *place, CsOpenFile **result) {
  CsOpenFile *file = cs_find_open_file(place->mount, place->path);
  if (!file) {
    bool is_new = place->info.kind == CS_KIND_NONE;
    if (is_new) CS_RETURN_ERROR(cs_claim_file(place, 0));
    file = cs_port_files_allocate(sizeof *file);
    if (!file) return CS_ENOMEM;
    *file = (CsOpenFile){.next = open_files, .mount = place->mount, .size = place->info.size};
    strcpy(file->path, place->path);
    int32_t error = open_handle(file, is_new ? CS_ACCESS_CREATE : CS_ACCESS_READ);
    if (error) cs_port_files_free(file);
    CS_RETURN_ERROR(error);
    open_files = file;
  }
  file->users++;
  *result = file;
  return 0;
}

int32_t cs_stop_using_file(CsOpenFile *file) {
  if (--file->users > 0) return cs_sync_open_file(file);
  int32_t error = cs_close_handle(file);
  if (file->is_orphan) error = CS_ON_MEDIUM(file->mount, remove, file->path, CS_KIND_FILE);
  CsOpenFile **link = &open_files;
  while (*link != file) link = &(*link)->next;
  *link = file->next;
  cs_port_files_free(file);
  return error;
}

// After a failure, only the medium knows how much of the file it has.
static int32_t recover(CsOpenFile *file, int32_t error) {
  CsFileInfo info;
  cs_close_handle(file);
  if (CS_ON_MEDIUM(file->mount, stat, file->path, &info) == 0) file->size = info.size;
  file->mount->surely_free = 0;
  return error;
}

int32_t cs_read_open_file(CsOpenFile *file, uint32_t position, uint8_t *bytes, uint32_t size) {
  // LittleFS would write the file out to read it anyway, and hold both versions' blocks until a sync.
  CS_RETURN_ERROR(cs_sync_open_file(file));
  CS_RETURN_ERROR(open_handle(file, CS_ACCESS_READ));
  int32_t error = CS_ON_MEDIUM(file->mount, read, file->handle, position, bytes, size);
  return error ? recover(file, error) : 0;
}

int32_t cs_write_open_file(CsOpenFile *file, uint32_t position, const uint8_t *bytes, uint32_t size) {
  uint32_t end = position + size, new_size = end > file->size ? end : file->size;
  if (position != file->written_to) CS_RETURN_ERROR(cs_sync_open_file(file));
  CS_RETURN_ERROR(cs_claim_change(file, position, new_size));
  CS_RETURN_ERROR(open_handle(file, CS_ACCESS_WRITE));
  int32_t error = CS_ON_MEDIUM(file->mount, write, file->handle, position, bytes, size);
  if (error) return recover(file, error);
  file->size = new_size;
  file->written_to = end;
  file->is_dirty = true;
  return 0;
}

int32_t cs_truncate_open_file(CsOpenFile *file, uint32_t size) {
  if (size == file->size) return 0;
  CS_RETURN_ERROR(cs_sync_open_file(file));
  if (size > file->size) CS_RETURN_ERROR(cs_claim_change(file, file->size, size));
  CS_RETURN_ERROR(open_handle(file, CS_ACCESS_WRITE));
  int32_t error = CS_ON_MEDIUM(file->mount, truncate, file->handle, size);
  if (error) return recover(file, error);
  file->size = size;
  file->is_dirty = true;
  return cs_sync_open_file(file);
}

int32_t cs_sync_open_file(CsOpenFile *file) {
  if (!file->is_dirty) return 0;
  file->is_dirty = false;
  int32_t error = CS_ON_MEDIUM(file->mount, sync, file->handle);
  return error ? recover(file, error) : 0;
}

int32_t cs_sync_open_files(const CsMount *mount) {
  for (CsOpenFile *file = open_files; file; file = file->next)
    if (file->mount == mount) CS_RETURN_ERROR(cs_sync_open_file(file));
  return 0;
}

int32_t cs_move_with_open_files(CsMount *mount, const char *from, const char *to) {
  for (CsOpenFile *file = open_files; file; file = file->next)
    if (file->mount == mount && cs_path_is_within(file->path, from)) CS_RETURN_ERROR(cs_close_handle(file));
  CS_RETURN_ERROR(CS_ON_MEDIUM(mount, rename, from, to));
  size_t from_size = strlen(from), to_size = strlen(to);
  for (CsOpenFile *file = open_files; file; file = file->next) {
    if (file->mount != mount || !cs_path_is_within(file->path, from)) continue;
    size_t rest_size = strlen(file->path + from_size) + 1;
    // The caller has checked every path on the medium, so this is a file that something else has removed from it.
    if (to_size + rest_size > CS_FILE_PATH_SIZE) continue;
    memmove(file->path + to_size, file->path + from_size, rest_size);
    memcpy(file->path, to, to_size);
  }
  return 0;
}

int32_t cs_orphan_file(CsOpenFile *file) {
  _Static_assert(CS_MAX_DESCRIPTORS <= 'z' - 'a', "A letter tells orphans apart");
  char from[CS_FILE_PATH_SIZE], to[] = CS_TEMPORARY_PATH "-a";
  while (cs_find_open_file(file->mount, to)) to[sizeof to - 2]++;
  strcpy(from, file->path);
  CS_RETURN_ERROR(cs_move_with_open_files(file->mount, from, to));
  file->is_orphan = true;
  return 0;
}
