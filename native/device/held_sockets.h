// Which VM holds which socket.
#pragma once

#include "guest.h"

// Throws unless the VM holds the socket.
bool cs_check_socket(CsVm *vm, int32_t socket);
// Throws unless it is a port number.
bool cs_check_port(CsVm *vm, uint32_t port);
// A number for the guest to open, or CS_TCP_TOO_MANY.
int32_t cs_unused_socket(const CsGuest *guest);
// Gives the port's error, or else the socket, which the guest then holds.
int32_t cs_keep_if_opened(CsGuest *guest, int32_t socket, int32_t error);
