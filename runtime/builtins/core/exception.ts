// DOMException, which web APIs such as AbortSignal and atob throw.
import { createObject } from "native:core/object";
import { prototypeFor } from "./convert";
import { defineConstructor, defineGlobal, defineHidden, defineMethods, defineToStringTag } from "./install";
import { errorPrototype, makeError } from "./throw";
import type { Properties } from "./values";

const prototype = createObject(errorPrototype, 0);

const codes: Record<string, number | undefined> = {
  IndexSizeError: 1,
  InvalidCharacterError: 5,
  NotFoundError: 8,
  NotSupportedError: 9,
  InvalidStateError: 11,
  SyntaxError: 12,
  TypeMismatchError: 17,
  SecurityError: 18,
  NetworkError: 19,
  AbortError: 20,
  QuotaExceededError: 22,
  TimeoutError: 23,
  DataCloneError: 25,
};

function create(inherited: object, message: string, name: string): Error {
  const error = makeError(inherited, message);
  defineHidden(error, "name", name);
  return error;
}

export function domException(message: string, name: string): Error {
  return create(prototype, message, name);
}

function DOMException(message: unknown = "", name: unknown = "Error"): Error {
  return create(prototypeFor(new.target, prototype), `${message}`, `${name}`);
}

defineConstructor(DOMException, prototype);
defineMethods(prototype, {
  get code(): number {
    const code = codes[(this as Properties).name as string];
    return typeof code === "number" ? code : 0;
  },
});
defineToStringTag(prototype, "DOMException");
defineGlobal("DOMException", DOMException);
