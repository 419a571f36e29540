// What the parts of the file layer share. All of it needs the lock.
#pragma once

#include "files.h"

static inline void cs_unlock_files(const bool *unused) {
  (void)unused;
  cs_port_files_unlock();
}

// Holds the lock until the block ends.
#define CS_LOCK_FILES() __attribute__((cleanup(cs_unlock_files), unused)) const bool lock = (cs_port_files_lock(), true)

// Returns what a call gives, if that is an error.
#define CS_RETURN_ERROR(call)                                                                                          \
  do {                                                                                                                 \
    int32_t error_ = (call);                                                                                           \
    if (error_ < 0) return error_;                                                                                     \
  } while (0)

// --- mounts.c

typedef struct {
  // Empty if the slot is free.
  char path[CS_MOUNT_PATH_SIZE];
  const CsMedium *medium;
  void *context;
  // Who last set a memory mount's limits.
  const void *owner;
  bool is_swept;
  // No more than what is free on a copy-on-write medium, so that few writes have to measure it.
  int64_t surely_free;
} CsMount;

extern CsMount cs_mounts[CS_MAX_MOUNTS];

#define CS_ON_MEDIUM(mount, function, ...) (mount)->medium->function((mount)->context, __VA_ARGS__)

// `name` has no slash. NULL if there is no such mount.
CsMount *cs_find_mount(const char *name, uint32_t size);

// --- paths.c

// Programs neither see nor make names that start so. Those of temporary files go on with "tmp", in a mount's root.
#define CS_RESERVED_PREFIX ".chipscript-"
#define CS_TEMPORARY_PATH "/" CS_RESERVED_PREFIX "tmp"

// Where a path leads. Its parent exists, and it may not.
typedef struct {
  // NULL for "/", and for a name in "/" that is no mount.
  CsMount *mount;
  // As the medium takes it.
  char path[CS_FILE_PATH_SIZE];
  CsFileInfo info;
  bool ends_with_slash;
  // 1 or 2 if the last name was "." or "..".
  uint8_t last_dots;
} CsPlace;

int32_t cs_resolve_path(const char *path, CsPlace *place);
// The same for something that must exist.
int32_t cs_find_path(const char *path, CsPlace *place);
// Fails unless the place is a file, or one that could be made.
int32_t cs_check_creation(const CsPlace *place, bool must_be_new);
bool cs_is_reserved_name(const char *name);
// Whether `path` is `folder`, or somewhere inside it.
bool cs_path_is_within(const char *path, const char *folder);

typedef void (*CsFileVisitor)(void *context, const char *path, const CsFileInfo *info);
// Visits all that is inside a folder, at any depth.
int32_t cs_walk_folder(CsMount *mount, const char *folder, CsFileVisitor visit, void *context);

// --- open_files.c

// All descriptors of a file share one of these, because LittleFS's own handles do not see each other's writes.
typedef struct CsOpenFile {
  struct CsOpenFile *next;
  CsMount *mount;
  uint32_t users, size;
  // The medium's handle, which is closed for a rename and opened again when needed.
  intptr_t handle;
  bool has_handle, is_handle_writable;
  // Written since the last sync, up to `written_to`.
  bool is_dirty;
  uint32_t written_to;
  // It has been unlinked, and has a temporary name until its last user closes it.
  bool is_orphan;
  char path[CS_FILE_PATH_SIZE];
} CsOpenFile;

CsOpenFile *cs_find_open_file(const CsMount *mount, const char *path);
bool cs_has_open_files(const CsMount *mount);
// Adds a user to the file at a place, and makes the file if there is none.
int32_t cs_use_file(const CsPlace *place, CsOpenFile **file);
int32_t cs_stop_using_file(CsOpenFile *file);
// The range is within the file.
int32_t cs_read_open_file(CsOpenFile *file, uint32_t position, uint8_t *bytes, uint32_t size);
int32_t cs_write_open_file(CsOpenFile *file, uint32_t position, const uint8_t *bytes, uint32_t size);
int32_t cs_truncate_open_file(CsOpenFile *file, uint32_t size);
int32_t cs_sync_open_file(CsOpenFile *file);
int32_t cs_sync_open_files(const CsMount *mount);
int32_t cs_close_handle(CsOpenFile *file);
// Renames on the medium, and takes the open files along.
int32_t cs_move_with_open_files(CsMount *mount, const char *from, const char *to);
int32_t cs_orphan_file(CsOpenFile *file);

// --- descriptors.c

void cs_close_descriptors(const void *owner);
void cs_close_all_descriptors(void);

// --- space.c. Each sets room aside on a copy-on-write medium, or gives CS_ENOSPC. Other media keep their own limits.

int32_t cs_claim_folder(CsMount *mount);
// For a rename, which a full medium still allows.
int32_t cs_claim_new_name(CsMount *mount);
// For a whole file, beside the one at the place if there is one.
int32_t cs_claim_file(const CsPlace *place, uint32_t size);
// For a change from `position` on, which leaves the file `size` long.
int32_t cs_claim_change(const CsOpenFile *file, uint32_t position, uint32_t size);

// --- memory.c

typedef struct CsMemoryFiles CsMemoryFiles;

extern const CsMedium cs_memory_medium;

// NULL if there is no memory. It has no room until it is given limits.
CsMemoryFiles *cs_memory_files_new(void);
void cs_memory_files_free(CsMemoryFiles *files);
// Gives CS_ENOSPC or CS_EMFILE if it holds more already.
int32_t cs_memory_files_limit(CsMemoryFiles *files, uint32_t max_entries, uint32_t max_bytes);
bool cs_memory_files_are_empty(const CsMemoryFiles *files);
