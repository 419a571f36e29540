// What all iterators share.
import { createObject } from "native:core/object";
import { defineMethods, objectPrototype } from "./install";
import { asyncIteratorSymbol, iteratorSymbol } from "./symbols";

export const iteratorPrototype = createObject(objectPrototype, 0);
export const asyncIteratorPrototype = createObject(objectPrototype, 0);

export function iteratorResult<Value>(value: Value, done: boolean): { value: Value; done: boolean } {
  return { value, done };
}

defineMethods(iteratorPrototype, {
  [iteratorSymbol](): unknown {
    return this;
  },
});

defineMethods(asyncIteratorPrototype, {
  [asyncIteratorSymbol](): unknown {
    return this;
  },
});
