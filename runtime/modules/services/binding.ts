// Bindings and event monitors, for the device and for Node.
import { ServiceError, withinLimit } from "./error.js";
import type { Channel, Listener, Monitor, Recorded, WaitOptions } from "./types.js";

type Events = Record<string, unknown>;
type Entry = Recorded<Events>;

interface Wait {
  matches(entry: Entry): unknown;
  resolve(entry: Entry): void;
  reject(error: unknown): void;
}

const maxRecorded = 32;

/** A subscriber's error is logged, and does not keep the event from the others. */
export function notify(listener: Listener, payload: unknown, label: string): void {
  const report = (error: unknown): void => console.error(`A subscriber of ${label} threw`, error);
  try {
    const result = listener(payload);
    if (result instanceof Promise) result.catch(report);
  } catch (error) {
    report(error);
  }
}

class EventMonitor implements Monitor<Events> {
  readonly events: Entry[] = [];
  readonly #channel: Channel;
  #waits: Wait[] = [];
  /** Undefined once stopped. */
  #ends: (() => void)[] | undefined = [];

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  static async start(channel: Channel, subscribe: Channel["subscribe"], events: string[]): Promise<EventMonitor> {
    const monitor = new EventMonitor(channel);
    const ends = events.map((event) => subscribe(event, (payload) => monitor.#record({ event, payload })));
    const outcomes = await Promise.allSettled(ends);
    for (const outcome of outcomes) if (outcome.status === "fulfilled") monitor.#ends?.push(outcome.value);
    const failure = outcomes.find((outcome) => outcome.status === "rejected");
    if (!failure) return monitor;
    monitor.stop();
    throw failure.reason;
  }

  #record(entry: Entry): void {
    const index = this.#waits.findIndex((wait) => wait.matches(entry));
    if (index >= 0) this.#waits.splice(index, 1)[0]?.resolve(entry);
    else if (this.events.push(entry) > maxRecorded) this.events.shift();
  }

  #stoppedError(): ServiceError {
    return new ServiceError("closed", `The monitor of ${this.#channel.name} was stopped`);
  }

  async #take(matches: Wait["matches"], what: string, options: WaitOptions | undefined): Promise<Entry> {
    const index = this.events.findIndex(matches);
    if (index >= 0) return this.events.splice(index, 1)[0] as Entry;
    if (!this.#ends) throw this.#stoppedError();
    const coming = new Promise<Entry>((resolve, reject) => this.#waits.push({ matches, resolve, reject }));
    try {
      return await withinLimit(coming, options?.timeoutMs ?? this.#channel.timeoutMs, `The wait for ${what}`);
    } finally {
      this.#waits = this.#waits.filter((wait) => wait.matches !== matches);
    }
  }

  waitForAny(options?: WaitOptions): Promise<Entry> {
    return this.#take(() => true, `an event of ${this.#channel.name}`, options);
  }

  async waitFor(event: string, options?: WaitOptions & { readonly matches?: Listener }): Promise<unknown> {
    const matches = (entry: Entry): unknown =>
      entry.event === event && (!options?.matches || options.matches(entry.payload));
    return (await this.#take(matches, `${this.#channel.name}.${event}`, options)).payload;
  }

  clear(): void {
    this.events.length = 0;
  }

  stop(): void {
    for (const end of this.#ends ?? []) end();
    this.#ends = undefined;
    for (const wait of this.#waits.splice(0)) wait.reject(this.#stoppedError());
  }

  [Symbol.dispose](): void {
    this.stop();
  }
}

export function makeBinding(channel: Channel): { release(): Promise<void> } {
  const ends = new Set<() => void>();
  let released: Promise<void> | undefined;
  const closed = (): ServiceError => new ServiceError("closed", `This binding of ${channel.name} has been released`);

  const subscribe = async (event: string, listener: Listener): Promise<() => void> => {
    if (typeof listener !== "function")
      throw new TypeError(`The listener of ${channel.name}.${event} must be a function`);
    if (released) throw closed();
    const unsubscribe = await channel.subscribe(event, listener);
    const end = (): void => {
      if (ends.delete(end)) unsubscribe();
    };
    ends.add(end);
    if (released) end();
    return end;
  };
  const release = (): Promise<void> => {
    for (const end of ends) end();
    released ??= channel.release();
    return released;
  };
  const binding: Record<PropertyKey, unknown> & { release: typeof release } = {
    subscribe,
    monitor: (...events: string[]) => EventMonitor.start(channel, subscribe, events),
    release,
    [Symbol.dispose]: release,
    [Symbol.asyncDispose]: release,
  };
  for (const name of channel.functions) {
    if (!isReserved(name))
      binding[name] = (...args: unknown[]) => (released ? Promise.reject(closed()) : channel.call(name, args));
  }
  return binding;
}

/** A binding has these names for itself, and `then` would make it a promise. */
export function isReserved(name: string): boolean {
  return ["subscribe", "monitor", "release", "then", "__proto__"].includes(name);
}
