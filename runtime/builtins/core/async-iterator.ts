// What `for await` and an async `yield*` iterate over.
import { setRoot } from "native:core/runtime";
import { apply, invoke } from "native:intrinsics";
import type { Mode } from "./coroutines";
import { checkIteratorResult, getIterator } from "./iteration";
import { chain, NativePromise, PromiseConstructor, promiseOf, settle } from "./promise";
import { asyncIteratorSymbol } from "./symbols";
import { typeError } from "./throw";
import { type Callable, getMethod, isObject, type Properties } from "./values";

class AsyncFromSyncIterator {
  readonly #iterator: Properties;
  readonly #next: unknown;

  constructor(iterator: Properties) {
    this.#iterator = iterator;
    this.#next = iterator.next;
  }

  #request(mode: Mode, args: unknown[]): NativePromise {
    let failed = mode === "throw";
    let outcome = args[0];
    try {
      const method = mode === "next" ? this.#next : getMethod(this.#iterator, mode);
      if (method !== undefined || mode === "next") {
        const result = checkIteratorResult(apply(method as Callable, this.#iterator, args));
        const done = !!result.done;
        return chain(promiseOf(PromiseConstructor, result.value), (value: unknown) => ({ value, done }), undefined);
      }
      if (!failed) outcome = { value: outcome, done: true };
    } catch (error) {
      failed = true;
      outcome = error;
    }
    const promise = new NativePromise();
    settle(promise, failed, outcome);
    return promise;
  }

  next(...args: unknown[]): NativePromise {
    return this.#request("next", args);
  }

  return(...args: unknown[]): NativePromise {
    return this.#request("return", args);
  }

  throw(...args: unknown[]): NativePromise {
    return this.#request("throw", args);
  }
}

export function getAsyncIterator(iterable: unknown): Properties {
  const method = getMethod(iterable, asyncIteratorSymbol);
  if (method === undefined) return new AsyncFromSyncIterator(getIterator(iterable)) as unknown as Properties;
  const iterator = invoke(method, iterable);
  if (!isObject(iterator)) throw typeError("Result of the Symbol.asyncIterator method is not an object");
  return iterator;
}

setRoot("asyncIterator", getAsyncIterator);
