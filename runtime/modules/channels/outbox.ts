// What an app sends to the serial line. One call to the system is under way at a time, and the rest waits here.
import { isSupervised, runUnowned } from "native:builtins";
import { callSystemNow } from "../system/call";
import { recordHeaderSize, type SerialOutput } from "../system/serial";
import { maxAttachmentSize } from "../system/wire";

const maxMessageSize = 384;
const textKind = 1;
const binaryKind = 2;

let records: Uint8Array | undefined;
let size = 0;
let notices: SerialOutput | undefined;
let sending: Promise<void> | undefined;

async function sendAll(): Promise<void> {
  // What is written in the same turn goes together.
  await undefined;
  while (notices) {
    const sent = callSystemNow("serial.send", [notices], size > 0 ? records?.slice(0, size) : undefined);
    notices = undefined;
    size = 0;
    await sent.catch((error: unknown) => console.error(`The serial channels lost a message: ${error}`));
  }
  sending = undefined;
}

/** The part of the next call that is not records. With no system program there is no line, and nothing is sent. */
export function nextNotices(): SerialOutput {
  if (!isSupervised()) return { dropped: 0 };
  notices ??= { dropped: 0 };
  sending ??= runUnowned(sendAll);
  return notices;
}

export function post(channel: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (!(bytes instanceof Uint8Array)) throw new TypeError("A message is a string or a Uint8Array");
  if (bytes.length > maxMessageSize) {
    throw new RangeError(`A message has at most ${maxMessageSize} bytes, and this one has ${bytes.length}. Split it`);
  }
  if (!isSupervised()) return true;
  const next = nextNotices();
  if (size + recordHeaderSize + bytes.length > maxAttachmentSize) {
    next.dropped++;
    return false;
  }
  records ??= new Uint8Array(maxAttachmentSize);
  records.set([channel, typeof data === "string" ? textKind : binaryKind, bytes.length, bytes.length >> 8], size);
  records.set(bytes, size + recordHeaderSize);
  size += recordHeaderSize + bytes.length;
  return true;
}

export async function flush(): Promise<void> {
  await sending;
}
