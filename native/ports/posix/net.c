// Lookups, each on a thread that answers through a socket pair. This port has no TLS.
#include <netdb.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "port_net.h"
#include "sockets.h"

typedef struct {
  int answer_to;
  char host[CS_MAX_HOST_SIZE + 1];
} Lookup;

// Closes without an answer if there is none.
static void *look_up(void *argument) {
  Lookup *lookup = argument;
  struct addrinfo hints = {.ai_family = AF_INET, .ai_socktype = SOCK_STREAM}, *found;
  if (getaddrinfo(lookup->host, NULL, &hints, &found) == 0) {
    uint32_t address = ntohl(((struct sockaddr_in *)found->ai_addr)->sin_addr.s_addr);
    send(lookup->answer_to, &address, sizeof address, MSG_NOSIGNAL);
    freeaddrinfo(found);
  }
  close(lookup->answer_to);
  free(lookup);
  return NULL;
}

int32_t cs_port_net_lookup(uint32_t socket, const uint8_t *host, uint32_t size) {
  int pair[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair) != 0) return cs_sockets_last_error();
  Lookup *lookup = cs_sockets_prepare(pair[0]) ? calloc(1, sizeof *lookup) : NULL;
  if (lookup) {
    lookup->answer_to = pair[1];
    memcpy(lookup->host, host, size);
    pthread_t thread;
    if (pthread_create(&thread, NULL, look_up, lookup) == 0) {
      pthread_detach(thread);
      cs_sockets_adopt(socket, pair[0], 0);
      return 0;
    }
  }
  free(lookup);
  close(pair[0]);
  close(pair[1]);
  return CS_TCP_FAILED;
}

int32_t cs_port_net_connect(uint32_t socket, uint32_t address, uint16_t port, const CsTlsOptions *tls) {
  return tls ? CS_NET_NO_TLS : cs_sockets_connect(socket, address, port);
}

int32_t cs_port_net_progress(uint32_t socket) {
  int descriptor = cs_sockets_descriptor(socket);
  struct sockaddr own;
  socklen_t size = sizeof own;
  if (getsockname(descriptor, &own, &size) != 0 || own.sa_family != AF_UNIX) return cs_sockets_progress(socket);
  uint32_t address;
  ssize_t count = recv(descriptor, &address, sizeof address, MSG_PEEK);
  if (count != sizeof address) return count < 0 ? cs_sockets_last_error() : CS_NET_NOT_FOUND;
  cs_sockets_adopt(socket, descriptor, address);
  return 0;
}

uint32_t cs_port_net_failure(uint32_t socket, uint8_t *text, uint32_t capacity) {
  (void)socket, (void)text, (void)capacity;
  return 0;
}
