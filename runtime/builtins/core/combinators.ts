// The static methods of Promise.
import { append, invoke } from "native:intrinsics";
import { aggregateError } from "./errors";
import { defineMethods } from "./install";
import { type Capability, newCapability, PromiseConstructor, promiseOf, rejectedPromise } from "./promise";
import { speciesSymbol } from "./symbols";
import { typeError } from "./throw";
import { type Callable, isObject, type Properties } from "./values";

type Thenable = { then(onFulfilled: unknown, onRejected: unknown): unknown };
/** Subscribes to one promise. Once `record` has been called for each of them, the combination finishes. */
type Watch = (promise: Thenable, record: (result: unknown) => void, capability: Capability) => unknown;
type Finish = (results: unknown[], capability: Capability) => unknown;

function combine(maker: unknown, items: Iterable<unknown>, watch: Watch, finish: Finish | undefined): unknown {
  const capability = newCapability(maker);
  const results: unknown[] = [];
  let remaining = 1;
  const countDown = (): void => {
    if (--remaining === 0) finish?.(results, capability);
  };
  try {
    const resolve = (maker as Properties).resolve;
    if (typeof resolve !== "function") throw typeError("Promise resolve or reject function is not callable");
    for (const item of items) {
      let index = results.length;
      append(results, undefined);
      remaining++;
      const record = (result: unknown): void => {
        if (index < 0) return;
        results[index] = result;
        index = -1;
        countDown();
      };
      watch(invoke(resolve as Callable, maker, item) as Thenable, record, capability);
    }
    countDown();
  } catch (error) {
    invoke(capability.reject, undefined, error);
  }
  return capability.promise;
}

function resolveWithAll(results: unknown[], { resolve }: Capability): unknown {
  return resolve(results);
}

defineMethods(PromiseConstructor, {
  all(this: unknown, items: Iterable<unknown>): unknown {
    return combine(this, items, (promise, record, { reject }) => promise.then(record, reject), resolveWithAll);
  },
  allSettled(this: unknown, items: Iterable<unknown>): unknown {
    const watch: Watch = (promise, record) =>
      promise.then(
        (value: unknown) => record({ status: "fulfilled", value }),
        (reason: unknown) => record({ status: "rejected", reason }),
      );
    return combine(this, items, watch, resolveWithAll);
  },
  any(this: unknown, items: Iterable<unknown>): unknown {
    return combine(
      this,
      items,
      (promise, record, { resolve }) => promise.then(resolve, record),
      (errors, { reject }) => reject(aggregateError(errors, "All promises were rejected")),
    );
  },
  race(this: unknown, items: Iterable<unknown>): unknown {
    return combine(this, items, (promise, _record, { resolve, reject }) => promise.then(resolve, reject), undefined);
  },
  resolve(this: unknown, value: unknown): unknown {
    if (!isObject(this)) throw typeError("PromiseResolve called on non-object");
    return promiseOf(this, value);
  },
  reject(this: unknown, reason: unknown): unknown {
    if (this === PromiseConstructor) return rejectedPromise(reason);
    const { promise, reject } = newCapability(this);
    reject(reason);
    return promise;
  },
  withResolvers(this: unknown): Capability {
    return newCapability(this);
  },
  get [speciesSymbol](): unknown {
    return this;
  },
});
