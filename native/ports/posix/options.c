#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "port.h"
#include "posix.h"
#include "vm.h"

static const char usage[] =
    "Usage: devs-vm [--heap SIZE] [--state DIR] BUNDLE\n"
    "       devs-vm --device [OPTIONS]\n"
    "\n"
    "Runs a bundle until nothing is pending, or is a whole device on 127.0.0.1, with DEVS_KEY as its key.\n"
    "\n"
    "  --heap SIZE          the app's heap, such as 64k (default: 1m)\n"
    "  --port N             the reload server's port; 0 picks one (default: 8080)\n"
    "  --state DIR          the folder that keeps the flash\n"
    "  --flash-size SIZE    the size of a new flash (default: 960k)\n"
    "  --board ID           the board to report\n"
    "  --boot-button        hold the boot button\n"
    "  --cut-after N[:F]    cut the power after N flash operations and a fraction F of the next, with exit code 3\n";

static const struct option known_options[] = {
    {"help", no_argument, NULL, 'h'},
    {"device", no_argument, NULL, 'd'},
    {"heap", required_argument, NULL, 'm'},
    {"port", required_argument, NULL, 'p'},
    {"state", required_argument, NULL, 's'},
    {"flash-size", required_argument, NULL, 'f'},
    {"board", required_argument, NULL, 'b'},
    {"boot-button", no_argument, NULL, 'B'},
    {"cut-after", required_argument, NULL, 'c'},
    {0},
};

static uint32_t parse_size(const char *option, const char *text, uint32_t least, uint32_t most) {
  static const struct {
    const char *suffix;
    double bytes;
  } units[] = {{"", 1}, {"b", 1}, {"k", 1 << 10}, {"kb", 1 << 10}, {"m", 1 << 20}, {"mb", 1 << 20}};
  char *suffix;
  double number = strtod(text, &suffix);
  for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
    double size = number * units[i].bytes;
    if (strcasecmp(suffix, units[i].suffix) == 0 && size >= least && size <= most) return (uint32_t)size;
  }
  cs_die(CS_USAGE_EXIT_CODE, "%s takes a size from %uk to %um, not \"%s\".", option, least >> 10, most >> 20, text);
}

static uint16_t parse_port(const char *text) {
  char *end;
  long port = strtol(text, &end, 10);
  if (end == text || *end || port < 0 || port > UINT16_MAX)
    cs_die(CS_USAGE_EXIT_CODE, "--port takes a number from 0 to 65535, not \"%s\".", text);
  return (uint16_t)port;
}

static void parse_cut(CsOptions *options, const char *text) {
  char *end;
  long operations = strtol(text, &end, 10);
  bool has_count = end != text && operations >= 0 && operations <= INT32_MAX;
  double fraction = *end == ':' ? strtod(end + 1, &end) : 0;
  if (!has_count || *end || !(fraction >= 0 && fraction <= 1))
    cs_die(CS_USAGE_EXIT_CODE, "--cut-after takes a count and a fraction, such as 12:0.5, not \"%s\".", text);
  options->has_cut = true;
  options->cut_operations = (uint32_t)operations;
  options->cut_fraction = fraction;
}

static _Noreturn void show_usage(int exit_code) {
  fputs(usage, exit_code == 0 ? stdout : stderr);
  exit(exit_code);
}

CsOptions cs_parse_options(int count, char **arguments) {
  CsOptions options = {.heap_size = 1u << 20, .flash_size = 960u << 10, .port = 8080, .board = "lolin-s2-mini"};
  for (int option; (option = getopt_long(count, arguments, "h", known_options, NULL)) != -1;) {
    switch (option) {
    case 'd':
      options.is_device = true;
      break;
    case 'm':
      options.heap_size = parse_size("--heap", optarg, CS_MIN_BLOCK_SIZE, CS_MAX_BLOCK_SIZE) & ~7u;
      break;
    case 'p':
      options.port = parse_port(optarg);
      break;
    case 's':
      options.state_directory = optarg;
      break;
    case 'f':
      options.flash_size =
          parse_size("--flash-size", optarg, CS_FLASH_SECTOR_SIZE, CS_MAX_FLASH_SIZE) & ~(CS_FLASH_SECTOR_SIZE - 1);
      break;
    case 'b':
      options.board = optarg;
      break;
    case 'B':
      options.boot_button_held = true;
      break;
    case 'c':
      parse_cut(&options, optarg);
      break;
    default:
      show_usage(option == 'h' ? 0 : CS_USAGE_EXIT_CODE);
    }
  }
  if (count - optind != (options.is_device ? 0 : 1)) show_usage(CS_USAGE_EXIT_CODE);
  options.bundle_path = arguments[optind];
  return options;
}
