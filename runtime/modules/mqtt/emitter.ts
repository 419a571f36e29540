import { ownListener } from "native:builtins";

interface Entry {
  readonly event: PropertyKey;
  readonly listener: unknown;
  readonly once: boolean;
  readonly owned: { call(receiver: unknown, args: never): unknown; release(): void };
}

/** A reload that ends a module removes the listeners that it added. */
export class Emitter<Events extends Record<keyof Events, unknown[]>> {
  #entries: readonly Entry[] = [];

  on<Name extends keyof Events>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    return this.#add(event, listener, false);
  }

  once<Name extends keyof Events>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    return this.#add(event, listener, true);
  }

  off<Name extends keyof Events>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    this.#remove(this.#entries.findLast((other) => other.event === event && other.listener === listener));
    return this;
  }

  removeListener<Name extends keyof Events>(event: Name, listener: (...args: Events[Name]) => unknown): this {
    return this.off(event, listener);
  }

  removeAllListeners(event?: keyof Events): this {
    for (const entry of this.#entries) if (event === undefined || entry.event === event) this.#remove(entry);
    return this;
  }

  /** False if no one listens. What a listener throws is an uncaught error, and does not reach the emitter's own work. */
  emit<Name extends keyof Events>(event: Name, ...args: Events[Name]): boolean {
    const entries = this.#entries.filter((entry) => entry.event === event);
    for (const entry of entries) {
      if (entry.once) this.#remove(entry);
      try {
        entry.owned.call(this, args as never);
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
    return entries.length > 0;
  }

  #add<Args extends unknown[]>(event: PropertyKey, listener: (...args: Args) => unknown, once: boolean): this {
    if (typeof listener !== "function") throw new TypeError("A listener is a function");
    const entry: Entry = { event, listener, once, owned: ownListener(listener, () => this.#remove(entry)) };
    this.#entries = [...this.#entries, entry];
    return this;
  }

  #remove(entry: Entry | undefined): void {
    entry?.owned.release();
    this.#entries = this.#entries.filter((other) => other !== entry);
  }
}
