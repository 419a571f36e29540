import { netFailure, netProgress } from "native:app/net";
import { tcpClose, tcpWatch } from "native:app/tcp";
import { keepAlive, onHostEvent, onOwnerEnd, runUnowned } from "native:builtins";
import { errorOf, NetworkError } from "./errors";

export interface WaitOptions {
  /** In milliseconds. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

export const notNow = -1;
export const readable = 1;
export const writable = 2;
const socketEvents = 3;

interface Waiter {
  readonly interest: number;
  readonly timer: Timeout | undefined;
  readonly wake: (failure: Failure | undefined) => void;
}

/** A reason for abortion may be any value, even undefined. */
export interface Failure {
  readonly reason: unknown;
}

const handles = new Map<number, Handle>();
onHostEvent(socketEvents, (socket) => handles.get(socket)?.wake(undefined));

export function checkPort(port: number, least: number): number {
  if (Number.isInteger(port) && port >= least && port <= 65535) return port;
  throw new RangeError(`A port is a number from ${least} to 65535, not ${port}`);
}

/** 0 is no limit, and so is a time beyond what a timer can count, which would fire at once. */
export function isTimeLimit(milliseconds: number): boolean {
  return milliseconds > 0 && milliseconds < 2 ** 31;
}

/** One of the VM's sockets. It closes when its signal is aborted, or a reload ends the module that opened it. */
export class Handle {
  #socket: number;
  #waiters: Waiter[] = [];
  #failure: Failure | undefined;
  readonly #cancelCleanup: () => void;
  readonly #signal: AbortSignal | undefined;
  readonly #onAbort = (): void => this.close({ reason: this.#signal?.reason });

  /** Takes what a native gave: a socket, or an error. */
  constructor(result: number, action: string, signal?: AbortSignal) {
    if (result < 0) throw errorOf(result, action);
    this.#socket = result;
    handles.set(result, this);
    this.#cancelCleanup = onOwnerEnd(() => this.close());
    this.#signal = signal;
    runUnowned(() => signal?.addEventListener("abort", this.#onAbort));
  }

  get isOpen(): boolean {
    return this.#socket >= 0;
  }

  /** Throws the reason why it was closed. */
  get socket(): number {
    if (this.#socket >= 0) return this.#socket;
    throw this.#whyClosed().reason;
  }

  /** Calls back once: when the socket may be ready, when it closes, or after `timeout`. No reload cancels that. */
  when(interest: number, timeout: number, action: string, wake: Waiter["wake"]): void {
    const socket = this.socket;
    const expire = (): void => {
      this.#waiters = this.#waiters.filter((other) => other !== waiter);
      keepAlive(-1);
      wake({ reason: new NetworkError("ETIMEDOUT", `Cannot ${action}: nothing happened for ${timeout} ms`) });
    };
    const timer = isTimeLimit(timeout) ? runUnowned(() => setTimeout(expire, timeout)) : undefined;
    const waiter = { interest, timer, wake };
    this.#waiters.push(waiter);
    keepAlive(1);
    let interests = 0;
    for (const other of this.#waiters) interests |= other.interest;
    tcpWatch(socket, interests);
  }

  /** Gives what `attempt` does, once that is not `notNow`. It always waits first, so that no peer starves the timers. */
  async retry(interest: number, timeout: number, action: string, attempt: (socket: number) => number): Promise<number> {
    const deadline = performance.now() + timeout;
    for (let left = timeout; ; left = timeout && Math.max(1, Math.round(deadline - performance.now()))) {
      const failure = await new Promise<Failure | undefined>((resolve) => this.when(interest, left, action, resolve));
      if (failure) throw failure.reason;
      const result = attempt(this.socket);
      if (result !== notNow) return result;
    }
  }

  /** Waits until a new socket is open, and closes it if it cannot be. */
  async opened(interest: number, timeout: number, action: string): Promise<void> {
    try {
      let result = netProgress(this.socket);
      if (result === notNow) result = await this.retry(interest, timeout, action, netProgress);
      if (result < 0) throw errorOf(result, action, netFailure(this.socket));
    } catch (reason) {
      this.close({ reason });
      throw reason;
    }
  }

  wake(failure: Failure | undefined): void {
    const waiters = this.#waiters;
    this.#waiters = [];
    keepAlive(-waiters.length);
    for (const waiter of waiters) {
      clearTimeout(waiter.timer);
      waiter.wake(failure);
    }
  }

  close(failure?: Failure): void {
    if (this.#socket < 0) return;
    tcpClose(this.#socket);
    handles.delete(this.#socket);
    this.#socket = -1;
    this.#failure = failure;
    this.#cancelCleanup();
    this.#signal?.removeEventListener("abort", this.#onAbort);
    if (this.#waiters.length > 0) this.wake(this.#whyClosed());
  }

  #whyClosed(): Failure {
    return this.#failure ?? { reason: new NetworkError("ECLOSED", "The socket is closed") };
  }
}
