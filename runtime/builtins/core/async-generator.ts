// Async generators. One async function serves the queue of requests, with an `await` wherever the specification has one.
import { createObject, createPrivateName, hasProperty } from "native:core/object";
import { coroutineAbandon, coroutineState, setRoot } from "native:core/runtime";
import { defineField, invoke } from "native:intrinsics";
import type { Coroutine } from "native:types";
import { getAsyncIterator } from "./async-iterator";
import { createFor } from "./convert";
import { atYield, atYieldStar, defineFunctionKind, ended, type Mode, notBegun, resumeWith } from "./coroutines";
import { noThrowMethod } from "./generator";
import { defineMethods, defineToStringTag } from "./install";
import { checkIteratorResult } from "./iteration";
import { asyncIteratorPrototype } from "./iterators";
import { context } from "./jobs";
import type { Owner } from "./owner";
import { NativePromise, resolvePromise, settle } from "./promise";
import { receiverError } from "./throw";
import { type Callable, getMethod, isObject, type Properties } from "./values";

interface Request {
  next: Request | undefined;
  readonly mode: Mode;
  readonly value: unknown;
  readonly promise: NativePromise;
}

interface State {
  readonly coroutine: Coroutine;
  /** The body is its creator's work, so that a reload of one consumer does not leave it stuck for the next. */
  readonly owner: Owner | undefined;
  /** The request being served, and those that wait behind it. */
  first: Request | undefined;
  /** What a `yield*` is delegating to. */
  iterator: Properties | undefined;
  iteratorNext: unknown;
}

const stateKey = createPrivateName("state");
const prototype = createObject(asyncIteratorPrototype, 0);

async function serve(generator: State): Promise<void> {
  const coroutine = generator.coroutine;
  for (let request = generator.first; request !== undefined; request = request.next) {
    generator.first = request;
    let { mode, value } = request;
    try {
      if (mode !== "next" && coroutineState(coroutine) === notBegun) coroutineAbandon(coroutine);
      if (coroutineState(coroutine) === ended) {
        if (mode === "throw") throw value;
        value = mode === "return" ? await value : undefined;
      } else {
        // Each round first does the waiting that the generator or the request asks for, and then resumes.
        for (let state = -1; state !== ended; state = coroutineState(coroutine)) {
          try {
            if (state === atYieldStar) {
              const iterator = getAsyncIterator(value);
              generator.iteratorNext = iterator.next;
              generator.iterator = iterator;
              value = undefined;
            } else if (state >= 0 || mode === "return") {
              value = await value;
              if (state === atYield) break;
            }
          } catch (error) {
            mode = "throw";
            value = error;
          }
          const iterator = generator.iterator;
          try {
            if (iterator !== undefined) {
              const method = mode === "next" ? generator.iteratorNext : getMethod(iterator, mode);
              if (method !== undefined || mode === "next") {
                const result = checkIteratorResult(await invoke(method as Callable, iterator, value));
                const done = result.done;
                value = result.value;
                if (!done) break;
                if (mode === "throw") mode = "next";
              } else if (mode === "throw") {
                const close = getMethod(iterator, "return");
                if (close !== undefined) checkIteratorResult(await invoke(close, iterator));
                throw noThrowMethod();
              } else {
                value = await value;
              }
            }
          } catch (error) {
            mode = "throw";
            value = error;
          }
          generator.iterator = undefined;
          value = resumeWith(coroutine, mode, value);
          mode = "next";
        }
      }
      resolvePromise(request.promise, { value, done: coroutineState(coroutine) === ended });
    } catch (error) {
      settle(request.promise, true, error);
    }
  }
  generator.first = undefined;
}

function submit(receiver: unknown, mode: Mode, value: unknown): NativePromise {
  const promise = new NativePromise();
  if (!isObject(receiver) || !hasProperty(receiver, stateKey)) {
    settle(promise, true, receiverError(`[AsyncGenerator].prototype.${mode}`, receiver));
    return promise;
  }
  const generator = receiver[stateKey] as State;
  const request: Request = { next: undefined, mode, value, promise };
  let last = generator.first;
  if (last === undefined) {
    generator.first = request;
    const outer = context.owner;
    if (!generator.owner?.ended) context.owner = generator.owner;
    serve(generator);
    context.owner = outer;
  } else {
    while (last.next !== undefined) last = last.next;
    last.next = request;
  }
  return promise;
}

setRoot("asyncGeneratorFunctionPrototype", defineFunctionKind("AsyncGeneratorFunction", prototype));
defineMethods(prototype, {
  next(this: unknown, value: unknown): NativePromise {
    return submit(this, "next", value);
  },
  return(this: unknown, value: unknown): NativePromise {
    return submit(this, "return", value);
  },
  throw(this: unknown, error: unknown): NativePromise {
    return submit(this, "throw", error);
  },
});
defineToStringTag(prototype, "AsyncGenerator");
setRoot("asyncGeneratorPrototype", prototype);

setRoot("startAsyncGenerator", (coroutine: Coroutine, callee: unknown): object => {
  const generator = createFor(callee, prototype, 1);
  const state: State = {
    coroutine,
    owner: context.owner,
    first: undefined,
    iterator: undefined,
    iteratorNext: undefined,
  };
  defineField(generator, stateKey, state);
  return generator;
});
