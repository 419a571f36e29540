// Timers, in Node's order.
//
// A chip takes longer over the same code than Node does, and that must not change which timer fires first. So timers
// are ordered on an ideal clock, on which short tasks take no time and nothing fires late, while each also waits out
// its whole delay on the real one. The ideal clock is never far behind.
import { hostRole, uptime } from "native:core/host";
import { apply } from "native:intrinsics";
import { toInteger } from "./convert";
import { aloneRole } from "./host";
import { defineMethods, globalObject } from "./install";
import { context, enqueue, type Job } from "./jobs";
import { moduleOf, type Owner } from "./owner";
import { disposeSymbol, toPrimitiveSymbol } from "./symbols";
import { typeError } from "./throw";
import { type Callable, type Properties, quote } from "./values";

const repeats = 1;
export const unreferenced = 2;
const cleared = 4;
const queued = 8;
/** Set by a callback of the same module, as a loop made of `setTimeout` does. */
const chained = 16;

const longestDelay = 2147483647;
/** How much of a task's time the ideal clock ignores, and how much lateness, in milliseconds. */
const shortTask = 10;
const lagOnDesk = 50;
const lagOnDevice = 5;

interface Schedule {
  /** Sorted by `due`, and then by age. */
  first: Timeout | undefined;
  last: Timeout | undefined;
  running: Timeout | undefined;
  /** When this task began on the real clock, or -1 until a timer needs to know. */
  taskStart: number;
  lag: number;
  lastId: number;
}

const schedule: Schedule = { first: undefined, last: undefined, running: undefined, taskStart: -1, lag: 0, lastId: 0 };

class Timeout {
  next: Timeout | undefined = undefined;
  /** On the ideal clock, and on the real one. */
  due = 0;
  notBefore = 0;
  id = 0;
  readonly owner = context.owner;

  constructor(
    readonly callback: Callable,
    readonly args: unknown[],
    readonly delay: number,
    public flags: number,
  ) {}

  ref(): this {
    this.flags &= ~unreferenced;
    return this;
  }

  unref(): this {
    this.flags |= unreferenced;
    return this;
  }

  hasRef(): boolean {
    return !(this.flags & unreferenced);
  }

  refresh(): this {
    remove(this);
    if (!(this.flags & cleared) && !this.owner?.ended) arm(this);
    return this;
  }

  close(): this {
    clear(this);
    return this;
  }

  [disposeSymbol](): void {
    clear(this);
  }

  [toPrimitiveSymbol](): number {
    this.id ||= ++schedule.lastId;
    return this.id;
  }
}

function insert(timer: Timeout): void {
  let before = schedule.last;
  if (before !== undefined && before.due > timer.due) {
    before = undefined;
    for (let link = schedule.first as Timeout; link.due <= timer.due; link = link.next as Timeout) before = link;
  }
  timer.flags |= queued;
  timer.next = before ? before.next : schedule.first;
  if (before) before.next = timer;
  else schedule.first = timer;
  if (timer.next === undefined) schedule.last = timer;
}

function remove(timer: Timeout): void {
  if (!(timer.flags & queued)) return;
  let before: Timeout | undefined;
  for (let link = schedule.first as Timeout; link !== timer; link = link.next as Timeout) before = link;
  if (before) before.next = timer.next;
  else schedule.first = timer.next;
  if (timer.next === undefined) schedule.last = before;
  timer.next = undefined;
  timer.flags &= ~queued;
}

function arm(timer: Timeout): void {
  const real = uptime();
  const now = toInteger(real);
  if (schedule.taskStart < 0) schedule.taskStart = now;
  const taskTime = now - schedule.taskStart;
  timer.due = (taskTime > shortTask ? now - shortTask : schedule.taskStart) - schedule.lag + timer.delay;
  timer.notBefore = real + timer.delay;
  insert(timer);
}

function clear(handle: unknown): void {
  let timer = handle instanceof Timeout ? handle : undefined;
  if ((typeof handle === "number" || typeof handle === "string") && +handle > 0) {
    timer = schedule.running?.id === +handle ? schedule.running : schedule.first;
    while (timer !== undefined && timer.id !== +handle) timer = timer.next;
  }
  if (timer === undefined) return;
  timer.flags |= cleared;
  remove(timer);
}

function requireCallback(callback: unknown): asserts callback is Callable {
  if (typeof callback === "function") return;
  const error = typeError(`The "callback" argument must be of type function. Received ${quote(callback)}`);
  (error as unknown as Properties).code = "ERR_INVALID_ARG_TYPE";
  throw error;
}

const noArguments: unknown[] = [];

export function startTimer(callback: unknown, delay: number, args: unknown[], flags: number): Timeout {
  requireCallback(callback);
  const timer = new Timeout(callback, args.length > 0 ? args : noArguments, delay, flags);
  if (timer.owner && schedule.running && moduleOf(schedule.running.callback) === moduleOf(callback))
    timer.flags |= chained;
  arm(timer);
  return timer;
}

export function toDelay(value: unknown): number {
  const delay = toInteger(value);
  return delay >= 1 && delay <= longestDelay ? delay : 1;
}

/** Runs the first timer if its time has come. Gives how long to wait for the next: 0 if one ran, -1 if there is none. */
export function runTimer(): number {
  const timer = schedule.first;
  if (timer === undefined) return -1;
  const real = uptime();
  if (real < timer.notBefore) return timer.notBefore - real;
  remove(timer);
  schedule.taskStart = toInteger(real);
  schedule.lag = hostRole() === aloneRole ? lagOnDesk : lagOnDevice;
  if (schedule.taskStart - timer.due < schedule.lag) schedule.lag = schedule.taskStart - timer.due;
  schedule.running = timer;
  context.owner = timer.owner;
  apply(timer.callback, timer, timer.args);
  schedule.running = undefined;
  if ((timer.flags & (repeats | cleared | queued)) === repeats) {
    // An interval keeps its beat, unless it has missed a whole one.
    timer.due += timer.delay;
    timer.notBefore += timer.delay;
    if (timer.notBefore > uptime()) insert(timer);
    else arm(timer);
  }
  return 0;
}

/** For a task that no timer began. */
export function resetTaskClock(): void {
  schedule.taskStart = -1;
  schedule.lag = 0;
}

export function hasReferencedTimer(): boolean {
  let timer = schedule.first;
  while (timer !== undefined && timer.flags & unreferenced) timer = timer.next;
  return timer !== undefined;
}

export function dropEndedTimers(): void {
  for (let timer = schedule.first; timer !== undefined; ) {
    const next: Timeout | undefined = timer.next;
    if (timer.owner?.ended) clear(timer);
    timer = next;
  }
}

export function dropAllTimers(): void {
  schedule.first = schedule.last = schedule.running = undefined;
}

/** Calls `visit` with each callback that `owner` runs again and again. */
export function visitRecurring(owner: Owner, visit: (callback: unknown) => void): void {
  for (let timer = schedule.first; timer !== undefined; timer = timer.next) {
    if (timer.owner === owner && timer.flags & (repeats | chained)) visit(timer.callback);
  }
}

function runMicrotask({ value: callback }: Job): void {
  (callback as Callable)();
}

defineMethods(globalObject, {
  setTimeout(callback: unknown, delay: unknown, ...args: unknown[]): Timeout {
    return startTimer(callback, toDelay(delay), args, 0);
  },
  setInterval(callback: unknown, delay: unknown, ...args: unknown[]): Timeout {
    return startTimer(callback, toDelay(delay), args, repeats);
  },
  setImmediate(callback: unknown, ...args: unknown[]): Timeout {
    return startTimer(callback, 0, args, 0);
  },
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate: clear,
  queueMicrotask(callback: unknown): void {
    requireCallback(callback);
    enqueue({ next: undefined, owner: context.owner, run: runMicrotask, value: callback, failed: false });
  },
});
