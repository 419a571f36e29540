// Offers the serial lines as pseudo-terminals. These have no DTR: a host has set it for as long as it has one open.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "port.h"
#include "posix.h"
#include "serial.h"
#include "sockets.h"

// Nothing wakes a master when its terminal is opened or set up, so it has to look.
#define LOOK_MICROSECONDS 20000

static int masters[CS_LINE_COUNT];

static int open_terminal(const char *name) {
  int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  const char *path = master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0 ? ptsname(master) : NULL;
  // Only a terminal that has been open once shows as hung up.
  int terminal = path ? open(path, O_RDWR | O_NOCTTY) : -1;
  struct termios settings;
  if (terminal < 0 || tcgetattr(terminal, &settings) != 0)
    cs_die(1, "Cannot make a pseudo-terminal: %s.", strerror(errno));
  cfmakeraw(&settings);
  cfsetspeed(&settings, B115200);
  tcsetattr(terminal, TCSANOW, &settings);
  close(terminal);
  fprintf(stderr, "%s on %s\n", name, path);
  return master;
}

void cs_open_terminals(void) {
  masters[CS_LINE_USB] = open_terminal("serial");
  masters[CS_LINE_UART] = open_terminal("uart");
}

static bool has_host(int master) {
  struct pollfd request = {.fd = master, .events = POLLIN};
  // What a host wrote before it left still counts.
  return poll(&request, 1, 0) >= 0 && (!(request.revents & POLLHUP) || request.revents & POLLIN);
}

static void pass_line_coding(int master) {
  static const struct {
    speed_t code;
    uint32_t rate;
  } speeds[] = {
      {B300, 300},       {B1200, 1200},     {B2400, 2400},   {B4800, 4800},     {B9600, 9600},
      {B19200, 19200},   {B38400, 38400},   {B57600, 57600}, {B115200, 115200}, {B230400, 230400},
#ifdef B921600
      {B460800, 460800}, {B921600, 921600},
#endif
  };
  struct termios settings;
  if (tcgetattr(master, &settings) != 0) return;
  for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++)
    if (speeds[i].code == cfgetospeed(&settings))
      cs_emulated_usb_set_coding(speeds[i].rate, 8, 0, settings.c_cflag & CSTOPB ? 2 : 0);
}

static void exchange_bytes(CsLine line, int master) {
  uint8_t bytes[CS_LINE_QUEUE_SIZE];
  uint32_t room = CS_LINE_QUEUE_SIZE - cs_port_line_status(line).available;
  ssize_t count = room > 0 ? read(master, bytes, room) : 0;
  if (count > 0) cs_emulated_line_send(line, bytes, (uint32_t)count);

  uint32_t unsent = cs_emulated_line_peek(line, bytes, sizeof bytes);
  count = unsent > 0 ? write(master, bytes, unsent) : 0;
  if (count > 0) cs_emulated_line_consume(line, (uint32_t)count);

  CsLineStatus status = cs_port_line_status(line);
  cs_sockets_wake_on(master, (status.available < CS_LINE_QUEUE_SIZE ? CS_TCP_READABLE : 0) |
                                 (status.unsent > 0 ? CS_TCP_WRITABLE : 0));
}

uint64_t cs_serve_terminals(void) {
  for (CsLine line = 0; line < CS_LINE_COUNT; line++) {
    bool is_open = has_host(masters[line]);
    if (line == CS_LINE_USB) {
      cs_emulated_usb_plug(is_open);
      cs_emulated_usb_set_state(is_open, is_open);
      if (is_open) pass_line_coding(masters[line]);
    }
    if (is_open)
      exchange_bytes(line, masters[line]);
    else
      cs_emulated_line_consume(line, cs_port_line_status(line).unsent);
  }
  return LOOK_MICROSECONDS;
}
