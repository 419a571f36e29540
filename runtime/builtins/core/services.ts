// `native:builtins`, as runtime/natives/builtins.d.ts declares it.

import { hostRole } from "native:core/host";
import { formatValues } from "./console/format";
import { appRole, host, type Message, postMessage } from "./host";
import { context } from "./jobs";
import { hold, OwnedListener, release, runAs } from "./owner";

function cancelNothing(): void {
  // There is no owner, so nothing was registered.
}

export const services = {
  __proto__: null,
  formatValues,
  postMessage,
  isSupervised(): boolean {
    return hostRole() === appRole;
  },
  onHostEvent(source: number, handler: (handle: number) => void): void {
    host.handlers ??= [];
    host.handlers[source] = handler;
  },
  keepAlive(change: number): void {
    host.keptAlive += change;
  },
  onMessage(handler: (message: Message) => void): void {
    host.onMessage = handler;
  },
  onOwnerEnd(cleanup: () => void): () => void {
    const owner = context.owner;
    if (owner === undefined) return cancelNothing;
    const holding = hold(owner, cleanup, undefined);
    return () => release(owner, holding);
  },
  ownListener(listener: unknown, remove: (() => void) | undefined): OwnedListener {
    return new OwnedListener(listener, remove);
  },
  runUnowned(work: () => unknown): unknown {
    return runAs(undefined, work, undefined, []);
  },
} as Record<string, unknown>;
