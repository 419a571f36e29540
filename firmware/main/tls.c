// TLS over a socket that never blocks. It uses ESP-IDF's certificate bundle, and Mbed TLS itself in place of ESP-TLS,
// whose handshake cannot be taken a step at a time and does not say what it is waiting for.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "esp_crt_bundle.h"
#include "firmware.h"
#include "mbedtls/net_sockets.h"
#include "mbedtls/ssl.h"
#include "sockets.h"

typedef struct {
  mbedtls_ssl_context ssl;
  mbedtls_ssl_config config;
  mbedtls_x509_crt authorities, certificate;
  mbedtls_pk_context key;
  bool is_connected;
  // What the handshake's next step waits for.
  uint32_t needs;
  // Of Mbed TLS, with what we can say about it, and what was wrong with the server's certificates.
  int error;
  const char *reason;
  uint32_t faults;
} Session;

static Session *sessions[CS_MAX_SOCKETS];

// --- What Mbed TLS calls

static int fill_random(void *context, unsigned char *bytes, size_t size) {
  cs_port_random(bytes, size);
  return 0;
}

static int send_bytes(void *socket, const unsigned char *bytes, size_t size) {
  int32_t count = cs_sockets_write((uintptr_t)socket, bytes, size);
  return count >= 0 ? count : count == CS_TCP_WOULD_BLOCK ? MBEDTLS_ERR_SSL_WANT_WRITE : MBEDTLS_ERR_NET_CONN_RESET;
}

static int receive_bytes(void *socket, unsigned char *bytes, size_t size) {
  int32_t count = cs_sockets_read((uintptr_t)socket, bytes, size);
  return count >= 0 ? count : count == CS_TCP_WOULD_BLOCK ? MBEDTLS_ERR_SSL_WANT_READ : MBEDTLS_ERR_NET_CONN_RESET;
}

// Takes the place of the bundle's callback, if there is one, and calls it.
static int check_certificate(void *context, mbedtls_x509_crt *certificate, int depth, uint32_t *faults) {
  Session *session = context;
  // In 1970 every certificate is yet to come.
  if (!cs_is_clock_set()) *faults &= ~MBEDTLS_X509_BADCERT_FUTURE;
  const mbedtls_ssl_config *config = &session->config;
  int error = config->MBEDTLS_PRIVATE(f_vrfy)
                  ? config->MBEDTLS_PRIVATE(f_vrfy)(config->MBEDTLS_PRIVATE(p_vrfy), certificate, depth, faults)
                  : 0;
  session->faults |= *faults;
  return error;
}

// --- Setting up

// The parsers know PEM by its NUL. With a NULL `chain`, the text is the key.
static int parse_pem(Session *session, CsNetText text, mbedtls_x509_crt *chain, const char *reason) {
  uint8_t *copy = calloc(1, text.size + 1);
  if (!copy) return MBEDTLS_ERR_SSL_ALLOC_FAILED;
  memcpy(copy, text.bytes, text.size);
  int error = chain ? mbedtls_x509_crt_parse(chain, copy, text.size + 1)
                    : mbedtls_pk_parse_key(&session->key, copy, text.size + 1, NULL, 0, fill_random, NULL);
  mbedtls_platform_zeroize(copy, text.size);
  free(copy);
  // A positive result counts the certificates that were left out, beside some that were good.
  if (error >= 0) return 0;
  session->reason = reason;
  return error;
}

static int choose_trust(Session *session, const CsTlsOptions *options) {
  mbedtls_ssl_conf_authmode(&session->config, options->verify ? MBEDTLS_SSL_VERIFY_REQUIRED : MBEDTLS_SSL_VERIFY_NONE);
  if (options->authorities.size == 0)
    return esp_crt_bundle_attach(&session->config) == ESP_OK ? 0 : MBEDTLS_ERR_SSL_BAD_CONFIG;
  mbedtls_ssl_conf_ca_chain(&session->config, &session->authorities, NULL);
  return parse_pem(session, options->authorities, &session->authorities, "ca is not a certificate in PEM format");
}

static int choose_identity(Session *session, const CsTlsOptions *options) {
  if (options->certificate.size == 0 && options->key.size == 0) return 0;
  int error =
      parse_pem(session, options->certificate, &session->certificate, "cert is not a certificate in PEM format");
  if (!error) error = parse_pem(session, options->key, NULL, "key is not a private key in PEM format");
  return error ? error : mbedtls_ssl_conf_own_cert(&session->config, &session->certificate, &session->key);
}

static int set_up(Session *session, uint32_t socket, const CsTlsOptions *options) {
  char name[CS_MAX_HOST_SIZE + 1] = {0};
  memcpy(name, options->server_name.bytes, options->server_name.size);
  int error = mbedtls_ssl_config_defaults(&session->config, MBEDTLS_SSL_IS_CLIENT, MBEDTLS_SSL_TRANSPORT_STREAM,
                                          MBEDTLS_SSL_PRESET_DEFAULT);
  mbedtls_ssl_conf_rng(&session->config, fill_random, NULL);
  if (!error) error = choose_trust(session, options);
  if (!error) error = choose_identity(session, options);
  if (!error) error = mbedtls_ssl_setup(&session->ssl, &session->config);
  if (!error) error = mbedtls_ssl_set_hostname(&session->ssl, name);
  mbedtls_ssl_set_verify(&session->ssl, check_certificate, session);
  mbedtls_ssl_set_bio(&session->ssl, (void *)(uintptr_t)socket, send_bytes, receive_bytes, NULL);
  return error;
}

// --- The socket's layer

static bool is_open(Session *session) { return !session->error && mbedtls_ssl_is_handshake_over(&session->ssl); }
static bool is_waiting(int result) {
  return result == MBEDTLS_ERR_SSL_WANT_READ || result == MBEDTLS_ERR_SSL_WANT_WRITE;
}

// One step of the handshake at a time, so that the system program runs between them.
static int32_t progress(uint32_t socket) {
  Session *session = sessions[socket];
  if (session->error) return CS_NET_TLS_FAILED;
  if (is_open(session)) return 0;
  if (!session->is_connected) {
    int32_t error = cs_sockets_progress(socket);
    if (error) return error;
    session->is_connected = true;
  }
  int result = mbedtls_ssl_handshake_step(&session->ssl);
  session->needs = result == MBEDTLS_ERR_SSL_WANT_READ    ? CS_TCP_READABLE
                   : result == MBEDTLS_ERR_SSL_WANT_WRITE ? CS_TCP_WRITABLE
                                                          : CS_SOCKET_READY;
  if (!is_waiting(result)) session->error = result;
  return session->error ? CS_NET_TLS_FAILED : is_open(session) ? 0 : CS_TCP_WOULD_BLOCK;
}

static uint32_t needs(uint32_t socket, uint32_t interest) {
  Session *session = sessions[socket];
  if (session->error) return CS_SOCKET_READY;
  if (!is_open(session)) return session->needs;
  return interest & CS_TCP_READABLE && mbedtls_ssl_get_bytes_avail(&session->ssl) > 0 ? CS_SOCKET_READY : interest;
}

static int32_t outcome(Session *session, int result) {
  if (result >= 0) return result;
  if (is_waiting(result)) return CS_TCP_WOULD_BLOCK;
  session->error = result;
  return CS_TCP_BROKEN;
}

static int32_t read_bytes(uint32_t socket, uint8_t *bytes, uint32_t size) {
  Session *session = sessions[socket];
  if (!is_open(session)) return CS_TCP_BROKEN;
  int result = mbedtls_ssl_read(&session->ssl, bytes, size);
  return result == MBEDTLS_ERR_SSL_PEER_CLOSE_NOTIFY ? 0 : outcome(session, result);
}

// After CS_TCP_WOULD_BLOCK, Mbed TLS must be given the same bytes again. A Socket does that, or closes.
static int32_t write_bytes(uint32_t socket, const uint8_t *bytes, uint32_t size) {
  Session *session = sessions[socket];
  return is_open(session) ? outcome(session, mbedtls_ssl_write(&session->ssl, bytes, size)) : CS_TCP_BROKEN;
}

static void say_goodbye(uint32_t socket) {
  if (is_open(sessions[socket])) mbedtls_ssl_close_notify(&sessions[socket]->ssl);
}

static void release(uint32_t socket) {
  Session *session = sessions[socket];
  say_goodbye(socket);
  mbedtls_ssl_free(&session->ssl);
  mbedtls_ssl_config_free(&session->config);
  mbedtls_x509_crt_free(&session->authorities);
  mbedtls_x509_crt_free(&session->certificate);
  mbedtls_pk_free(&session->key);
  free(session);
  sessions[socket] = NULL;
}

static const CsSocketLayer tls_layer = {progress, needs, read_bytes, write_bytes, say_goodbye, release};

bool cs_tls_wrap(uint32_t socket, const CsTlsOptions *options) {
  Session *session = sessions[socket] = calloc(1, sizeof *session);
  if (!session) return false;
  mbedtls_ssl_init(&session->ssl);
  mbedtls_ssl_config_init(&session->config);
  mbedtls_x509_crt_init(&session->authorities);
  mbedtls_x509_crt_init(&session->certificate);
  mbedtls_pk_init(&session->key);
  session->needs = CS_TCP_WRITABLE;
  session->error = set_up(session, socket, options);
  cs_sockets_add_layer(socket, &tls_layer);
  return true;
}

// Mbed TLS's own texts are too large for the image.
static const char *explain(const Session *session) {
  if (session->reason) return session->reason;
  if (session->faults & MBEDTLS_X509_BADCERT_EXPIRED) return "the server's certificate has expired";
  if (session->faults & MBEDTLS_X509_BADCERT_FUTURE) return "the server's certificate is not valid yet";
  if (session->faults & MBEDTLS_X509_BADCERT_CN_MISMATCH) return "the server's certificate is for another name";
  if (session->faults) return "the server's certificate is not from a trusted authority";
  switch (session->error) {
  case MBEDTLS_ERR_SSL_ALLOC_FAILED:
  case MBEDTLS_ERR_X509_ALLOC_FAILED:
    return "the chip has too little memory free";
  case MBEDTLS_ERR_SSL_FATAL_ALERT_MESSAGE:
    return "the server refused the handshake";
  case MBEDTLS_ERR_SSL_CONN_EOF:
  case MBEDTLS_ERR_NET_CONN_RESET:
    return "the server closed the connection";
  default:
    return "the handshake failed";
  }
}

uint32_t cs_port_net_failure(uint32_t socket, uint8_t *text, uint32_t capacity) {
  const Session *session = sessions[socket];
  if (!session || !session->error) return 0;
  uint32_t size = snprintf((char *)text, capacity, "%s; Mbed TLS -0x%04x", explain(session), (unsigned)-session->error);
  return MIN(size, capacity - 1);
}
