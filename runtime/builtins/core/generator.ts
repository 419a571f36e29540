// Generators, with the delegation of `yield*`.
import { createObject, createPrivateName, hasProperty } from "native:core/object";
import { coroutineAbandon, coroutineState, setRoot } from "native:core/runtime";
import { defineField, hole, invoke, resume } from "native:intrinsics";
import type { Coroutine } from "native:types";
import { createFor } from "./convert";
import {
  atYield,
  atYieldStar,
  defineFunctionKind,
  ended,
  type Mode,
  notBegun,
  resumeWith,
  running,
} from "./coroutines";
import { defineMethods, defineToStringTag } from "./install";
import { checkIteratorResult, closeIterator, defineStep, getIterator, stepByProtocol } from "./iteration";
import { iteratorPrototype } from "./iterators";
import { receiverError, typeError } from "./throw";
import { type Callable, getMethod, isObject, type Properties } from "./values";

interface Delegate {
  readonly iterator: Properties;
  readonly next: Callable;
  busy: boolean;
}

const coroutineKey = createPrivateName("coroutine");
const delegateKey = createPrivateName("delegate");
const prototype = createObject(iteratorPrototype, 0);

export function noThrowMethod(): Error {
  return typeError("The iterator does not provide a 'throw' method");
}

function isGenerator(value: unknown): value is Properties {
  return isObject(value) && hasProperty(value, coroutineKey);
}

/**
 * Passes a request on through `yield*`, until an iterator or the generator itself yields or the generator ends.
 * `opening` says that `value` is the operand of a `yield*` that has just been reached.
 */
function delegateFrom(generator: Properties, firstMode: Mode, firstValue: unknown, isOpening: boolean): Properties {
  const coroutine = generator[coroutineKey] as Coroutine;
  let mode = firstMode;
  let value = firstValue;
  for (let opening = isOpening; ; opening = true) {
    let delegate = generator[delegateKey] as Delegate | undefined;
    if (delegate?.busy) throw typeError("Generator is already running");
    try {
      if (opening) {
        const iterator = getIterator(value);
        delegate = { iterator, next: iterator.next as Callable, busy: true };
        generator[delegateKey] = delegate;
        mode = "next";
        value = undefined;
      }
      const active = delegate as Delegate;
      active.busy = true;
      const method = mode === "next" ? active.next : getMethod(active.iterator, mode);
      if (method !== undefined || mode === "next") {
        const result = checkIteratorResult(invoke(method as Callable, active.iterator, value));
        if (!result.done) {
          active.busy = false;
          return result;
        }
        value = result.value;
        if (mode === "throw") mode = "next";
      } else if (mode === "throw") {
        closeIterator(active.iterator);
        throw noThrowMethod();
      }
    } catch (error) {
      mode = "throw";
      value = error;
    }
    generator[delegateKey] = undefined;
    value = resumeWith(coroutine, mode, value);
    const state = coroutineState(coroutine);
    if (state !== atYieldStar) return { value, done: state === ended };
  }
}

function request(generator: unknown, mode: Mode, argument: unknown): Properties {
  if (!isGenerator(generator)) throw receiverError(`[Generator].prototype.${mode}`, generator);
  const coroutine = generator[coroutineKey] as Coroutine;
  let state = coroutineState(coroutine);
  if (state === atYieldStar && generator[delegateKey]) return delegateFrom(generator, mode, argument, false);
  if (state === running || state === atYieldStar) throw typeError("Generator is already running");
  if (state === ended || (state === notBegun && mode !== "next")) {
    coroutineAbandon(coroutine);
    if (mode === "throw") throw argument;
    return { value: mode === "return" ? argument : undefined, done: true };
  }
  const value = resumeWith(coroutine, mode, argument);
  state = coroutineState(coroutine);
  return state === atYieldStar ? delegateFrom(generator, "next", value, true) : { value, done: state === ended };
}

const methods = {
  next(this: unknown, value: unknown): unknown {
    return request(this, "next", value);
  },
  return(this: unknown, value: unknown): unknown {
    return request(this, "return", value);
  },
  throw(this: unknown, error: unknown): unknown {
    return request(this, "throw", error);
  },
};

defineStep(methods.next, (generator: Properties, next: Callable): unknown => {
  // Reading a private name throws the TypeError for what is not a generator.
  const coroutine = generator[coroutineKey] as Coroutine;
  if (coroutineState(coroutine) !== atYield) return stepByProtocol(generator, next);
  const value = resume(coroutine, undefined);
  const state = coroutineState(coroutine);
  if (state === atYield) return value;
  if (state === ended) return hole();
  const result = delegateFrom(generator, "next", value, true);
  return result.done ? hole() : result.value;
});

setRoot("generatorFunctionPrototype", defineFunctionKind("GeneratorFunction", prototype));
defineMethods(prototype, methods);
defineToStringTag(prototype, "Generator");
setRoot("generatorPrototype", prototype);

setRoot("startGenerator", (coroutine: Coroutine, callee: unknown): object => {
  const generator = createFor(callee, prototype, 2);
  defineField(generator, coroutineKey, coroutine);
  defineField(generator, delegateKey, undefined);
  return generator;
});
