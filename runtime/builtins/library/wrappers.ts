// Primitives as objects, and the prototypes that primitives inherit from.
import { createObject, createPrivateName, defineOwn, hasProperty, ownValue } from "native:core/object";
import { setRoot } from "native:core/runtime";
import { enumerable, hidden, objectPrototype } from "../core/install";

export type Wrappable = string | number | boolean | symbol;

const primitiveKey = createPrivateName("primitive");

export function wrapWithPrototype(value: Wrappable, prototype: object): object {
  const wrapper = createObject(prototype, 1);
  defineOwn(wrapper, primitiveKey, hidden, value, undefined);
  if (typeof value === "string") {
    for (let index = 0; index < value.length; index++) defineOwn(wrapper, index, enumerable, value[index], undefined);
    defineOwn(wrapper, "length", 0, value.length, undefined);
  }
  return wrapper;
}

export const stringPrototype = wrapWithPrototype("", objectPrototype);
export const numberPrototype = wrapWithPrototype(0, objectPrototype);
export const booleanPrototype = wrapWithPrototype(false, objectPrototype);
export const symbolPrototype = createObject(objectPrototype, 0);

setRoot("stringPrototype", stringPrototype);
setRoot("numberPrototype", numberPrototype);
setRoot("booleanPrototype", booleanPrototype);
setRoot("symbolPrototype", symbolPrototype);

export function wrapPrimitive(value: Wrappable): object {
  if (typeof value === "string") return wrapWithPrototype(value, stringPrototype);
  if (typeof value === "number") return wrapWithPrototype(value, numberPrototype);
  return wrapWithPrototype(value, typeof value === "boolean" ? booleanPrototype : symbolPrototype);
}

/** The primitive inside a wrapper, or undefined for any other value. */
export function unwrapPrimitive(value: unknown): Wrappable | undefined {
  if (typeof value !== "object" || value === null || !hasProperty(value, primitiveKey)) return undefined;
  return ownValue(value, primitiveKey) as Wrappable;
}
