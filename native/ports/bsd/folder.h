// A medium that is a folder, reached through POSIX's calls: the state folder's on a PC, and LittleFS on the chip.
#pragma once

#include <dirent.h>

#include "port_files.h"

// The context of cs_folder_medium. Leave all but the two functions zero.
typedef struct {
  // The folder's path, without a last slash, or NULL with errno set. It is first asked for when a program uses the
  // mount.
  const char *(*root)(void);
  int32_t (*space)(CsFileSpace *space);

  // The listing that is under way.
  DIR *listing;
  uint32_t next_index;
  char listed_path[CS_FILE_PATH_SIZE];
} CsFolder;

extern const CsMedium cs_folder_medium;

// Between this C library's errno and a CsFileError. Whatever the other side lacks becomes EIO.
int32_t cs_file_error_from_errno(int number);
int cs_errno_from_file_error(int32_t error);
