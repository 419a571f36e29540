// Timers that go by number, run their callbacks in fibers, and never run one twice at once.
import { ownListener, runUnowned } from "native:builtins";
import { enterFiber, startFiber } from "./fibers";

type TimerCallback = (...args: never[]) => unknown;

const timers = new Map<number, Timer>();
let lastId = 0;
let frozenTime: number | undefined;

class Timer {
  readonly id = ++lastId;
  readonly #callback: ReturnType<typeof ownListener<never[]>>;
  #handle: Timeout | undefined;
  #lastTick = performance.now();
  #isBusy = false;
  #isOverdue = false;

  constructor(
    callback: TimerCallback,
    private readonly args: never[],
    private readonly repeats: boolean,
  ) {
    if (typeof callback !== "function") throw new TypeError("A timer's callback is a function");
    this.#callback = ownListener(callback, () => this.clear());
    timers.set(this.id, this);
  }

  /** The first tick comes after `delay`, and the rest each `period`. */
  schedule(delay: number, period: number): number {
    globalThis.clearTimeout(this.#handle);
    const tick = (): void => {
      if (!this.repeats) this.clear();
      else if (delay !== period) this.schedule(period, period);
      this.#lastTick = performance.now();
      if (this.#isBusy) this.#isOverdue = true;
      else enterFiber(() => void this.#run());
    };
    this.#handle = runUnowned(() => globalThis.setInterval(tick, delay));
    return this.id;
  }

  setPeriod(period: number): void {
    if (this.repeats) this.schedule(this.#lastTick + period - performance.now(), period);
  }

  clear(): void {
    globalThis.clearTimeout(this.#handle);
    if (timers.delete(this.id)) this.#callback.release();
  }

  async #run(): Promise<void> {
    this.#isBusy = true;
    this.#isOverdue = false;
    await this.#callback.call(undefined, this.args);
    if (this.#isOverdue) startFiber(() => timers.has(this.id) && this.#run());
    else this.#isBusy = false;
  }
}

export function setTimeout(callback: () => unknown, milliseconds: number, ...args: never[]): number {
  return new Timer(callback, args, false).schedule(milliseconds, milliseconds);
}

export function setInterval(callback: () => unknown, milliseconds: number, ...args: never[]): number {
  return new Timer(callback, args, true).schedule(milliseconds, milliseconds);
}

export function clearTimeout(id: number): void {
  timers.get(id)?.clear();
}

/** The new period counts from the last tick. */
export function updateInterval(id: number, milliseconds: number): void {
  timers.get(id)?.setPeriod(milliseconds);
}

function thaw(): void {
  frozenTime = undefined;
}

/** Whole milliseconds since the program started. It stands still until the next `await`. */
export function millis(): number {
  if (frozenTime === undefined) runUnowned(() => queueMicrotask(thaw));
  frozenTime ??= Math.floor(performance.now());
  return frozenTime;
}
