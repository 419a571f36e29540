// The microtask queue, and whose work is running.
import { append } from "native:intrinsics";
import type { Owner } from "./owner";

export interface Job {
  /** In the queue, or among the reactions of a pending promise. */
  next: Job | undefined;
  readonly owner: Owner | undefined;
  readonly run: (job: never) => void;
  /** What the promise that the job waited for settled with. */
  value: unknown;
  failed: boolean;
}

interface Context {
  first: Job | undefined;
  last: Job | undefined;
  /** Undefined where nothing can be reloaded. */
  owner: Owner | undefined;
  /** Pairs of a rejected promise that has no handler yet, and its reason. */
  rejections: unknown[] | undefined;
}

export const context: Context = { first: undefined, last: undefined, owner: undefined, rejections: undefined };

export function enqueue(job: Job): void {
  const last = context.last;
  if (last === undefined) context.first = job;
  else last.next = job;
  context.last = job;
}

export function noteRejection(promise: object, reason: unknown): void {
  context.rejections ??= [];
  append(context.rejections, promise);
  append(context.rejections, reason);
}

export function forgetRejection(promise: object): void {
  const list = context.rejections;
  if (list === undefined) return;
  let index = list.length - 2;
  while (index >= 0 && list[index] !== promise) index -= 2;
  if (index < 0) return;
  for (index += 2; index < list.length; index++) list[index - 2] = list[index];
  list.length -= 2;
}

/** Runs microtasks until none is left. Throws what one of them threw, or the reason of a rejection that nobody handled. */
export function runJobs(): void {
  for (let job = context.first; job !== undefined; job = context.first) {
    const next = job.next;
    context.first = next;
    if (next === undefined) context.last = undefined;
    else job.next = undefined;
    const owner = job.owner;
    if (owner?.ended) continue;
    context.owner = owner;
    const run = job.run;
    run(job as never);
  }
  context.owner = undefined;
  const rejections = context.rejections;
  if (rejections === undefined) return;
  context.rejections = undefined;
  if (rejections.length > 0) throw rejections[1];
}
