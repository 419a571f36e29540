// Every piece of work belongs to the module instance whose top-level code set it off, however many timers, promises
// and calls ago. A reload ends an instance, and with it all its work.
import { functionKind, functionModule } from "native:core/runtime";
import { apply } from "native:intrinsics";
import type { Closure } from "native:types";
import { context } from "./jobs";
import type { Callable } from "./values";

/** Something lasting that an owner holds: a listener, a socket, a loop. */
export interface Holding {
  next: Holding | undefined;
  readonly cleanup: (() => void) | undefined;
  /** The function that it keeps calling or running. When a reload outdates that, the owner runs again. */
  readonly code: unknown;
}

export interface Owner {
  ended: boolean;
  /** Newest first. */
  holdings: Holding | undefined;
}

export function hold(owner: Owner, cleanup: (() => void) | undefined, code: unknown): Holding {
  const holding = { next: owner.holdings, cleanup, code };
  owner.holdings = holding;
  return holding;
}

export function release(owner: Owner, holding: Holding): void {
  if (owner.holdings === holding) owner.holdings = holding.next;
  else for (let link = owner.holdings; link; link = link.next) if (link.next === holding) link.next = holding.next;
}

export function runAs<Result>(
  owner: Owner | undefined,
  work: (...args: never[]) => Result,
  receiver: unknown,
  args: unknown[],
): Result {
  const outer = context.owner;
  context.owner = owner;
  try {
    return apply(work, receiver, args);
  } finally {
    context.owner = outer;
  }
}

/** The module instance whose code a function runs, if it is a closure. */
export function moduleOf(fn: unknown): unknown {
  return functionKind(fn) < 0 ? undefined : functionModule(fn as Closure);
}

export class OwnedListener {
  readonly listener: unknown;
  readonly #owner = context.owner;
  readonly #holding: Holding | undefined;

  constructor(listener: unknown, remove: (() => void) | undefined) {
    this.listener = listener;
    this.#holding = this.#owner && hold(this.#owner, remove, listener);
  }

  call(receiver: unknown, args: unknown[], method = this.listener): unknown {
    return this.#owner?.ended ? undefined : runAs(this.#owner, method as Callable, receiver, args);
  }

  release(): void {
    if (this.#owner) release(this.#owner, this.#holding as Holding);
  }
}
