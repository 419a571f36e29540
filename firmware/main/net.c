// The half of port_net.h that native/ports/bsd leaves to a port: lookups here, and TLS in tls.c.
#include <stdatomic.h>
#include <string.h>

#include "esp_netif.h"
#include "events.h"
#include "firmware.h"
#include "lwip/dns.h"
#include "port_wifi.h"
#include "sockets.h"

// lwIP cannot cancel a lookup, so an answer counts only while its ticket is still the socket's. A ticket's low bits are
// the socket's number.
static struct {
  atomic_uint ticket, address;
  atomic_bool is_answered;
} lookups[CS_MAX_SOCKETS];

typedef struct {
  uint32_t ticket;
  char host[CS_MAX_HOST_SIZE + 1];
} Question;

// This and the next run in lwIP's task, which the VMs' task cannot interrupt.
static void take_answer(const char *host, const ip_addr_t *address, void *ticket) {
  uint32_t socket = (uintptr_t)ticket % CS_MAX_SOCKETS;
  if (lookups[socket].ticket != (uintptr_t)ticket) return;
  lookups[socket].address = address ? lwip_ntohl(ip_2_ip4(address)->addr) : 0;
  lookups[socket].is_answered = true;
  cs_post(CS_POSTED_LOOKUP);
}

static esp_err_t ask(void *context) {
  const Question *question = context;
  void *ticket = (void *)(uintptr_t)question->ticket;
  ip_addr_t address;
  err_t result = dns_gethostbyname_addrtype(question->host, &address, take_answer, ticket, LWIP_DNS_ADDRTYPE_IPV4);
  if (result == ERR_MEM) return ESP_ERR_NO_MEM;
  if (result != ERR_INPROGRESS) take_answer(question->host, result == ERR_OK ? &address : NULL, ticket);
  return ESP_OK;
}

static int32_t lookup_progress(uint32_t socket) {
  if (!lookups[socket].is_answered) return CS_TCP_WOULD_BLOCK;
  cs_sockets_adopt(socket, CS_NO_DESCRIPTOR, lookups[socket].address);
  return lookups[socket].address ? 0 : CS_NET_NOT_FOUND;
}

static uint32_t lookup_needs(uint32_t socket, uint32_t interest) {
  return lookups[socket].is_answered ? CS_SOCKET_READY : 0;
}

static const CsSocketLayer lookup_layer = {.progress = lookup_progress, .needs = lookup_needs};

int32_t cs_port_net_lookup(uint32_t socket, const uint8_t *host, uint32_t size) {
  if (!cs_port_wifi_address()) return CS_NET_UNREACHABLE;
  static uint32_t count;
  Question question = {.ticket = ++count * CS_MAX_SOCKETS + socket};
  memcpy(question.host, host, size);
  lookups[socket].ticket = question.ticket;
  lookups[socket].is_answered = false;
  if (esp_netif_tcpip_exec(ask, &question) != ESP_OK) return CS_TCP_TOO_MANY;
  cs_sockets_adopt(socket, CS_NO_DESCRIPTOR, 0);
  cs_sockets_add_layer(socket, &lookup_layer);
  return 0;
}

int32_t cs_port_net_connect(uint32_t socket, uint32_t address, uint16_t port, const CsTlsOptions *tls) {
  int32_t error = cs_sockets_connect(socket, address, port);
  if (error || !tls || cs_tls_wrap(socket, tls)) return error;
  cs_port_tcp_close(socket);
  return CS_TCP_FAILED;
}

int32_t cs_port_net_progress(uint32_t socket) {
  const CsSocketLayer *layer = cs_sockets_layer(socket);
  return layer ? layer->progress(socket) : cs_sockets_progress(socket);
}
