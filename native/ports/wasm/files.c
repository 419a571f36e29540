// /flash is a medium that cli/simulator/flash-files.ts implements, and the exports are for cli/simulator/files.ts.
#include "files/files.h"

#include <stddef.h>

#include "exports.h"

int32_t cs_emulated_file_stat(void *context, const char *path, CsFileInfo *info);
int32_t cs_emulated_file_list(void *context, const char *path, uint32_t index, char name[CS_FILE_NAME_SIZE]);
int32_t cs_emulated_file_make_folder(void *context, const char *path);
int32_t cs_emulated_file_remove(void *context, const char *path, CsFileKind kind);
int32_t cs_emulated_file_rename(void *context, const char *from, const char *to);
int32_t cs_emulated_file_open(void *context, const char *path, CsFileAccess access, intptr_t *file);
int32_t cs_emulated_file_close(void *context, intptr_t file);
int32_t cs_emulated_file_read(void *context, intptr_t file, uint32_t position, uint8_t *bytes, uint32_t size);
int32_t cs_emulated_file_write(void *context, intptr_t file, uint32_t position, const uint8_t *bytes, uint32_t size);
int32_t cs_emulated_file_truncate(void *context, intptr_t file, uint32_t size);
int32_t cs_emulated_file_sync(void *context, intptr_t file);

static uint32_t flash_size, memory_size;

EXPORT(setFileSizes) void set_file_sizes(uint32_t flash, uint32_t memory) {
  flash_size = flash;
  memory_size = memory;
}

static int32_t host_space(void *context, CsFileSpace *space) {
  (void)context;
  *space = (CsFileSpace){.size = flash_size, .free = CS_SPACE_UNKNOWN};
  return 0;
}

static const CsMedium host_medium = {
    .is_copy_on_write = true,
    .stat = cs_emulated_file_stat,
    .list = cs_emulated_file_list,
    .make_folder = cs_emulated_file_make_folder,
    .remove = cs_emulated_file_remove,
    .rename = cs_emulated_file_rename,
    .space = host_space,
    .open = cs_emulated_file_open,
    .close = cs_emulated_file_close,
    .read = cs_emulated_file_read,
    .write = cs_emulated_file_write,
    .truncate = cs_emulated_file_truncate,
    .sync = cs_emulated_file_sync,
};

void cs_port_files_start(void) { cs_files_mount("/flash", &host_medium, NULL); }
uint32_t cs_port_files_memory(void) { return memory_size; }

// The host puts a path in `path`, and finds each answer in `answer`.
static struct {
  char path[512];
  union {
    CsFileInfo info;
    CsFileSpace space;
    char name[CS_FILE_NAME_SIZE];
    uint8_t bytes[4096];
  } answer;
} exchange;
static uint32_t cursor;

EXPORT(fileExchange) void *file_exchange(void) { return &exchange; }
EXPORT(fileStat) int32_t file_stat(void) { return cs_files_stat(exchange.path, &exchange.answer.info); }
EXPORT(fileSpace) int32_t file_space(void) { return cs_files_space(exchange.path, &exchange.answer.space); }

EXPORT(fileList) int32_t file_list(bool is_first) {
  if (is_first) cursor = 0;
  return cs_files_list(exchange.path, &cursor, exchange.answer.name);
}

EXPORT(fileOpen) int32_t file_open(void) { return cs_files_open(NULL, exchange.path, CS_OPEN_READ); }
EXPORT(fileClose) int32_t file_close(int32_t descriptor) { return cs_files_close(NULL, descriptor); }

EXPORT(fileRead) int32_t file_read(int32_t descriptor) {
  return cs_files_read(NULL, descriptor, CS_FILE_HERE, exchange.answer.bytes, sizeof exchange.answer.bytes);
}
