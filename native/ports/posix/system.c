// Clocks, randomness and the console.
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "port.h"
#include "posix.h"

#define ENTROPY_LIMIT 256u

static uint64_t read_clock(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return (uint64_t)time.tv_sec * 1000000 + (uint64_t)time.tv_nsec / 1000;
}

uint64_t cs_port_microseconds(void) { return read_clock(CLOCK_MONOTONIC); }
double cs_port_wall_clock(void) { return (double)(read_clock(CLOCK_REALTIME) / 1000); }

void cs_port_random(uint8_t *bytes, uint32_t size) {
  for (uint32_t done = 0; done < size; done += ENTROPY_LIMIT)
    if (getentropy(bytes + done, size - done < ENTROPY_LIMIT ? size - done : ENTROPY_LIMIT) != 0)
      cs_die(1, "Cannot get random bytes: %s.", strerror(errno));
}

// The main loop flushes stdout after each turn.
void cs_port_write(CsStream stream, const uint8_t *text, uint32_t size) {
  if (stream == CS_STDERR) fflush(stdout);
  fwrite(text, 1, size, stream == CS_STDERR ? stderr : stdout);
}

void cs_die(int exit_code, const char *format, ...) {
  fflush(stdout);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
  exit(exit_code);
}
