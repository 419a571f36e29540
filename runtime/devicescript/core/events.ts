import { ownListener, runUnowned } from "native:builtins";
import { blockOn, startFiber, startTimeLimit } from "./fibers";
import type { Handler, Unsubscribe } from "./types";

export interface Subscriber<Value> {
  subscribe(handler: Handler<Value>): Unsubscribe;
}

export interface Emitter<Value> extends Subscriber<Value> {
  /** Each handler runs later, in a fiber. One that has not begun or is still busy gets only the latest value. */
  emit(value: Value): void;
}

export interface ClientRegister<Value> extends Emitter<Value> {
  read(): Promise<Value>;
}

/** Gives the function that hands a value to `handler`, which never runs twice at once. */
function mailbox<Value>(handler: Handler<Value>): (value: Value) => void {
  let latest: Value;
  let hasNews = false;
  let isBusy = false;
  const deliver = async (): Promise<void> => {
    while (hasNews) {
      hasNews = false;
      await handler(latest);
    }
    isBusy = false;
  };
  return (value) => {
    latest = value;
    hasNews = true;
    if (isBusy) return;
    isBusy = true;
    runUnowned(() => startFiber(deliver));
  };
}

export function emitter<Value>(): Emitter<Value> {
  const mailboxes = new Set<(value: Value) => void>();
  return {
    emit(value) {
      for (const post of mailboxes) post(value);
    },
    subscribe(handler) {
      const owned = ownListener(handler, (): void => void mailboxes.delete(post));
      const post = mailbox<Value>((value) => owned.call(undefined, [value]) as ReturnType<Handler<Value>>);
      mailboxes.add(post);
      return () => {
        if (mailboxes.delete(post)) owned.release();
      };
    },
  };
}

/** A value whose subscribers hear of each change. */
export function clientRegister<Value>(initial: Value): ClientRegister<Value> {
  const { emit, subscribe } = emitter<Value>();
  let held = initial;
  return {
    subscribe,
    read: async () => held,
    emit(value) {
      if (value === held) return;
      held = value;
      emit(value);
    },
  };
}

/** The next value, or undefined once the time is up. */
export function wait<Value>(source: Subscriber<Value>, timeout?: number): Promise<Value> {
  return blockOn(
    new Promise((resolve) => {
      const finish = (value?: Value): void => {
        clearTimeout(timer);
        unsubscribe();
        resolve(value as Value);
      };
      const timer = startTimeLimit(finish, timeout);
      // A source of the program's own may call back before it has returned.
      const unsubscribe = source.subscribe((value) => queueMicrotask(() => finish(value)));
    }),
  );
}
