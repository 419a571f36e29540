// What holds files. The device keeps the table of mounts, the paths, the descriptors and every rule that a program can
// see (device/files/files.h), so a medium only stores, and all media behave alike.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Both include the NUL. A name is as long as esp_littlefs's images allow, and a path counts from its mount.
#define CS_FILE_NAME_SIZE 64u
#define CS_FILE_PATH_SIZE 256u

// Each has errno's name, Linux's number and Node's words.
#define CS_FILE_ERRORS(X)                                                                                              \
  X(ENOENT, 2, "no such file or directory")                                                                            \
  X(EIO, 5, "i/o error")                                                                                               \
  X(EBADF, 9, "bad file descriptor")                                                                                   \
  X(ENOMEM, 12, "not enough memory")                                                                                   \
  X(EACCES, 13, "permission denied")                                                                                   \
  X(EBUSY, 16, "resource busy or locked")                                                                              \
  X(EEXIST, 17, "file already exists")                                                                                 \
  X(EXDEV, 18, "cross-device link not permitted")                                                                      \
  X(ENOTDIR, 20, "not a directory")                                                                                    \
  X(EISDIR, 21, "illegal operation on a directory")                                                                    \
  X(EINVAL, 22, "invalid argument")                                                                                    \
  X(EMFILE, 24, "too many open files")                                                                                 \
  X(EFBIG, 27, "file too large")                                                                                       \
  X(ENOSPC, 28, "no space left on device")                                                                             \
  X(EROFS, 30, "read-only file system")                                                                                \
  X(ENAMETOOLONG, 36, "name too long")                                                                                 \
  X(ENOTEMPTY, 39, "directory not empty")

#define CS_FILE_ERROR_CONSTANT(name, number, words) CS_##name = -number,
typedef enum { CS_FILE_ERRORS(CS_FILE_ERROR_CONSTANT) } CsFileError;

typedef enum { CS_KIND_NONE, CS_KIND_FILE, CS_KIND_FOLDER } CsFileKind;

typedef struct {
  // A CsFileKind.
  uint32_t kind;
  uint32_t size;
  // In seconds since 1970.
  uint32_t modified;
} CsFileInfo;

// For a medium that only stands in for LittleFS: the device works out what its files would take there.
#define CS_SPACE_UNKNOWN UINT32_MAX

// In bytes and in files and folders. `entries` is 0 where only the bytes limit them.
typedef struct {
  uint32_t size, free, entries, free_entries;
} CsFileSpace;

typedef enum { CS_ACCESS_READ, CS_ACCESS_WRITE, CS_ACCESS_CREATE } CsFileAccess;

// A path is UTF-8: "" for the root, or "/NAME/NAME" without "." or "..". The device has checked that the call makes
// sense: parents exist, a folder to be removed or replaced is empty, and reads lie within the file. No file is open
// twice, or while it is renamed or removed. Each function gives 0 or a CsFileError.
typedef struct {
  // Whether a write needs room for a copy of the rest of the file, as on LittleFS. The device then checks for room
  // first, because a write that fails there loses all since the last sync.
  bool is_copy_on_write;

  // Gives CS_ENOENT if there is nothing.
  int32_t (*stat)(void *context, const char *path, CsFileInfo *info);
  // A folder's names, in an order that holds until it changes. Gives CS_ENOENT from the end on.
  int32_t (*list)(void *context, const char *path, uint32_t index, char name[CS_FILE_NAME_SIZE]);
  int32_t (*make_folder)(void *context, const char *path);
  int32_t (*remove)(void *context, const char *path, CsFileKind kind);
  // Replaces a file at `to` in one step.
  int32_t (*rename)(void *context, const char *from, const char *to);
  int32_t (*space)(void *context, CsFileSpace *space);

  // Writing includes reading, and creating includes both. Creating empties a file that exists.
  int32_t (*open)(void *context, const char *path, CsFileAccess access, intptr_t *file);
  int32_t (*close)(void *context, intptr_t file);
  // These two move all the bytes, or fail. Whatever makes a file longer fills the gap with zeros.
  int32_t (*read)(void *context, intptr_t file, uint32_t position, uint8_t *bytes, uint32_t size);
  int32_t (*write)(void *context, intptr_t file, uint32_t position, const uint8_t *bytes, uint32_t size);
  int32_t (*truncate)(void *context, intptr_t file, uint32_t size);
  int32_t (*sync)(void *context, intptr_t file);
  // Makes or replaces a file, whole or not at all. If this is NULL, the device writes another file and renames it.
  int32_t (*replace)(void *context, const char *path, const uint8_t *bytes, uint32_t size);
} CsMedium;

// --- For the port to define

// Called as the device starts: calls cs_files_mount for "/flash", and for any other medium that the port has.
void cs_port_files_start(void);
// Tells of each memory mount, /mem too, so that the port can offer it to other C code. `path` lasts until it is gone.
void cs_port_files_mounted(const char *path, bool is_mounted);

// The bytes that all memory mounts may hold together. They are taken in pieces of about 256, as files grow.
uint32_t cs_port_files_memory(void);
// May give NULL.
void *cs_port_files_allocate(uint32_t size);
void cs_port_files_free(void *memory);

// Recursive, and held during every call of files.h. It may do nothing if only the device's thread uses files.
void cs_port_files_lock(void);
void cs_port_files_unlock(void);
