// Plain connections and UDP. Lookups and TLS differ between platforms, so each port has its own.
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "port_net.h"
#include "sockets.h"

static struct sockaddr_in socket_address(uint32_t address, uint16_t port) {
  return (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(address)}};
}

static int32_t last_error(void) {
  if (errno == ECONNREFUSED) return CS_NET_REFUSED;
  return errno == ENETUNREACH || errno == EHOSTUNREACH ? CS_NET_UNREACHABLE : cs_sockets_last_error();
}

static int32_t adopt_if_started(bool has_started, uint32_t socket, int descriptor, uint32_t peer) {
  if (has_started) {
    cs_sockets_adopt(socket, descriptor, peer);
    return 0;
  }
  int32_t error = last_error();
  if (descriptor >= 0) close(descriptor);
  return error;
}

int32_t cs_sockets_connect(uint32_t number, uint32_t address, uint16_t port) {
  int descriptor = socket(AF_INET, SOCK_STREAM, 0), enabled = 1;
  struct sockaddr_in peer = socket_address(address, port);
  bool has_started = descriptor >= 0 && cs_sockets_prepare(descriptor) &&
                     setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &enabled, sizeof enabled) == 0 &&
                     (connect(descriptor, (struct sockaddr *)&peer, sizeof peer) == 0 || errno == EINPROGRESS);
  return adopt_if_started(has_started, number, descriptor, address);
}

// Not by getpeername, which lwIP answers while it is still connecting.
int32_t cs_sockets_progress(uint32_t socket) {
  // Only a connection has a peer to wait for.
  if (!cs_port_tcp_peer(socket)) return 0;
  if (!cs_sockets_is_writable(socket)) return CS_TCP_WOULD_BLOCK;
  int error = 0;
  socklen_t size = sizeof error;
  if (getsockopt(cs_sockets_descriptor(socket), SOL_SOCKET, SO_ERROR, &error, &size) != 0) return last_error();
  // lwIP's words for a connection that is refused, and for one that gets no answer.
  if (error == ECONNRESET) return CS_NET_REFUSED;
  if (error == ECONNABORTED) return CS_NET_UNREACHABLE;
  return (errno = error) == 0 ? 0 : last_error();
}

uint32_t cs_port_net_local_port(uint32_t socket) {
  struct sockaddr_in address;
  socklen_t size = sizeof address;
  return getsockname(cs_sockets_descriptor(socket), (struct sockaddr *)&address, &size) == 0 ? ntohs(address.sin_port)
                                                                                             : 0;
}

int32_t cs_port_udp_open(uint32_t number, uint16_t port) {
  int descriptor = socket(AF_INET, SOCK_DGRAM, 0), enabled = 1;
  struct sockaddr_in address = socket_address(cs_sockets_address(), port);
  bool is_open = descriptor >= 0 && cs_sockets_prepare(descriptor) &&
                 setsockopt(descriptor, SOL_SOCKET, SO_BROADCAST, &enabled, sizeof enabled) == 0 &&
                 bind(descriptor, (struct sockaddr *)&address, sizeof address) == 0;
  return adopt_if_started(is_open, number, descriptor, 0);
}

int32_t cs_port_udp_send(uint32_t socket, const uint8_t *bytes, uint32_t size, uint32_t address, uint16_t port) {
  struct sockaddr_in peer = socket_address(address, port);
  return sendto(cs_sockets_descriptor(socket), bytes, size, MSG_NOSIGNAL, (struct sockaddr *)&peer, sizeof peer) < 0
             ? last_error()
             : 0;
}

int32_t cs_port_udp_receive(uint32_t socket, uint8_t *bytes, uint32_t capacity, uint32_t sender[2]) {
  struct sockaddr_in peer = {0};
  socklen_t size = sizeof peer;
  ssize_t count = recvfrom(cs_sockets_descriptor(socket), bytes, capacity, 0, (struct sockaddr *)&peer, &size);
  if (count < 0) return last_error();
  sender[0] = ntohl(peer.sin_addr.s_addr);
  sender[1] = ntohs(peer.sin_port);
  return (int32_t)count;
}
