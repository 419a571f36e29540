// How callbacks and interrupts reach the one task that runs the VMs. They leave their data in a queue of their own,
// and post its event here.
#pragma once

#include <stdint.h>

typedef enum {
  CS_POSTED_USB = 1 << 0,
  CS_POSTED_CONSOLE_UART = 1 << 1,
  CS_POSTED_UART = 1 << 2,
  CS_POSTED_WIFI = 1 << 3,
  CS_POSTED_EDGE = 1 << 4,
  CS_POSTED_LOOKUP = 1 << 5,
  CS_POSTED_DOWNLOAD_MODE = 1 << 6,
} CsPosted;

void cs_start_events(void);
// From any task or interrupt. Equal events merge, so this cannot fail.
void cs_post(CsPosted event);
// Sleeps until an event is posted or a watched socket is ready, or for `microseconds`. Takes the events.
uint32_t cs_wait_for_events(uint64_t microseconds);
