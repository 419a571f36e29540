#include "files/files.h"

#include <string.h>

#include "arguments.h"
#include "guest.h"
#include "host_natives.h"
#include "library/utf8.h"

// What a call costs of a time slice, besides its bytes. On flash it takes milliseconds.
#define CALL_STEPS 500

// With room for a mount's name, and for "." and ".." on the way.
typedef char Path[CS_FILE_PATH_SIZE + 128];

static int32_t copy_path(CsVm *vm, CsHandle string, Path path) {
  cs_vm_charge(vm, CALL_STEPS);
  CsText text = cs_text(*string);
  uint32_t size = cs_utf8_encode(&text, (uint8_t *)path, sizeof(Path) - 1);
  path[size] = 0;
  return text.size > 0 ? CS_ENAMETOOLONG : strlen(path) < size ? CS_EINVAL : 0;
}

static CsSpan charged_span(CsVm *vm, CsHandle array) {
  CsSpan span = cs_typed_array_span(*array);
  cs_vm_charge(vm, CALL_STEPS / 10 + span.size / 4);
  return span;
}

static int32_t give_words(CsVm *vm, int32_t error, CsHandle into, const void *words, uint32_t size) {
  CsSpan span;
  if (!error && cs_span_to_write(vm, into, 0, size, &span)) memcpy(span.bytes, words, size);
  return error;
}

CsValue cs_native_file_describe_error(CsVm *vm, int32_t error) {
#define DESCRIBE(name, number, words)                                                                                  \
  if (error == CS_##name) return cs_string_from_c(vm, #name ": " words);
  CS_FILE_ERRORS(DESCRIBE)
  return cs_string_from_c(vm, "UNKNOWN: unknown error");
}

int32_t cs_native_file_mount(CsVm *vm, CsHandle string, uint32_t max_entries, uint32_t max_bytes) {
  Path path;
  int32_t error = copy_path(vm, string, path);
  return error ? error : cs_files_mount_memory(cs_guest_of(vm), path, max_entries, max_bytes);
}

int32_t cs_native_file_unmount(CsVm *vm, CsHandle string) {
  Path path;
  int32_t error = copy_path(vm, string, path);
  return error ? error : cs_files_unmount(path);
}

int32_t cs_native_file_space(CsVm *vm, CsHandle string, CsHandle into) {
  Path path;
  CsFileSpace space;
  int32_t error = copy_path(vm, string, path);
  return give_words(vm, error ? error : cs_files_space(path, &space), into, &space, sizeof space);
}

int32_t cs_native_file_stat(CsVm *vm, CsHandle string, CsHandle into) {
  Path path;
  CsFileInfo info;
  int32_t error = copy_path(vm, string, path);
  return give_words(vm, error ? error : cs_files_stat(path, &info), into, &info, sizeof info);
}

CsValue cs_native_file_list(CsVm *vm, CsHandle string) {
  Path path;
  int32_t result = copy_path(vm, string, path);
  if (result < 0) return cs_number_from_int32(vm, result);
  CsValue names = cs_array_new(vm, 0);
  if (names == CS_NONE) return CS_NONE;
  cs_root(vm, &names);
  char name[CS_FILE_NAME_SIZE];
  for (uint32_t cursor = 0; (result = cs_files_list(path, &cursor, name)) > 0;) {
    CsValue item = cs_string_from_utf8(vm, name);
    if (item == CS_NONE || !cs_array_append(vm, names, item)) return CS_NONE;
    cs_vm_charge(vm, CALL_STEPS);
  }
  return result < 0 ? cs_number_from_int32(vm, result) : names;
}

int32_t cs_native_file_make_folder(CsVm *vm, CsHandle string) {
  Path path;
  int32_t error = copy_path(vm, string, path);
  return error ? error : cs_files_make_folder(path);
}

int32_t cs_native_file_remove(CsVm *vm, CsHandle string, bool is_folder) {
  Path path;
  int32_t error = copy_path(vm, string, path);
  return error ? error : cs_files_remove(path, is_folder ? CS_KIND_FOLDER : CS_KIND_FILE);
}

int32_t cs_native_file_rename(CsVm *vm, CsHandle from_string, CsHandle to_string) {
  Path from, to;
  int32_t error = copy_path(vm, from_string, from);
  if (!error) error = copy_path(vm, to_string, to);
  return error ? error : cs_files_rename(from, to);
}

int32_t cs_native_file_replace(CsVm *vm, CsHandle string, CsHandle contents, bool must_be_new) {
  Path path;
  int32_t error = copy_path(vm, string, path);
  CsSpan span = charged_span(vm, contents);
  return error ? error : cs_files_replace(path, span.bytes, span.size, must_be_new);
}

int32_t cs_native_file_open(CsVm *vm, CsHandle string, uint32_t flags) {
  Path path;
  int32_t error = copy_path(vm, string, path);
  return error ? error : cs_files_open(cs_guest_of(vm), path, flags);
}

int32_t cs_native_file_close(CsVm *vm, int32_t descriptor) {
  cs_vm_charge(vm, CALL_STEPS);
  return cs_files_close(cs_guest_of(vm), descriptor);
}

int32_t cs_native_file_read(CsVm *vm, int32_t descriptor, CsHandle into, int32_t position) {
  CsSpan span = charged_span(vm, into);
  if (!cs_span_to_write(vm, into, 0, span.size, &span)) return 0;
  return cs_files_read(cs_guest_of(vm), descriptor, position, span.bytes, span.size);
}

int32_t cs_native_file_write(CsVm *vm, int32_t descriptor, CsHandle from, int32_t position) {
  CsSpan span = charged_span(vm, from);
  return cs_files_write(cs_guest_of(vm), descriptor, position, span.bytes, span.size);
}

int32_t cs_native_file_position(CsVm *vm, int32_t descriptor) {
  return cs_files_seek(cs_guest_of(vm), descriptor, 0, CS_SEEK_HERE);
}

int32_t cs_native_file_truncate(CsVm *vm, int32_t descriptor, uint32_t size) {
  cs_vm_charge(vm, CALL_STEPS);
  return cs_files_truncate(cs_guest_of(vm), descriptor, size);
}

int32_t cs_native_file_sync(CsVm *vm, int32_t descriptor) {
  cs_vm_charge(vm, CALL_STEPS);
  return cs_files_sync(cs_guest_of(vm), descriptor);
}

int32_t cs_native_file_stat_open(CsVm *vm, int32_t descriptor, CsHandle into) {
  CsFileInfo info;
  return give_words(vm, cs_files_stat_open(cs_guest_of(vm), descriptor, &info), into, &info, sizeof info);
}
