// A service's place in this VM: its queue, its bindings and its subscribers. These outlast a reload of its definition.
// All that happens here is no module's work, so that no reload leaves the queue stuck.
import { runUnowned } from "native:builtins";
import { notify } from "./binding";
import { ServiceError, withinLimit } from "./error";
import { findService } from "./find";
import { notFound } from "./schema";
import type { Listener } from "./types";

export type Hook = "init" | "start" | "stop" | "deinit";

/** A definition in this VM, or a service of the system program. */
export interface Provider {
  readonly functions: readonly string[];
  readonly dependsOn: readonly string[];
  readonly timeoutMs: number;
  schema(): Promise<string>;
  runHook(hook: Hook): unknown;
  call(name: string, args: unknown[]): unknown;
  /** For a call from outside, with JSON both ways. Throws if the arguments are wrong, and else gives what makes the call. */
  prepare(name: string, params: string): () => Promise<string>;
  /** Says whether an event has subscribers now. Throws or rejects if there is no such event. */
  watch(event: string, isWanted: boolean): unknown;
}

const maxWaitingCalls = 32;

export const entries = new Map<string, Entry>();

function ignore(): void {}

export class Entry {
  readonly name: string;
  provider: Provider | undefined;
  #bindings = 0;
  #initialized: Provider | undefined;
  #started: Provider | undefined;
  #dependencies: Entry[] = [];
  #subscribers: { readonly event: string; readonly listener: Listener }[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #waitingCalls = 0;
  #interrupt: ((error: unknown) => void) | undefined;

  constructor(name: string) {
    this.name = name;
  }

  requireProvider(): Provider {
    if (!this.provider) throw notFound("The device", "service", this.name);
    return this.provider;
  }

  #enqueue(task: () => Promise<void>): Promise<void> {
    return runUnowned(() => {
      const done = this.#queue.then(task);
      this.#queue = done.then(ignore, ignore);
      return done;
    });
  }

  async #runHook(provider: Provider, hook: Hook): Promise<void> {
    await withinLimit(Promise.resolve(provider.runHook(hook)), provider.timeoutMs, `The ${hook} of ${this.name}`);
  }

  #report(what: string, error: unknown): void {
    console.error(`The ${what} of ${this.name} failed:`, error);
  }

  async #releaseDependencies(): Promise<void> {
    while (this.#dependencies.length > 0) await this.#dependencies.pop()?.release();
  }

  /** Takes whatever steps of the lifecycle are due. */
  async #settle(mayStart = true): Promise<void> {
    const started = this.#started;
    if (started && (started !== this.provider || this.#bindings === 0)) {
      this.#started = undefined;
      await this.#runHook(started, "stop").catch((error) => this.#report("stop", error));
    }
    const initialized = this.#initialized;
    if (initialized && initialized !== this.provider) {
      this.#initialized = undefined;
      await this.#runHook(initialized, "deinit").catch((error) => this.#report("deinit", error));
    }
    if (this.#started) return;
    const provider = mayStart && this.#bindings > 0 ? this.provider : undefined;
    // The old dependencies are held until the new ones are, so that a reload restarts none that stays.
    const former = this.#dependencies.splice(0);
    try {
      if (provider) await this.#start(provider);
    } finally {
      while (former.length > 0) await former.pop()?.release();
    }
  }

  async #start(provider: Provider): Promise<void> {
    try {
      await findService(this.name);
      for (const name of provider.dependsOn) {
        const dependency = entries.get(name) as Entry;
        await dependency.acquire();
        this.#dependencies.push(dependency);
      }
      if (!this.#initialized) await this.#runHook(provider, "init");
      this.#initialized = provider;
      await this.#runHook(provider, "start");
      this.#started = provider;
    } catch (error) {
      await this.#releaseDependencies();
      throw error;
    }
  }

  /** Bindings and subscribers stay, and a service that has any starts again. */
  replace(provider: Provider | undefined): Promise<void> {
    this.provider = provider;
    this.#interrupt?.(new ServiceError("closed", `${this.name} was reloaded or removed during the call`));
    // A binding that comes later starts it itself, so that it is the one to learn of a failure.
    const isBound = this.#bindings > 0;
    return this.#enqueue(() => this.#settle(isBound).catch((error) => this.#report("start", error)));
  }

  acquire(): Promise<void> {
    this.#bindings++;
    // One that is running need not wait for its calls.
    if (this.#started && this.#started === this.provider) return Promise.resolve();
    return this.#enqueue(async () => {
      try {
        await this.#settle();
      } catch (error) {
        this.#bindings--;
        throw error;
      }
    });
  }

  /** Calls that were made before it still run. */
  release(): Promise<void> {
    if (this.#bindings > 1 && this.#waitingCalls === 0) {
      this.#bindings--;
      return Promise.resolve();
    }
    return this.#enqueue(async () => {
      if (--this.#bindings === 0) await this.#settle();
    });
  }

  /** Runs `work` in its turn. At the time limit the caller and the queue both go on without it. */
  call<Result>(
    name: string,
    timeoutMs: number,
    work: (provider: Provider) => Result | Promise<Result>,
  ): Promise<Result> {
    if (this.#waitingCalls >= maxWaitingCalls) {
      return Promise.reject(new ServiceError("busy", `At most ${maxWaitingCalls} calls to ${this.name} can wait`));
    }
    return runUnowned(() => {
      const { promise, resolve, reject } = Promise.withResolvers<Result>();
      const result = withinLimit(promise, timeoutMs, `${this.name}.${name}`);
      let isOver = false;
      const end = (): void => {
        isOver = true;
        this.#waitingCalls--;
      };
      const over = result.then(end, end);
      this.#waitingCalls++;
      this.#enqueue(async () => {
        if (this.#started !== this.provider) await this.#settle();
        if (isOver) return;
        this.#interrupt = reject;
        Promise.resolve(work(this.requireProvider())).then(resolve, reject);
        await over;
        this.#interrupt = undefined;
      }).catch(reject);
      // A promise of its own, so that a failure which the caller ignores is still an unhandled one.
      return result.then();
    });
  }

  /** With a binding for as long as it takes. */
  async callFromOutside(name: string, params: string): Promise<string> {
    const prepared = this.requireProvider();
    const work = prepared.prepare(name, params);
    await this.acquire();
    try {
      return await this.call(name, prepared.timeoutMs, (now) =>
        (now === prepared ? work : now.prepare(name, params))(),
      );
    } finally {
      this.release();
    }
  }

  /** The subscriber is in place at once. */
  async subscribe(event: string, listener: Listener): Promise<() => void> {
    const subscriber = { event, listener };
    const unsubscribe = (): void => this.unsubscribe(listener);
    this.#subscribers = [...this.#subscribers, subscriber];
    try {
      await this.requireProvider().watch(event, true);
    } catch (error) {
      unsubscribe();
      throw error;
    }
    return unsubscribe;
  }

  unsubscribe(listener: Listener): void {
    const event = this.#subscribers.find((other) => other.listener === listener)?.event;
    this.#subscribers = this.#subscribers.filter((other) => other.listener !== listener);
    if (event === undefined || this.#subscribers.some((other) => other.event === event)) return;
    runUnowned(() => this.provider?.watch(event, false));
  }

  emit(event: string, payload: unknown): void {
    for (const subscriber of this.#subscribers) {
      const isLive = subscriber.event === event && this.#subscribers.includes(subscriber);
      if (isLive) runUnowned(() => notify(subscriber.listener, payload, `${this.name}.${event}`));
    }
  }
}
