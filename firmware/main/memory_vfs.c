// Offers each memory mount to ESP-IDF's VFS, so that C code can fopen the files that a program sees. The context of
// every call is the mount's path.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "esp_vfs.h"
#include "files/files.h"
#include "folder.h"

// With a byte to spare, so that a path which had to be cut is still too long.
typedef struct {
  char text[CS_MOUNT_PATH_SIZE + CS_FILE_PATH_SIZE + 1];
} Path;

typedef struct {
  // The VFS's part comes first.
  DIR base;
  Path path;
  uint32_t cursor;
  struct dirent entry;
} Listing;

static const char *join(Path *full, const char *mount, const char *path) {
  snprintf(full->text, sizeof full->text, "%s%s", mount, path);
  return full->text;
}

#define FULL(path) join(&(Path){}, mount, path)

static int outcome(int32_t result) {
  if (result >= 0) return result;
  errno = cs_errno_from_file_error(result);
  return -1;
}

static int describe(int32_t error, const CsFileInfo *info, struct stat *status) {
  if (error) return outcome(error);
  mode_t mode = info->kind == CS_KIND_FOLDER ? S_IFDIR | 0777 : S_IFREG | 0666;
  *status = (struct stat){.st_mode = mode, .st_size = info->size, .st_mtim = {info->modified}};
  return 0;
}

// --- Descriptors

static int open_file(void *mount, const char *path, int flags, int mode) {
  int access = flags & O_ACCMODE;
  uint32_t ours = (access == O_RDWR     ? CS_OPEN_READ_WRITE
                   : access == O_WRONLY ? CS_OPEN_WRITE
                                        : CS_OPEN_READ) |
                  (flags & O_CREAT ? CS_OPEN_CREATE : 0) | (flags & O_EXCL ? CS_OPEN_EXCLUSIVE : 0) |
                  (flags & O_TRUNC ? CS_OPEN_TRUNCATE : 0) | (flags & O_APPEND ? CS_OPEN_APPEND : 0);
  return outcome(cs_files_open(NULL, FULL(path), ours));
}

static int close_file(void *mount, int file) { return outcome(cs_files_close(NULL, file)); }
static int sync_file(void *mount, int file) { return outcome(cs_files_sync(NULL, file)); }

static ssize_t read_here(void *mount, int file, void *bytes, size_t size) {
  return outcome(cs_files_read(NULL, file, CS_FILE_HERE, bytes, size));
}

static ssize_t write_here(void *mount, int file, const void *bytes, size_t size) {
  return outcome(cs_files_write(NULL, file, CS_FILE_HERE, bytes, size));
}

static ssize_t read_at(void *mount, int file, void *bytes, size_t size, off_t position) {
  return outcome(position < 0 ? CS_EINVAL : cs_files_read(NULL, file, position, bytes, size));
}

static ssize_t write_at(void *mount, int file, const void *bytes, size_t size, off_t position) {
  return outcome(position < 0 ? CS_EINVAL : cs_files_write(NULL, file, position, bytes, size));
}

static off_t seek(void *mount, int file, off_t offset, int whence) {
  if (whence != SEEK_SET && whence != SEEK_CUR && whence != SEEK_END) return outcome(CS_EINVAL);
  CsSeekOrigin origin = whence == SEEK_SET ? CS_SEEK_START : whence == SEEK_CUR ? CS_SEEK_HERE : CS_SEEK_END;
  return outcome(cs_files_seek(NULL, file, offset, origin));
}

static int truncate_file(void *mount, int file, off_t size) {
  return outcome(size < 0 ? CS_EINVAL : cs_files_truncate(NULL, file, size));
}

static int stat_file(void *mount, int file, struct stat *status) {
  CsFileInfo info;
  return describe(cs_files_stat_open(NULL, file, &info), &info, status);
}

// --- Names

static int stat_path(void *mount, const char *path, struct stat *status) {
  CsFileInfo info;
  return describe(cs_files_stat(FULL(path), &info), &info, status);
}

static int check_access(void *mount, const char *path, int mode) { return stat_path(mount, path, &(struct stat){}); }
static int remove_file(void *mount, const char *path) { return outcome(cs_files_remove(FULL(path), CS_KIND_FILE)); }
static int remove_folder(void *mount, const char *path) { return outcome(cs_files_remove(FULL(path), CS_KIND_FOLDER)); }
static int make_folder(void *mount, const char *path, mode_t mode) { return outcome(cs_files_make_folder(FULL(path))); }

static int rename_path(void *mount, const char *from, const char *to) {
  return outcome(cs_files_rename(FULL(from), FULL(to)));
}

static DIR *open_listing(void *mount, const char *path) {
  CsFileInfo info;
  int32_t error = cs_files_stat(FULL(path), &info);
  if (outcome(error ? error : info.kind == CS_KIND_FOLDER ? 0 : CS_ENOTDIR) != 0) return NULL;
  Listing *listing = calloc(1, sizeof *listing);
  if (listing) join(&listing->path, mount, path);
  return (DIR *)listing;
}

static struct dirent *read_listing(void *mount, DIR *folder) {
  Listing *listing = (Listing *)folder;
  struct dirent *entry = &listing->entry;
  entry->d_type = DT_UNKNOWN;
  return outcome(cs_files_list(listing->path.text, &listing->cursor, entry->d_name)) > 0 ? entry : NULL;
}

static int close_listing(void *mount, DIR *folder) {
  free(folder);
  return 0;
}

static const esp_vfs_dir_ops_t name_operations = {
    .stat_p = stat_path,
    .access_p = check_access,
    .unlink_p = remove_file,
    .rmdir_p = remove_folder,
    .mkdir_p = make_folder,
    .rename_p = rename_path,
    .opendir_p = open_listing,
    .readdir_p = read_listing,
    .closedir_p = close_listing,
    .ftruncate_p = truncate_file,
};

static const esp_vfs_fs_ops_t operations = {
    .open_p = open_file,
    .close_p = close_file,
    .read_p = read_here,
    .write_p = write_here,
    .pread_p = read_at,
    .pwrite_p = write_at,
    .lseek_p = seek,
    .fstat_p = stat_file,
    .fsync_p = sync_file,
    .dir = &name_operations,
};

void cs_port_files_mounted(const char *path, bool is_mounted) {
  if (is_mounted)
    esp_vfs_register_fs(path, &operations, ESP_VFS_FLAG_CONTEXT_PTR | ESP_VFS_FLAG_STATIC, (void *)path);
  else
    esp_vfs_unregister_fs(path);
}
