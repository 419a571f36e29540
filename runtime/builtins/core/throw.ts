// Errors for the built-ins to throw, whatever a program has done to the global constructors.
import { createObject, defineOwn, hasProperty } from "native:core/object";
import { captureTrace, getRoot, setRoot } from "native:core/runtime";
import { defineHidden, hidden } from "./install";
import { describe, isObject } from "./values";

/** The private name under which an error keeps its frames. Having it is what makes an object an error. */
export const traceKey = getRoot("traceKey") as symbol;

function prototypeRoot(name: string, parent: object): object {
  const prototype = createObject(parent, 0);
  setRoot(name, prototype);
  return prototype;
}

export const errorPrototype = prototypeRoot("errorPrototype", getRoot("objectPrototype") as object);
export const typeErrorPrototype = prototypeRoot("typeErrorPrototype", errorPrototype);
export const rangeErrorPrototype = prototypeRoot("rangeErrorPrototype", errorPrototype);
export const referenceErrorPrototype = prototypeRoot("referenceErrorPrototype", errorPrototype);
export const syntaxErrorPrototype = prototypeRoot("syntaxErrorPrototype", errorPrototype);
export const uriErrorPrototype = createObject(errorPrototype, 0);

export function isError(value: unknown): value is Error {
  return isObject(value) && hasProperty(value, traceKey);
}

export function makeError(prototype: object, message: string | undefined): Error {
  const error = createObject(prototype, 4);
  defineOwn(error, traceKey, hidden, captureTrace(error), undefined);
  if (message !== undefined) defineHidden(error, "message", message);
  return error as Error;
}

export function plainError(message: string): Error {
  return makeError(errorPrototype, message);
}

export function typeError(message: string): Error {
  return makeError(typeErrorPrototype, message);
}

export function rangeError(message: string): Error {
  return makeError(rangeErrorPrototype, message);
}

export function referenceError(message: string): Error {
  return makeError(referenceErrorPrototype, message);
}

export function syntaxError(message: string): Error {
  return makeError(syntaxErrorPrototype, message);
}

export function uriError(message: string): Error {
  return makeError(uriErrorPrototype, message);
}

/** For a method, such as "Map.prototype.get", whose `this` is of the wrong kind. */
export function receiverError(method: string, receiver: unknown): Error {
  return typeError(`Method ${method} called on incompatible receiver ${describe(receiver)}`);
}
