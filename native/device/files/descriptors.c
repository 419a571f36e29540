// A descriptor is one owner's way into an open file, with its flags and its position.
#include <stddef.h>

#include "internal.h"

#define ACCESS_BITS 3u
#define MAX_FILE_SIZE INT32_MAX

typedef struct {
  // NULL if the descriptor is free.
  CsOpenFile *file;
  const void *owner;
  uint32_t flags, position;
} Descriptor;

static Descriptor descriptors[CS_MAX_DESCRIPTORS];

static Descriptor *held(const void *owner, int32_t number) {
  if (number < 0 || number >= CS_MAX_DESCRIPTORS) return NULL;
  return descriptors[number].file && descriptors[number].owner == owner ? &descriptors[number] : NULL;
}

static bool can_read(const Descriptor *descriptor) { return (descriptor->flags & ACCESS_BITS) != CS_OPEN_WRITE; }
static bool can_write(const Descriptor *descriptor) { return (descriptor->flags & ACCESS_BITS) != CS_OPEN_READ; }

static int32_t unused_descriptor(const void *owner) {
  int32_t unused = CS_EMFILE, count = 0;
  for (int32_t number = CS_MAX_DESCRIPTORS - 1; number >= 0; number--) {
    if (!descriptors[number].file)
      unused = number;
    else if (descriptors[number].owner == owner)
      count++;
  }
  return count < CS_MAX_DESCRIPTORS_EACH ? unused : CS_EMFILE;
}

static int32_t place_to_open(const char *path, uint32_t flags, CsPlace *place) {
  if (flags & CS_OPEN_CREATE) {
    CS_RETURN_ERROR(cs_resolve_path(path, place));
    return cs_check_creation(place, flags & CS_OPEN_EXCLUSIVE);
  }
  CS_RETURN_ERROR(cs_find_path(path, place));
  return place->info.kind == CS_KIND_FOLDER ? CS_EISDIR : 0;
}

int32_t cs_files_open(const void *owner, const char *path, uint32_t flags) {
  CS_LOCK_FILES();
  if ((flags & ACCESS_BITS) == ACCESS_BITS) return CS_EINVAL;
  int32_t number = unused_descriptor(owner);
  CS_RETURN_ERROR(number);
  CsPlace place;
  CsOpenFile *file;
  CS_RETURN_ERROR(place_to_open(path, flags, &place));
  CS_RETURN_ERROR(cs_use_file(&place, &file));
  int32_t error = flags & CS_OPEN_TRUNCATE ? cs_truncate_open_file(file, 0) : 0;
  if (error) cs_stop_using_file(file);
  CS_RETURN_ERROR(error);
  descriptors[number] = (Descriptor){file, owner, flags, 0};
  return number;
}

int32_t cs_files_close(const void *owner, int32_t number) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  if (!descriptor) return CS_EBADF;
  CsOpenFile *file = descriptor->file;
  descriptor->file = NULL;
  return cs_stop_using_file(file);
}

void cs_close_descriptors(const void *owner) {
  for (int32_t number = 0; number < CS_MAX_DESCRIPTORS; number++) cs_files_close(owner, number);
}

void cs_close_all_descriptors(void) {
  for (int32_t number = 0; number < CS_MAX_DESCRIPTORS; number++) cs_files_close(descriptors[number].owner, number);
}

int32_t cs_files_read(const void *owner, int32_t number, int32_t position, uint8_t *bytes, uint32_t size) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  if (!descriptor || !can_read(descriptor)) return CS_EBADF;
  if (position < CS_FILE_HERE) return CS_EINVAL;
  CsOpenFile *file = descriptor->file;
  uint32_t start = position == CS_FILE_HERE ? descriptor->position : (uint32_t)position;
  if (start >= file->size || size == 0) return 0;
  if (size > file->size - start) size = file->size - start;
  CS_RETURN_ERROR(cs_read_open_file(file, start, bytes, size));
  if (position == CS_FILE_HERE) descriptor->position = start + size;
  return (int32_t)size;
}

int32_t cs_files_write(const void *owner, int32_t number, int32_t position, const uint8_t *bytes, uint32_t size) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  if (!descriptor || !can_write(descriptor)) return CS_EBADF;
  if (position < CS_FILE_HERE) return CS_EINVAL;
  if (size == 0) return 0;
  CsOpenFile *file = descriptor->file;
  uint32_t start = position == CS_FILE_HERE ? descriptor->position : (uint32_t)position;
  if (descriptor->flags & CS_OPEN_APPEND) start = file->size;
  if (size > MAX_FILE_SIZE - start) return CS_EFBIG;
  CS_RETURN_ERROR(cs_write_open_file(file, start, bytes, size));
  if (descriptor->flags & CS_OPEN_SYNC) CS_RETURN_ERROR(cs_sync_open_file(file));
  if (position == CS_FILE_HERE) descriptor->position = start + size;
  return (int32_t)size;
}

int32_t cs_files_seek(const void *owner, int32_t number, int32_t offset, CsSeekOrigin origin) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  if (!descriptor) return CS_EBADF;
  uint32_t base = origin == CS_SEEK_START ? 0 : origin == CS_SEEK_HERE ? descriptor->position : descriptor->file->size;
  int64_t position = (int64_t)base + offset;
  if (position < 0 || position > MAX_FILE_SIZE) return CS_EINVAL;
  descriptor->position = (uint32_t)position;
  return (int32_t)position;
}

int32_t cs_files_truncate(const void *owner, int32_t number, uint32_t size) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  if (!descriptor) return CS_EBADF;
  if (!can_write(descriptor)) return CS_EINVAL;
  return size > MAX_FILE_SIZE ? CS_EFBIG : cs_truncate_open_file(descriptor->file, size);
}

int32_t cs_files_sync(const void *owner, int32_t number) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  return descriptor ? cs_sync_open_file(descriptor->file) : CS_EBADF;
}

int32_t cs_files_stat_open(const void *owner, int32_t number, CsFileInfo *info) {
  CS_LOCK_FILES();
  Descriptor *descriptor = held(owner, number);
  if (!descriptor) return CS_EBADF;
  const CsOpenFile *file = descriptor->file;
  CS_RETURN_ERROR(CS_ON_MEDIUM(file->mount, stat, file->path, info));
  info->size = file->size;
  return 0;
}
