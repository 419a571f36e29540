#include "sockets.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>

#include "device.h"
#include "port.h"

#define BACKLOG 128
#define LONGEST_WAIT_SECONDS 3600

typedef struct {
  int descriptor;
  // 0 for one that is closed.
  uint32_t interest;
  uint32_t peer;
  const CsSocketLayer *layer;
  // lwIP tells of the end of the input only once.
  bool has_input_ended;
} Socket;

static Socket sockets[CS_MAX_SOCKETS];

static uint32_t local_address = INADDR_LOOPBACK;
static int reserved_descriptor = -1;
static uint16_t reserved_port;

int32_t cs_sockets_last_error(void) {
  if (errno == EAGAIN || errno == EWOULDBLOCK || errno == EINTR) return CS_TCP_WOULD_BLOCK;
  if (errno == ECONNRESET || errno == ECONNABORTED || errno == EPIPE || errno == ENOTCONN || errno == ETIMEDOUT)
    return CS_TCP_BROKEN;
  if (errno == EMFILE || errno == ENFILE) return CS_TCP_TOO_MANY;
  return errno == EADDRINUSE ? CS_TCP_PORT_IN_USE : CS_TCP_FAILED;
}

static int32_t close_after_error(int descriptor) {
  int32_t error = cs_sockets_last_error();
  close(descriptor);
  return error;
}

static bool enable_option(int descriptor, int level, int option) {
  int enabled = 1;
  return setsockopt(descriptor, level, option, &enabled, sizeof enabled) == 0;
}

bool cs_sockets_prepare(int descriptor) {
  if (descriptor < FD_SETSIZE) return fcntl(descriptor, F_SETFL, O_NONBLOCK) == 0;
  errno = EMFILE;
  return false;
}

// Gives a descriptor or a CsTcpError.
static int open_listener(uint16_t port) {
  int descriptor = socket(AF_INET, SOCK_STREAM, 0);
  if (descriptor < 0) return cs_sockets_last_error();
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(local_address)}};
  bool is_listening = cs_sockets_prepare(descriptor) && enable_option(descriptor, SOL_SOCKET, SO_REUSEADDR) &&
                      bind(descriptor, (struct sockaddr *)&address, sizeof address) == 0 &&
                      listen(descriptor, BACKLOG) == 0;
  return is_listening ? descriptor : close_after_error(descriptor);
}

void cs_sockets_set_address(uint32_t address) { local_address = address; }

uint32_t cs_sockets_address(void) { return local_address; }
int cs_sockets_descriptor(uint32_t socket) { return sockets[socket].descriptor; }

void cs_sockets_adopt(uint32_t socket, int descriptor, uint32_t peer) {
  sockets[socket].descriptor = descriptor;
  sockets[socket].peer = peer;
}

void cs_sockets_add_layer(uint32_t socket, const CsSocketLayer *layer) { sockets[socket].layer = layer; }
const CsSocketLayer *cs_sockets_layer(uint32_t socket) { return sockets[socket].layer; }

int32_t cs_sockets_reserve(uint16_t port) {
  int descriptor = open_listener(port);
  if (descriptor < 0) return descriptor;
  struct sockaddr_in address;
  socklen_t size = sizeof address;
  if (getsockname(descriptor, (struct sockaddr *)&address, &size) != 0) return close_after_error(descriptor);
  reserved_descriptor = descriptor;
  reserved_port = ntohs(address.sin_port);
  return reserved_port;
}

int32_t cs_port_tcp_listen(uint32_t socket, uint16_t port) {
  bool is_reserved = reserved_descriptor >= 0 && port == reserved_port;
  int descriptor = is_reserved ? reserved_descriptor : open_listener(port);
  if (descriptor < 0) return descriptor;
  if (is_reserved) reserved_descriptor = -1;
  cs_sockets_adopt(socket, descriptor, 0);
  return 0;
}

int32_t cs_port_tcp_accept(uint32_t socket, uint32_t listener) {
  struct sockaddr_in address;
  socklen_t size = sizeof address;
  int descriptor = accept(sockets[listener].descriptor, (struct sockaddr *)&address, &size);
  // lwIP says ENOTCONN for a client that has already gone.
  if (descriptor < 0) return errno == ECONNABORTED || errno == ENOTCONN ? CS_TCP_WOULD_BLOCK : cs_sockets_last_error();
  if (!cs_sockets_prepare(descriptor)) return close_after_error(descriptor);
  // Replies are written in small pieces, which must not wait for each other's acknowledgement.
  enable_option(descriptor, IPPROTO_TCP, TCP_NODELAY);
  cs_sockets_adopt(socket, descriptor, ntohl(address.sin_addr.s_addr));
  return 0;
}

int32_t cs_sockets_read(uint32_t socket, uint8_t *bytes, uint32_t size) {
  ssize_t count = recv(sockets[socket].descriptor, bytes, size, 0);
  return count < 0 ? cs_sockets_last_error() : (int32_t)count;
}

int32_t cs_sockets_write(uint32_t socket, const uint8_t *bytes, uint32_t size) {
  ssize_t count = send(sockets[socket].descriptor, bytes, size, MSG_NOSIGNAL);
  return count < 0 ? cs_sockets_last_error() : (int32_t)count;
}

int32_t cs_port_tcp_read(uint32_t socket, uint8_t *bytes, uint32_t size) {
  if (sockets[socket].has_input_ended) return 0;
  const CsSocketLayer *layer = sockets[socket].layer;
  int32_t count = (layer && layer->read ? layer->read : cs_sockets_read)(socket, bytes, size);
  sockets[socket].has_input_ended = count == 0;
  return count;
}

int32_t cs_port_tcp_write(uint32_t socket, const uint8_t *bytes, uint32_t size) {
  const CsSocketLayer *layer = sockets[socket].layer;
  return (layer && layer->write ? layer->write : cs_sockets_write)(socket, bytes, size);
}

void cs_port_tcp_shutdown(uint32_t socket) {
  const CsSocketLayer *layer = sockets[socket].layer;
  if (layer && layer->shutdown) layer->shutdown(socket);
  shutdown(sockets[socket].descriptor, SHUT_WR);
}

void cs_port_tcp_close(uint32_t socket) {
  const CsSocketLayer *layer = sockets[socket].layer;
  if (layer && layer->close) layer->close(socket);
  if (sockets[socket].descriptor != CS_NO_DESCRIPTOR) close(sockets[socket].descriptor);
  sockets[socket] = (Socket){.descriptor = CS_NO_DESCRIPTOR};
}

void cs_port_tcp_watch(uint32_t socket, uint32_t interest) { sockets[socket].interest = interest; }

uint32_t cs_port_tcp_peer(uint32_t socket) { return sockets[socket].peer; }

typedef struct {
  fd_set readable, writable;
  int end;
} Watched;

static Watched next_wait;

void cs_sockets_wake_on(int descriptor, uint32_t interest) {
  if (interest & CS_TCP_READABLE) FD_SET(descriptor, &next_wait.readable);
  if (interest & CS_TCP_WRITABLE) FD_SET(descriptor, &next_wait.writable);
  if (interest && descriptor >= next_wait.end) next_wait.end = descriptor + 1;
}

// What a socket's descriptor must be for the device to go on, or CS_SOCKET_READY.
static uint32_t needs_of(uint32_t socket) {
  const Socket *state = &sockets[socket];
  if (!state->interest) return 0;
  if (state->has_input_ended && state->interest & CS_TCP_READABLE) return CS_SOCKET_READY;
  return state->layer ? state->layer->needs(socket, state->interest) : state->interest;
}

// Leaves in `watched` those that are ready. False if none is.
static bool select_among(Watched *watched, uint64_t microseconds) {
  if (watched->end == 0 && microseconds == 0) return false;
  uint64_t seconds = microseconds / 1000000;
  struct timeval timeout = {seconds < LONGEST_WAIT_SECONDS ? (time_t)seconds : LONGEST_WAIT_SECONDS,
                            (suseconds_t)(microseconds % 1000000)};
  return select(watched->end, &watched->readable, &watched->writable, NULL, &timeout) > 0;
}

bool cs_sockets_is_writable(uint32_t socket) {
  Watched watched = {.end = sockets[socket].descriptor + 1};
  FD_SET(sockets[socket].descriptor, &watched.writable);
  return select_among(&watched, 0);
}

void cs_sockets_wait(uint64_t microseconds) {
  uint8_t needs[CS_MAX_SOCKETS];
  for (uint32_t socket = 0; socket < CS_MAX_SOCKETS; socket++) {
    needs[socket] = (uint8_t)needs_of(socket);
    if (needs[socket] == CS_SOCKET_READY)
      microseconds = 0;
    else
      cs_sockets_wake_on(sockets[socket].descriptor, needs[socket]);
  }
  Watched watched = next_wait;
  next_wait = (Watched){0};
  bool is_any_ready = select_among(&watched, microseconds);

  for (uint32_t socket = 0; socket < CS_MAX_SOCKETS; socket++) {
    int descriptor = sockets[socket].descriptor;
    bool is_ready = needs[socket] == CS_SOCKET_READY ||
                    (needs[socket] && is_any_ready &&
                     (FD_ISSET(descriptor, &watched.readable) || FD_ISSET(descriptor, &watched.writable)));
    if (!is_ready) continue;
    sockets[socket].interest = 0;
    cs_device_socket_ready(socket);
  }
}
