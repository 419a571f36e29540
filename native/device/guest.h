// The device's state. A guest is one of its two VMs, with what the device keeps for it.
#pragma once

#include "bundle.h"
#include "device.h"
#include "mailbox.h"
#include "native.h"
#include "port.h"

// The numbers of these three enums are those of the natives' declarations.
typedef enum { CS_ROLE_ALONE, CS_ROLE_APP, CS_ROLE_SYSTEM } CsRole;
typedef enum { CS_GUEST_STOPPED, CS_GUEST_BUSY, CS_GUEST_WAITING, CS_GUEST_EXITED, CS_GUEST_FAILED } CsGuestState;
typedef enum {
  CS_EVENT_MESSAGE = 1,
  CS_EVENT_ROOM,
  CS_EVENT_SOCKET,
  CS_EVENT_LOG,
  CS_EVENT_APP_ENDED,
  CS_EVENT_LINE,
  CS_EVENT_USB,
  CS_EVENT_PINS = 9,
  CS_EVENT_WIFI = 12,
} CsEvent;

// A guest's pending events are one bit each, with the sockets' from here on.
#define CS_FIRST_SOCKET_BIT 16
#define CS_FAILURE_SIZE 200

typedef struct {
  // NULL unless busy or waiting.
  CsVm *vm;
  CsHost host;
  CsRole role;
  CsGuestState state;
  int32_t exit_code;
  uint64_t started_at, busy_since, wake_at;
  uint32_t events;
  uint8_t last_event_bit;
  // A message of its own did not fit in the other's mailbox.
  bool wants_room;
  uint64_t random_state;
  // Those that it holds, one bit each.
  uint32_t sockets;
  char failure[CS_FAILURE_SIZE];
  CsMailbox mailbox;
} CsGuest;

typedef struct {
  CsDeviceConfig config;
  CsDeviceStatus status;
  CsGuest app, system;
  CsBundle bundle;
  // When the module store was last written or erased, or 0.
  uint64_t stored_at;
  // The sectors that the app runs code from, one bit each.
  uint8_t app_sectors[CS_MAX_FLASH_SIZE / CS_FLASH_SECTOR_SIZE / 8];
} CsDevice;

extern CsDevice cs_device;

CS_INLINE CsGuest *cs_guest_of(const CsVm *vm) { return cs_vm_owner(vm); }
CS_INLINE void cs_guest_notify(CsGuest *guest, uint32_t event_bit) { guest->events |= 1u << event_bit; }

// A guest that cannot start is left failed.
void cs_guest_start(CsGuest *guest, CsRole role);
// Drops the VM and releases all that it held. Not for the guest that is running.
void cs_guest_end(CsGuest *guest, CsGuestState state);
// Runs one time slice, if the guest has anything to do at `now`. Tells whether it had.
bool cs_guest_run(CsGuest *guest, uint64_t now);
uint64_t cs_guest_idle_time(const CsGuest *guest, uint64_t now);

// Each kind of resource has one of these, which cs_guest_end calls.
void cs_release_sockets(CsGuest *guest);
void cs_release_pins(CsGuest *guest);
void cs_release_usb(CsGuest *guest);
