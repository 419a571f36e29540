// Makes a pseudo-terminal, and joins it to stdin and stdout. Stderr gets its path, and a line whenever a host sets it
// to 1200 baud. It ends with its stdin.
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

static bool pass(struct pollfd from, int to) {
  if (!from.revents) return true;
  char bytes[4096];
  ssize_t size = read(from.fd, bytes, sizeof bytes);
  return size > 0 && write(to, bytes, (size_t)size) == size;
}

int main(void) {
  int master = posix_openpt(O_RDWR | O_NOCTTY);
  if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0) return 1;
  // Held open, so that the master does not hang up between hosts.
  int terminal = open(ptsname(master), O_RDWR | O_NOCTTY);
  struct termios settings;
  if (terminal < 0 || tcgetattr(terminal, &settings) != 0) return 1;
  cfmakeraw(&settings);
  tcsetattr(terminal, TCSANOW, &settings);
  fprintf(stderr, "%s\n", ptsname(master));

  for (bool was_slow = false;;) {
    struct pollfd ends[] = {{.fd = master, .events = POLLIN}, {.fd = STDIN_FILENO, .events = POLLIN}};
    // Nothing wakes a master when its terminal is set up, so it has to look.
    if (poll(ends, 2, 20) < 0 || !pass(ends[0], STDOUT_FILENO) || !pass(ends[1], master)) return 0;
    bool is_slow = tcgetattr(terminal, &settings) == 0 && cfgetospeed(&settings) == B1200;
    if (is_slow && !was_slow) fprintf(stderr, "1200 baud\n");
    was_slow = is_slow;
  }
}
