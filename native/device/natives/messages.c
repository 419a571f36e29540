// runtime/natives/core/host.d.ts: messages between the two VMs.
#include <string.h>

#include "guest.h"
#include "natives.h"

static CsGuest *other_guest(const CsGuest *guest) {
  return guest == &cs_device.app ? &cs_device.system : &cs_device.app;
}

bool cs_native_send_message(CsVm *vm, CsHandle content) {
  CsMessage message;
  if (cs_is_string(*content)) {
    CsText text = cs_text(*content);
    message = (CsMessage){text.bytes, text.size, true};
  } else if (cs_is_typed_array(*content)) {
    CsSpan span = cs_typed_array_span(*content);
    message = (CsMessage){span.bytes, span.size, false};
  } else {
    cs_throw_type_error(vm, "A message is a string or a Uint8Array");
    return false;
  }
  if (message.size > CS_MAX_MESSAGE_SIZE) {
    cs_throw_range_error(vm, "A message of %d bytes is over the limit of %d", (int)message.size, CS_MAX_MESSAGE_SIZE);
    return false;
  }

  CsGuest *sender = cs_guest_of(vm), *receiver = other_guest(sender);
  if (!receiver->vm) return false;
  if (!cs_mailbox_put(&receiver->mailbox, message)) {
    sender->wants_room = true;
    return false;
  }
  cs_guest_notify(receiver, CS_EVENT_MESSAGE);
  return true;
}

static CsValue copy_to_heap(CsVm *vm, CsMessage message) {
  if (message.is_text) return cs_string_new(vm, message.bytes, message.size);
  CsValue array = cs_uint8_array_new(vm, message.size);
  if (array != CS_NONE) memcpy(cs_typed_array_span(array).bytes, message.bytes, message.size);
  return array;
}

CsValue cs_native_receive_message(CsVm *vm) {
  CsGuest *receiver = cs_guest_of(vm), *sender = other_guest(receiver);
  if (receiver->mailbox.used == 0) return CS_UNDEFINED;
  CsValue content = copy_to_heap(vm, cs_mailbox_peek(&receiver->mailbox));
  cs_mailbox_drop(&receiver->mailbox);
  // The exception may keep the receiver from asking for the rest.
  if (content == CS_NONE && receiver->mailbox.used > 0) cs_guest_notify(receiver, CS_EVENT_MESSAGE);
  if (sender->wants_room) cs_guest_notify(sender, CS_EVENT_ROOM);
  sender->wants_room = false;
  return content;
}
