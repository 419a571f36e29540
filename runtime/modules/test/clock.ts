/** Virtual time: timers fire, and Date and performance.now move, only when a test says so. */
import { type AnyFunction, replaceProperty } from "./mocks";

const real = { setTimeout, clearTimeout, Date };
const maxTimersInARow = 10_000;

class VirtualTimer {
  static #lastId = 2 ** 29;
  readonly id = ++VirtualTimer.#lastId;
  due = 0;
  #hasRef = true;

  constructor(
    private readonly clock: Clock,
    readonly fire: () => void,
    readonly delay: number,
    readonly repeats: boolean,
  ) {}

  refresh(): this {
    this.due = this.clock.elapsed + this.delay;
    this.close().clock.timers.set(this.id, this);
    return this;
  }

  close(): this {
    this.clock.timers.delete(this.id);
    return this;
  }

  ref(): this {
    this.#hasRef = true;
    return this;
  }

  unref(): this {
    this.#hasRef = false;
    return this;
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  [Symbol.toPrimitive](): number {
    return this.id;
  }
}

export class Clock {
  elapsed = 0;
  /** The wall clock when `elapsed` was 0. */
  epoch = real.Date.now();
  /** In the order in which they were last set, which decides between those that are due together. */
  readonly timers = new Map<number, VirtualTimer>();
  #isFiring = false;
  readonly #undo: (() => void)[];

  constructor() {
    const started = performance.now();
    const clear = (timer: number | undefined): void => {
      if (!this.timers.delete(Number(timer))) real.clearTimeout(timer);
    };
    const globals = {
      setTimeout: this.#scheduler(false),
      setInterval: this.#scheduler(true),
      clearTimeout: clear,
      clearInterval: clear,
      Date: this.#date(),
    };
    this.#undo = Object.entries(globals).map(([name, value]) => replaceProperty(globalThis, name, value));
    this.#undo.push(replaceProperty(performance, "now", () => started + this.elapsed));
  }

  uninstall(): void {
    for (const undo of this.#undo) undo();
  }

  /** Fires the timers that are due within `milliseconds`, and yields after each. Infinity goes on until none is left. */
  *advance(milliseconds: number): Generator<void> {
    if (!(milliseconds >= 0)) throw new RangeError(`Time cannot advance by ${milliseconds} ms`);
    const end = this.elapsed + milliseconds;
    for (let count = 0, timer = this.#next(); timer && timer.due <= end; timer = this.#next()) {
      if (end === Infinity && ++count > maxTimersInARow) {
        throw new Error(`Timers are still being set after ${maxTimersInARow} have fired. Use advanceTimersByTime.`);
      }
      this.elapsed = timer.due;
      if (timer.repeats) timer.refresh();
      else timer.close();
      this.#isFiring = true;
      try {
        timer.fire();
        yield;
      } finally {
        this.#isFiring = false;
      }
    }
    if (end !== Infinity) this.elapsed = end;
  }

  #next(): VirtualTimer | undefined {
    let next: VirtualTimer | undefined;
    for (const timer of this.timers.values()) if (!next || timer.due < next.due) next = timer;
    return next;
  }

  #scheduler(repeats: boolean): AnyFunction {
    return (callback: AnyFunction, delay: unknown, ...args: unknown[]) => {
      // Time must move between a timer and the one that it sets, or a chain of them would never let it advance.
      const milliseconds = Math.max(repeats || this.#isFiring ? 1 : 0, Math.trunc(Number(delay)) || 0);
      return new VirtualTimer(this, () => callback(...args), milliseconds, repeats).refresh();
    };
  }

  #date(): unknown {
    const now = (): number => Math.floor(this.epoch + this.elapsed);
    function VirtualDate(...args: unknown[]): unknown {
      if (!new.target) return String(new real.Date(now()));
      return Reflect.construct(real.Date, args.length > 0 ? args : [now()], new.target);
    }
    return Object.assign(VirtualDate, {
      now,
      parse: real.Date.parse,
      UTC: real.Date.UTC,
      prototype: real.Date.prototype,
    });
  }
}
