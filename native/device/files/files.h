// The device's files, for its natives and for other C code, on any thread. Paths are UTF-8, and start at "/", which
// holds the mounts. A function gives a CsFileError, or else 0 or what it says. One that fails has changed nothing.
#pragma once

#include "port_files.h"

// --- Mounts

#define CS_MAX_MOUNTS 8
// With the slash and the NUL. It is the longest prefix that ESP-IDF's VFS takes.
#define CS_MOUNT_PATH_SIZE 16u

// Drops every descriptor and mount, and with them the memory files. Then mounts /mem and the port's media.
void cs_files_start(void);
// `path` is a slash and 1 to 14 letters, digits, "_" or "-".
int32_t cs_files_mount(const char *path, const CsMedium *medium, void *context);
// On a memory mount that exists, this changes the limits and keeps the files.
int32_t cs_files_mount_memory(const void *owner, const char *path, uint32_t max_entries, uint32_t max_bytes);
// Drops a memory mount and its files. /mem stays.
int32_t cs_files_unmount(const char *path);
// Closes an owner's descriptors, unmounts what it mounted if that is empty, and undoes its limits on /mem.
void cs_files_release(const void *owner);

// --- Names

int32_t cs_files_stat(const char *path, CsFileInfo *info);
// A folder's names, in an order that holds until it changes. Start with `*cursor` at 0. Gives 1 for a name, and 0 at
// the end.
int32_t cs_files_list(const char *path, uint32_t *cursor, char name[CS_FILE_NAME_SIZE]);
int32_t cs_files_make_folder(const char *path);
// unlink or rmdir.
int32_t cs_files_remove(const char *path, CsFileKind kind);
int32_t cs_files_rename(const char *from, const char *to);
// Makes or replaces a file, whole or not at all. With `must_be_new`, it only makes one.
int32_t cs_files_replace(const char *path, const uint8_t *bytes, uint32_t size, bool must_be_new);
// `free` is the size of the largest new file that fits.
int32_t cs_files_space(const char *path, CsFileSpace *space);

// --- Descriptors are numbers below CS_MAX_DESCRIPTORS. Their owner is a VM, or NULL for other C code.

#define CS_MAX_DESCRIPTORS 24
#define CS_MAX_DESCRIPTORS_EACH 16

// Linux's numbers, which are not every C library's.
enum {
  CS_OPEN_READ = 0,
  CS_OPEN_WRITE = 1,
  CS_OPEN_READ_WRITE = 2,
  CS_OPEN_CREATE = 0x40,
  CS_OPEN_EXCLUSIVE = 0x80,
  CS_OPEN_TRUNCATE = 0x200,
  CS_OPEN_APPEND = 0x400,
  CS_OPEN_SYNC = 0x1000,
};

// As a position: where the descriptor is, which then moves on.
#define CS_FILE_HERE (-1)

typedef enum { CS_SEEK_START, CS_SEEK_HERE, CS_SEEK_END } CsSeekOrigin;

// Gives a descriptor.
int32_t cs_files_open(const void *owner, const char *path, uint32_t flags);
int32_t cs_files_close(const void *owner, int32_t descriptor);
// These two give the number of bytes. A write is never partial.
int32_t cs_files_read(const void *owner, int32_t descriptor, int32_t position, uint8_t *bytes, uint32_t size);
int32_t cs_files_write(const void *owner, int32_t descriptor, int32_t position, const uint8_t *bytes, uint32_t size);
// Gives the new position.
int32_t cs_files_seek(const void *owner, int32_t descriptor, int32_t offset, CsSeekOrigin origin);
int32_t cs_files_truncate(const void *owner, int32_t descriptor, uint32_t size);
int32_t cs_files_sync(const void *owner, int32_t descriptor);
int32_t cs_files_stat_open(const void *owner, int32_t descriptor, CsFileInfo *info);
