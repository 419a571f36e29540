// The parts of devs-vm.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CS_USAGE_EXIT_CODE 2
#define CS_POWER_CUT_EXIT_CODE 3

typedef struct {
  bool is_device;
  const char *bundle_path, *state_directory, *board;
  uint32_t heap_size, flash_size;
  uint16_t port;
  bool boot_button_held;
  bool has_cut;
  uint32_t cut_operations;
  double cut_fraction;
} CsOptions;

// Exits after --help, or if the arguments are wrong.
CsOptions cs_parse_options(int count, char **arguments);
// Gives the emulated flash its contents, and keeps them in `directory` unless that is NULL. `size` is for a new flash.
void cs_open_flash(const char *directory, uint32_t size);
// The same for the emulated NVS, once the folder exists.
void cs_open_nvs(const char *directory);
// Where /flash is to be kept. With NULL it lasts as long as the process.
void cs_keep_files_in(const char *directory);
// Makes the pseudo-terminals, and prints their names.
void cs_open_terminals(void);
// For between turns. Gives the microseconds within which it must be called again.
uint64_t cs_serve_terminals(void);
__attribute__((format(printf, 2, 3))) _Noreturn void cs_die(int exit_code, const char *format, ...);
