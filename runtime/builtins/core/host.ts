// Events and messages from outside the VM.
import { hostRole, sendMessage } from "native:core/host";
import { append } from "native:intrinsics";

export type Message = string | Uint8Array;

interface Host {
  /** By the source of `nextEvent`. */
  handlers: (((handle: number) => void) | undefined)[] | undefined;
  onMessage: ((message: Message) => void) | undefined;
  /** Messages that the other VM had no room for. */
  outbox: Message[] | undefined;
  keptAlive: number;
}

export const host: Host = { handlers: undefined, onMessage: undefined, outbox: undefined, keptAlive: 0 };

export const aloneRole = 0;
export const appRole = 1;

/** Only an app holds what does not fit: one that never reads must not fill the system's heap. False if dropped. */
export function postMessage(message: Message): boolean {
  if (host.outbox !== undefined) append(host.outbox, message);
  else if (!sendMessage(message)) {
    if (hostRole() !== appRole) return false;
    host.outbox = [message];
  }
  return true;
}

export function flushOutbox(): void {
  const waiting = host.outbox ?? [];
  host.outbox = undefined;
  for (const message of waiting) postMessage(message);
}
