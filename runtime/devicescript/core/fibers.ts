// A fiber is a chain of awaits. Each wakes in a turn of the event loop of its own, which is how we know who is running.
import { runUnowned } from "native:builtins";
import type { Untyped } from "./types";

interface Waking {
  readonly fiber: Fiber;
  readonly round: number;
  readonly wake: () => void;
}

const terminated = new WeakSet<Fiber>();
const resumers = new Map<Fiber, (value: unknown) => void>();
const ready: Waking[] = [];
let round = 0;
let lastId = 0;

export class Fiber {
  readonly id: number = ++lastId;

  /** The one that is running. */
  static self(): Fiber {
    return current;
  }

  /** Whether it is waiting in `suspend`. */
  get suspended(): boolean {
    return resumers.has(this);
  }

  /** Makes its `suspend` give `value`. */
  resume(value: unknown): void {
    const resumer = resumers.get(this);
    if (!resumer) throw new RangeError("fiber not suspended");
    resumer(value);
  }

  /** It never wakes again, and its `finally` blocks do not run. */
  terminate(): void;
  terminate(): Promise<never> | undefined {
    resumers.get(this)?.(undefined);
    terminated.add(this);
    resumers.delete(this);
    // The compiler awaits this call, which is how a fiber stops itself.
    return this === current ? new Promise(() => undefined) : undefined;
  }
}

let current = new Fiber();

function switchTo(fiber: Fiber, wake: () => void): void {
  if (terminated.has(fiber)) return;
  round++;
  current = fiber;
  wake();
}

function wakeNext(): void {
  const { fiber, wake } = ready.shift() as Waking;
  switchTo(fiber, wake);
}

/** Of the fibers that became ready together, the oldest goes first. */
function turnOf(fiber: Fiber): Promise<void> {
  return new Promise((wake) => {
    const place = ready.findLastIndex((other) => other.round < round || other.fiber.id <= fiber.id) + 1;
    ready.splice(place, 0, { fiber, round, wake });
    runUnowned(() => setImmediate(wakeNext));
  });
}

/** Runs `work` in a new fiber, once the running one waits. What it throws ends the program. */
export function startFiber(work: () => unknown): Fiber {
  const fiber = new Fiber();
  void turnOf(fiber).then(work);
  return fiber;
}

/** The same at once, for a caller that is itself the start of a turn. */
export function enterFiber(work: () => void): void {
  switchTo(new Fiber(), work);
}

/** Makes the running fiber wait for a promise from outside this layer. */
export async function blockOn<Result>(work: Promise<Result>): Promise<Result> {
  const fiber = current;
  try {
    return await work;
  } finally {
    await turnOf(fiber);
  }
}

export function sleep(milliseconds: number): Promise<void> {
  const fiber = current;
  if (!(milliseconds >= 1)) return turnOf(fiber);
  return new Promise((wake) => startTimeLimit(() => switchTo(fiber, wake), milliseconds));
}

/** A time beyond what a timer can count has no end. */
export function startTimeLimit(expire: () => void, milliseconds: number | undefined): Timeout | undefined {
  return (milliseconds ?? Infinity) < 2 ** 31 ? setTimeout(expire, milliseconds) : undefined;
}

/** Waits for another fiber's `resume`, and gives its value, or undefined once the time is up. */
export function suspend<Value>(milliseconds?: number): Promise<Value | undefined> {
  const fiber = current;
  return new Promise((resolve) => {
    let result: Untyped;
    let isResumed = false;
    const resume = (value?: unknown): void => {
      result = value;
      if (isResumed) return;
      isResumed = true;
      clearTimeout(timer);
      // The caller's module may be reloaded before the turn comes.
      void runUnowned(() =>
        turnOf(fiber).then(() => {
          resumers.delete(fiber);
          resolve(result);
        }),
      );
    };
    const timer = startTimeLimit(resume, milliseconds);
    resumers.set(fiber, resume);
  });
}
