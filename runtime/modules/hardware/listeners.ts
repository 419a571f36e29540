import { keepAlive, onHostEvent, ownListener } from "native:builtins";
import { between } from "./arguments";

const pinsEvent = 9;
const longestTimeoutMs = 2 ** 31 - 1;
const pollers: (() => void)[] = [];

/** `poll` is called whenever an edge or the UART's input may have come. */
export function onPinsEvent(poll: () => void): void {
  pollers.push(poll);
  onHostEvent(pinsEvent, () => {
    for (const each of pollers) each();
  });
}

interface Entry<Value> {
  readonly event: string;
  readonly owned: { call(receiver: unknown, args: [Value]): unknown; release(): void };
  readonly onClose: (() => void) | undefined;
}

/** Each ends with the module that added it, and keeps `devs run` going until then. */
export class Listeners<Value> {
  #entries: readonly Entry<Value>[] = [];

  constructor(private readonly onEmpty?: () => void) {}

  has(event: string): boolean {
    return this.#entries.some((entry) => entry.event === event);
  }

  add(event: string, listener: (value: Value) => unknown, onClose?: () => void): () => void {
    if (typeof listener !== "function") throw new TypeError("A listener is a function");
    const remove = (): void => this.#remove(entry);
    const entry: Entry<Value> = { event, owned: ownListener(listener, remove), onClose };
    this.#entries = [...this.#entries, entry];
    keepAlive(1);
    return remove;
  }

  emit(event: string, value: Value): void {
    this.call(event, undefined, [value]);
  }

  call(event: string, receiver: unknown, args: readonly Value[]): void {
    for (const entry of this.#entries) {
      if (entry.event === event && this.#entries.includes(entry)) entry.owned.call(receiver, args as [Value]);
    }
  }

  /** Calls `take` at each event, until it gives something. At a `close` the result is undefined. */
  until<Result>(
    event: string,
    take: (value: Value) => Result | undefined,
    timeoutMs: number,
    lateError: () => Error,
  ): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      const hasLimit = timeoutMs !== Infinity && between("A time limit", timeoutMs, 0, longestTimeoutMs) >= 0;
      const timer = hasLimit ? setTimeout(() => finish(reject, lateError()), timeoutMs) : undefined;
      const finish = <Outcome>(settle: (outcome: Outcome) => void, outcome: Outcome): void => {
        clearTimeout(timer);
        remove();
        settle(outcome);
      };
      const tryToTake = (value: Value): void => {
        try {
          const result = take(value);
          if (result !== undefined) finish(resolve, result);
        } catch (error) {
          finish(reject, error);
        }
      };
      const remove = this.add(event, tryToTake, () => finish(resolve, undefined));
    });
  }

  close(): void {
    for (const entry of this.#entries) {
      this.#remove(entry);
      entry.onClose?.();
    }
  }

  #remove(entry: Entry<Value>): void {
    if (!this.#entries.includes(entry)) return;
    this.#entries = this.#entries.filter((other) => other !== entry);
    entry.owned.release();
    keepAlive(-1);
    if (this.#entries.length === 0) this.onEmpty?.();
  }
}
