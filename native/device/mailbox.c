#include "mailbox.h"

#include <string.h>

typedef struct {
  uint16_t size;
  bool is_text;
} Envelope;

bool cs_mailbox_put(CsMailbox *mailbox, CsMessage message) {
  if (sizeof(Envelope) + message.size > sizeof mailbox->bytes - mailbox->used) return false;
  Envelope envelope = {(uint16_t)message.size, message.is_text};
  memcpy(mailbox->bytes + mailbox->used, &envelope, sizeof envelope);
  memcpy(mailbox->bytes + mailbox->used + sizeof envelope, message.bytes, message.size);
  mailbox->used += sizeof envelope + message.size;
  return true;
}

CsMessage cs_mailbox_peek(const CsMailbox *mailbox) {
  Envelope envelope;
  memcpy(&envelope, mailbox->bytes, sizeof envelope);
  return (CsMessage){mailbox->bytes + sizeof envelope, envelope.size, envelope.is_text};
}

void cs_mailbox_drop(CsMailbox *mailbox) {
  uint32_t size = sizeof(Envelope) + cs_mailbox_peek(mailbox).size;
  mailbox->used -= size;
  memmove(mailbox->bytes, mailbox->bytes + size, mailbox->used);
}
