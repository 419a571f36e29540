// What async functions and both kinds of generator share.
import { createObject, defineOwn } from "native:core/object";
import { setRoot } from "native:core/runtime";
import { hole, resume, resumeThrow } from "native:intrinsics";
import type { Coroutine } from "native:types";
import { configurable, defineFunctionProperty, defineToStringTag, functionPrototype } from "./install";
import { typeError } from "./throw";

// The results of `coroutineState`, other than 0 for one that awaits.
export const atYield = 1;
export const atYieldStar = 2;
export const notBegun = 3;
export const running = 4;
export const ended = 5;

/** How a generator is resumed. Each is also the name of the method to call on an iterator that it delegates to. */
export type Mode = "next" | "throw" | "return";

const returning: { value: unknown } = { value: undefined };

export function resumeWith(coroutine: Coroutine, mode: Mode, value: unknown): unknown {
  if (mode === "next") return resume(coroutine, value);
  if (mode === "throw") return resumeThrow(coroutine, value);
  returning.value = value;
  return resume(coroutine, hole());
}

setRoot("takeReturnValue", (): unknown => {
  const value = returning.value;
  returning.value = undefined;
  return value;
});

/** Makes the prototype of one kind of function, such as "GeneratorFunction", whose calls give `instances`. */
export function defineFunctionKind(name: string, instances: object | undefined): object {
  const prototype = createObject(functionPrototype, 0);
  function maker(_body: unknown): never {
    throw typeError(`${name} cannot compile code at run time: write the function in the source`);
  }
  defineFunctionProperty(maker, "name", name);
  defineOwn(maker, "prototype", 0, prototype, undefined);
  defineOwn(prototype, "constructor", configurable, maker, undefined);
  defineToStringTag(prototype, name);
  if (instances) {
    defineOwn(prototype, "prototype", configurable, instances, undefined);
    defineOwn(instances, "constructor", configurable, prototype, undefined);
  }
  return prototype;
}
