// The Error family. An error keeps its frames in compact form, and makes the text of `stack` only when asked.
import { createObject, defineOwn, deleteOwn, ownValue, setPrototype } from "native:core/object";
import { captureTrace, describeTrace, heapSize, setRoot } from "native:core/runtime";
import { append } from "native:intrinsics";
import type { Vector } from "native:types";
import { prototypeFor } from "./convert";
import {
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineHidden,
  defineMethods,
  hidden,
} from "./install";
import {
  errorPrototype,
  isError,
  makeError,
  rangeErrorPrototype,
  receiverError,
  referenceErrorPrototype,
  syntaxErrorPrototype,
  traceKey,
  typeError,
  typeErrorPrototype,
  uriErrorPrototype,
} from "./throw";
import { describe, isObject, type Properties } from "./values";

const aggregateErrorPrototype = createObject(errorPrototype, 0);

function createError(newTarget: unknown, otherwise: object, message: unknown, options: unknown): Error {
  const error = makeError(prototypeFor(newTarget, otherwise), message === undefined ? undefined : `${message}`);
  if (isObject(options) && "cause" in options) defineHidden(error, "cause", options.cause);
  return error;
}

export function aggregateError(errors: unknown[], message: string): Error {
  const error = makeError(aggregateErrorPrototype, message);
  defineHidden(error, "errors", errors);
  return error;
}

function headline(name: unknown, message: unknown): string {
  const left = name === undefined ? "Error" : `${name}`;
  const right = message === undefined ? "" : `${message}`;
  return left && right ? `${left}: ${right}` : left + right;
}

/** A line for each frame, each after a newline. `skipThrough` names a function to leave out, with those it called. */
export function frameLines(trace: Vector, skipThrough: unknown): string {
  const items = describeTrace(trace);
  let lines = "";
  let skipping = skipThrough;
  for (let index = 0; index < items.length && index < errorSettings.stackTraceLimit * 4; index += 4) {
    const name = items[index];
    const place = `${items[index + 1]}:${items[index + 2]}:${items[index + 3]}`;
    lines += name ? `\n    at ${name} (${place})` : `\n    at ${place}`;
    if (name === skipping) {
      lines = "";
      skipping = undefined;
    }
  }
  return lines;
}

/** As in Node, the first line has the name and message of the moment when `stack` is first read. */
function stackOf(error: Error): string {
  const trace = ownValue(error, traceKey) as Vector | undefined;
  const header = headline(error.name, error.message);
  if (trace === undefined) return header;
  const stack = header + frameLines(trace, undefined);
  defineHidden(error, "stack", stack);
  return stack;
}

function install(maker: object, prototype: object, name: string): void {
  defineConstructor(maker, prototype);
  defineMethods(prototype, { name, message: "" });
  if (prototype !== errorPrototype) setPrototype(maker, constructors.Error);
  defineGlobal(name, maker);
}

// A default keeps `options` out of each constructor's `length`.
const constructors = {
  Error: function (message: unknown, options: unknown = undefined): Error {
    return createError(new.target, errorPrototype, message, options);
  },
  AggregateError: function (errors: Iterable<unknown>, message: unknown, options: unknown = undefined): Error {
    const error = createError(new.target, aggregateErrorPrototype, message, options);
    const list: unknown[] = [];
    for (const item of errors) append(list, item);
    defineHidden(error, "errors", list);
    return error;
  },
  SuppressedError: function (error: unknown, suppressed: unknown, message: unknown): Error {
    const result = createError(new.target, suppressedErrorPrototype, message, undefined);
    defineHidden(result, "error", error);
    defineHidden(result, "suppressed", suppressed);
    return result;
  },
};

const suppressedErrorPrototype = createObject(errorPrototype, 0);

const errorSettings = constructors.Error as unknown as { stackTraceLimit: number };

function installSimple(name: string, prototype: object): void {
  function maker(message: unknown, options: unknown = undefined): Error {
    return createError(new.target, prototype, message, options);
  }
  defineFunctionProperty(maker, "name", name);
  install(maker, prototype, name);
}

install(constructors.Error, errorPrototype, "Error");
install(constructors.AggregateError, aggregateErrorPrototype, "AggregateError");
install(constructors.SuppressedError, suppressedErrorPrototype, "SuppressedError");
installSimple("EvalError", createObject(errorPrototype, 0));
installSimple("RangeError", rangeErrorPrototype);
installSimple("ReferenceError", referenceErrorPrototype);
installSimple("SyntaxError", syntaxErrorPrototype);
installSimple("TypeError", typeErrorPrototype);
installSimple("URIError", uriErrorPrototype);

defineMethods(errorPrototype, {
  toString(this: unknown): string {
    if (!isObject(this)) throw receiverError("Error.prototype.toString", this);
    return headline(this.name, this.message);
  },
  get stack(): unknown {
    return isError(this) ? stackOf(this) : undefined;
  },
  set stack(value: unknown) {
    defineOwn(this, "stack", hidden, value, undefined);
  },
});

defineMethods(constructors.Error, {
  captureStackTrace(target: unknown, above: unknown): void {
    if (!isObject(target)) throw typeError(`Invalid argument ${describe(target)}`);
    const isConstructing = above === undefined || above === target.constructor;
    if (isError(target) && isConstructing) {
      defineHidden(target, traceKey, captureTrace(target));
      deleteOwn(target, "stack");
    } else {
      const lines = frameLines(captureTrace(target), isConstructing ? undefined : (above as Properties | null)?.name);
      defineHidden(target, "stack", headline(target.name, target.message) + lines);
    }
  },
});
// The VM takes no more frames than this, so a program can only lower it.
errorSettings.stackTraceLimit = 10;

export const outOfMemoryError = createObject(rangeErrorPrototype, 0);
defineHidden(outOfMemoryError, traceKey, undefined);
defineMethods(outOfMemoryError, {
  get message(): string {
    return `Out of memory: the heap of ${heapSize()} bytes is full. Raise it with --heap`;
  },
});
setRoot("outOfMemoryError", outOfMemoryError);
