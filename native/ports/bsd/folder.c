// Keeps to the calls that ESP-IDF's VFS and esp_littlefs offer.
#include "folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef ESP_PLATFORM
#define MAX_ROOT_SIZE 16
// LittleFS has no links.
#define lstat stat
#else
#define MAX_ROOT_SIZE 4096
#endif

typedef char FullPath[MAX_ROOT_SIZE + CS_FILE_PATH_SIZE];

int32_t cs_file_error_from_errno(int number) {
#define FROM_ERRNO(name, linux_number, words)                                                                          \
  if (number == name) return CS_##name;
  CS_FILE_ERRORS(FROM_ERRNO)
  return number == ENFILE ? CS_EMFILE : CS_EIO;
}

int cs_errno_from_file_error(int32_t error) {
#define TO_ERRNO(name, linux_number, words)                                                                            \
  if (error == CS_##name) return name;
  CS_FILE_ERRORS(TO_ERRNO)
  return EIO;
}

static int32_t outcome(bool has_worked) { return has_worked ? 0 : cs_file_error_from_errno(errno); }

static bool locate(const CsFolder *folder, const char *path, FullPath full) {
  const char *root = folder->root();
  if (!root) return false;
  errno = ENAMETOOLONG;
  return (size_t)snprintf(full, sizeof(FullPath), "%s%s", root, *path ? path : "/") < sizeof(FullPath);
}

static int32_t folder_stat(void *folder, const char *path, CsFileInfo *info) {
  FullPath full;
  struct stat status;
  if (!locate(folder, path, full) || lstat(full, &status) != 0) return outcome(false);
  // A link that someone has put in the folder could lead out of it.
  if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) return CS_EACCES;
  uint64_t size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
  *info = (CsFileInfo){
      .kind = S_ISREG(status.st_mode) ? CS_KIND_FILE : CS_KIND_FOLDER,
      .size = size < INT32_MAX ? (uint32_t)size : INT32_MAX,
      .modified = status.st_mtime > 0 ? (uint32_t)status.st_mtime : 0,
  };
  return 0;
}

static void end_listing(CsFolder *folder) {
  if (folder->listing) closedir(folder->listing);
  folder->listing = NULL;
}

static bool is_listed(const struct dirent *entry) {
  if (entry->d_type != DT_REG && entry->d_type != DT_DIR && entry->d_type != DT_UNKNOWN) return false;
  const char *name = entry->d_name;
  return strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && strlen(name) < CS_FILE_NAME_SIZE;
}

static int32_t folder_list(void *context, const char *path, uint32_t index, char name[CS_FILE_NAME_SIZE]) {
  CsFolder *folder = context;
  if (!folder->listing || index < folder->next_index || strcmp(path, folder->listed_path) != 0) {
    FullPath full;
    end_listing(folder);
    if (!locate(folder, path, full) || !(folder->listing = opendir(full))) return outcome(false);
    strcpy(folder->listed_path, path);
    folder->next_index = 0;
  }
  errno = 0;
  for (const struct dirent *entry; (entry = readdir(folder->listing));) {
    if (!is_listed(entry) || folder->next_index++ < index) continue;
    strcpy(name, entry->d_name);
    return 0;
  }
  int32_t error = errno == 0 ? CS_ENOENT : outcome(false);
  end_listing(folder);
  return error;
}

static int32_t folder_make_folder(void *folder, const char *path) {
  FullPath full;
  return outcome(locate(folder, path, full) && mkdir(full, 0777) == 0);
}

static int32_t folder_remove(void *folder, const char *path, CsFileKind kind) {
  FullPath full;
  end_listing(folder);
  return outcome(locate(folder, path, full) && (kind == CS_KIND_FOLDER ? rmdir(full) : unlink(full)) == 0);
}

static int32_t folder_rename(void *folder, const char *from, const char *to) {
  FullPath full_from, full_to;
  end_listing(folder);
  return outcome(locate(folder, from, full_from) && locate(folder, to, full_to) && rename(full_from, full_to) == 0);
}

static int32_t folder_space(void *folder, CsFileSpace *space) { return ((CsFolder *)folder)->space(space); }

static int32_t folder_open(void *folder, const char *path, CsFileAccess access, intptr_t *file) {
  static const int flags[] = {
      [CS_ACCESS_READ] = O_RDONLY, [CS_ACCESS_WRITE] = O_RDWR, [CS_ACCESS_CREATE] = O_RDWR | O_CREAT | O_TRUNC};
  FullPath full;
  return outcome(locate(folder, path, full) && (*file = open(full, flags[access], 0666)) >= 0);
}

static int32_t folder_close(void *folder, intptr_t file) {
  (void)folder;
  return outcome(close((int)file) == 0);
}

// Not pread and pwrite: esp_littlefs seeks back after those, and each seek that moves makes it write out a block.
static bool seek(intptr_t file, uint32_t position) { return lseek((int)file, (off_t)position, SEEK_SET) >= 0; }

static int32_t folder_read(void *folder, intptr_t file, uint32_t position, uint8_t *bytes, uint32_t size) {
  (void)folder;
  if (!seek(file, position)) return outcome(false);
  for (uint32_t done = 0; done < size;) {
    ssize_t count = read((int)file, bytes + done, size - done);
    if (count <= 0) return count == 0 ? CS_EIO : outcome(false);
    done += (uint32_t)count;
  }
  return 0;
}

static int32_t folder_write(void *folder, intptr_t file, uint32_t position, const uint8_t *bytes, uint32_t size) {
  (void)folder;
  if (!seek(file, position)) return outcome(false);
  for (uint32_t done = 0; done < size;) {
    ssize_t count = write((int)file, bytes + done, size - done);
    if (count <= 0) return count == 0 ? CS_EIO : outcome(false);
    done += (uint32_t)count;
  }
  return 0;
}

static int32_t folder_truncate(void *folder, intptr_t file, uint32_t size) {
  (void)folder;
  return outcome(ftruncate((int)file, (off_t)size) == 0);
}

static int32_t folder_sync(void *folder, intptr_t file) {
  (void)folder;
  return outcome(fsync((int)file) == 0);
}

const CsMedium cs_folder_medium = {
    .is_copy_on_write = true,
    .stat = folder_stat,
    .list = folder_list,
    .make_folder = folder_make_folder,
    .remove = folder_remove,
    .rename = folder_rename,
    .space = folder_space,
    .open = folder_open,
    .close = folder_close,
    .read = folder_read,
    .write = folder_write,
    .truncate = folder_truncate,
    .sync = folder_sync,
};
