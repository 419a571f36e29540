// Promises: their states and reactions, and the constructor with its prototype.
import { isConstructor } from "native:core/runtime";
import { construct, invoke } from "native:intrinsics";
import { speciesConstructor } from "./convert";
import { defineConstructor, defineGlobal, defineMethods, defineToStringTag } from "./install";
import { context, enqueue, forgetRejection, type Job, noteRejection } from "./jobs";
import { receiverError, typeError } from "./throw";
import { type Callable, describe, isObject, type Properties } from "./values";

export const pending = 0;
export const fulfilled = 1;
const rejected = 2;
const rejectedUnhandled = 3;

/** How many of a promise's newest reactions are checked for an ended owner, each time that one is added. */
const sweptReactions = 16;

// The static methods are the only way to the private fields. Programs get the prototype, but never this class.
export class NativePromise {
  #state = pending;
  /** The result, or while pending the reactions, newest first. */
  #value: unknown = undefined;

  static fulfilledWith(value: unknown): NativePromise {
    const promise = new NativePromise();
    promise.#state = fulfilled;
    promise.#value = value;
    return promise;
  }

  static isPromise(value: unknown): value is NativePromise {
    return typeof value === "object" && value !== null && #state in value;
  }

  static peek(promise: NativePromise): [state: number, value: unknown] {
    return [promise.#state, promise.#value];
  }

  static settle(promise: NativePromise, failed: boolean, value: unknown): void {
    let newest = promise.#value as Job | undefined;
    promise.#value = value;
    promise.#state = !failed ? fulfilled : newest === undefined ? rejectedUnhandled : rejected;
    if (newest === undefined) {
      if (failed) noteRejection(promise, value);
      return;
    }
    let oldest: Job | undefined;
    while (newest !== undefined) {
      const job: Job = newest;
      newest = job.next;
      job.next = oldest;
      job.value = value;
      job.failed = failed;
      oldest = job;
    }
    while (oldest !== undefined) {
      enqueue(oldest);
      oldest = oldest.next;
    }
  }

  /** Queues `job` once the promise has settled. */
  static subscribe(promise: NativePromise, job: Job): void {
    const state = promise.#state;
    if (state === pending) {
      job.next = promise.#value as Job | undefined;
      promise.#value = job;
      if (job.owner !== undefined) dropEndedAfter(job);
      return;
    }
    if (state === rejectedUnhandled) {
      promise.#state = rejected;
      forgetRejection(promise);
    }
    job.value = promise.#value;
    job.failed = state !== fulfilled;
    enqueue(job);
  }

  /** Await: queues `job` with `value`, or with its result if it is a promise or a thenable. */
  static awaitValue(value: unknown, job: Job): void {
    let result = value;
    if (isObject(value)) {
      const promise =
        value instanceof NativePromise && value.constructor === PromiseConstructor
          ? value
          : promiseOf(PromiseConstructor, value);
      if (promise.#state !== fulfilled) {
        job.value = undefined;
        subscribe(promise, job);
        return;
      }
      result = promise.#value;
    }
    job.value = result;
    job.failed = false;
    enqueue(job);
  }
}

export const { awaitValue, fulfilledWith, isPromise, peek: peekPromise, settle, subscribe } = NativePromise;

/** Without this, a promise that stays pending would collect the reactions of every instance that ever waited for it. */
function dropEndedAfter(first: Job): void {
  let job = first;
  for (let count = 0; count < sweptReactions && job.next !== undefined; count++) {
    if (job.next.owner?.ended) job.next = job.next.next;
    else job = job.next;
  }
}

export interface Capability {
  promise: unknown;
  resolve: Callable;
  reject: Callable;
}

interface Reaction extends Job {
  readonly target: NativePromise | Capability;
  readonly onFulfilled: unknown;
  readonly onRejected: unknown;
}

function reaction(
  run: (job: Reaction) => void,
  target: Reaction["target"],
  onFulfilled: unknown,
  onRejected: unknown,
  owner: Job["owner"],
): Reaction {
  return { next: undefined, owner, run, value: undefined, failed: false, target, onFulfilled, onRejected };
}

function react(job: Reaction): void {
  let { value, failed } = job;
  const handler = failed ? job.onRejected : job.onFulfilled;
  if (typeof handler === "function") {
    try {
      value = handler(value);
      failed = false;
    } catch (error) {
      value = error;
      failed = true;
    }
  }
  const target = job.target;
  if (!(target instanceof NativePromise)) (failed ? target.reject : target.resolve)(value);
  else if (failed) settle(target, true, value);
  else resolvePromise(target, value);
}

/** Calls `work` with a pair of resolving functions, of which only the first call counts. */
function withResolvers(promise: NativePromise, work: Callable, receiver: unknown): void {
  let open: NativePromise | undefined = promise;
  try {
    // The functions are arguments rather than constants so that they have no names, as the specification wants.
    invoke(
      work,
      receiver,
      (value: unknown): void => {
        const target = open;
        open = undefined;
        if (target) resolvePromise(target, value);
      },
      (reason: unknown): void => {
        const target = open;
        open = undefined;
        if (target) settle(target, true, reason);
      },
    );
  } catch (error) {
    const target = open;
    open = undefined;
    if (target) settle(target, true, error);
  }
}

/** NewPromiseResolveThenableJob. The job's two handlers hold the thenable and its `then`. */
function followThenable(job: Reaction): void {
  const { onFulfilled: thenable, onRejected: then } = job;
  const target = job.target as NativePromise;
  if (then === nativeThen && isPromise(thenable) && thenable.constructor === PromiseConstructor) {
    subscribe(thenable, reaction(react, target, undefined, undefined, job.owner));
  } else {
    withResolvers(target, then as Callable, thenable);
  }
}

export function resolvePromise(promise: NativePromise, value: unknown): void {
  let then: unknown;
  if (isObject(value)) {
    try {
      if ((value as unknown) === promise) throw typeError("Chaining cycle detected for promise #<Promise>");
      then = value.then;
    } catch (error) {
      settle(promise, true, error);
      return;
    }
  }
  if (typeof then === "function") enqueue(reaction(followThenable, promise, value, then, context.owner));
  else settle(promise, false, value);
}

export function resolvedPromise(value: unknown): NativePromise {
  if (!isObject(value)) return fulfilledWith(value);
  const promise = new NativePromise();
  resolvePromise(promise, value);
  return promise;
}

export function rejectedPromise(reason: unknown): NativePromise {
  const promise = new NativePromise();
  settle(promise, true, reason);
  return promise;
}

export function newCapability(maker: unknown): Capability {
  if (!isConstructor(maker)) throw typeError(`${describe(maker)} is not a constructor`);
  const capability = { promise: undefined, resolve: undefined, reject: undefined } as unknown as Capability;
  capability.promise = construct(maker, maker, [
    (resolve: Callable, reject: Callable): void => {
      if (capability.resolve !== undefined || capability.reject !== undefined) {
        throw typeError("Promise executor has already been invoked with non-undefined arguments");
      }
      capability.resolve = resolve;
      capability.reject = reject;
    },
  ]);
  if (typeof capability.resolve !== "function" || typeof capability.reject !== "function") {
    throw typeError("Promise resolve or reject function is not callable");
  }
  return capability;
}

/** PromiseResolve. */
export function promiseOf(maker: unknown, value: unknown): NativePromise {
  if (isPromise(value) && value.constructor === maker) return value;
  if (maker === PromiseConstructor) return resolvedPromise(value);
  const { promise, resolve } = newCapability(maker);
  resolve(value);
  return promise as NativePromise;
}

/** PerformPromiseThen, which a program cannot intercept. */
export function chain(promise: NativePromise, onFulfilled: unknown, onRejected: unknown): NativePromise {
  const result = new NativePromise();
  subscribe(promise, reaction(react, result, onFulfilled, onRejected, context.owner));
  return result;
}

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is its definition
export const PromiseConstructor = function Promise(executor: unknown): NativePromise {
  const newTarget: unknown = new.target;
  if (newTarget === undefined) throw typeError("Promise constructor cannot be invoked without 'new'");
  if (typeof executor !== "function") throw typeError(`Promise resolver ${describe(executor)} is not a function`);
  const promise =
    newTarget === Promise ? new NativePromise() : (construct(NativePromise, newTarget, []) as NativePromise);
  withResolvers(promise, executor as Callable, undefined);
  return promise;
};

type Thenable = { then(onFulfilled: unknown, onRejected?: unknown): unknown };

const prototype = NativePromise.prototype;
defineConstructor(PromiseConstructor, prototype);
defineMethods(prototype, {
  // biome-ignore lint/suspicious/noThenProperty: this is its definition
  then(this: unknown, onFulfilled: unknown, onRejected: unknown): unknown {
    if (!isPromise(this)) throw receiverError("Promise.prototype.then", this);
    const maker = speciesConstructor(this, PromiseConstructor);
    if (maker === PromiseConstructor) return chain(this, onFulfilled, onRejected);
    const capability = newCapability(maker);
    subscribe(this, reaction(react, capability, onFulfilled, onRejected, context.owner));
    return capability.promise;
  },
  catch(this: Thenable, onRejected: unknown): unknown {
    return this.then(undefined, onRejected);
  },
  finally(this: Thenable, onFinally: unknown): unknown {
    if (!isObject(this)) throw typeError("Promise.prototype.finally called on a non-object");
    const maker = speciesConstructor(this, PromiseConstructor);
    if (typeof onFinally !== "function") return this.then(onFinally, onFinally);
    return this.then(
      (value: unknown) => (promiseOf(maker, onFinally()) as unknown as Thenable).then(() => value),
      (reason: unknown) =>
        (promiseOf(maker, onFinally()) as unknown as Thenable).then(() => {
          throw reason;
        }),
    );
  },
});
defineToStringTag(prototype, "Promise");
defineGlobal("Promise", PromiseConstructor);

const nativeThen = (prototype as unknown as Properties).then;
