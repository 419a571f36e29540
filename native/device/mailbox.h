// A bounded queue of copied messages.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CS_MAX_MESSAGE_SIZE 4000u

typedef struct {
  uint32_t used;
  uint8_t bytes[4096];
} CsMailbox;

typedef struct {
  const uint8_t *bytes;
  uint32_t size;
  bool is_text;
} CsMessage;

// False if there is no room.
bool cs_mailbox_put(CsMailbox *mailbox, CsMessage message);
// These two are for the oldest message of a mailbox that is not empty.
CsMessage cs_mailbox_peek(const CsMailbox *mailbox);
void cs_mailbox_drop(CsMailbox *mailbox);
