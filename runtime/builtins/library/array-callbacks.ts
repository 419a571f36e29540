// The methods that call a function for each element. Only an undefined element can be a hole, so only then do they ask.
import { hasProperty } from "native:core/object";
import { defineField, invoke } from "native:intrinsics";
import { requireCallable } from "../core/convert";
import { typeError } from "../core/throw";
import { createLike, type List, lengthOf, toList } from "./lists";

/** Gives the element found, or its index. */
function find(target: unknown, test: unknown, receiver: unknown, step: number, wantsIndex: boolean): unknown {
  const list = toList(target);
  const length = lengthOf(list);
  requireCallable(test);
  const end = step > 0 ? length : -1;
  for (let index = step > 0 ? 0 : length - 1; index !== end; index += step) {
    const value = list[index];
    if (invoke(test, receiver, value, index, list)) return wantsIndex ? index : value;
  }
  return wantsIndex ? -1 : undefined;
}

function reduce(target: unknown, reducer: unknown, initial: unknown[], step: number): unknown {
  const list = toList(target);
  const length = lengthOf(list);
  requireCallable(reducer);
  const end = step > 0 ? length : -1;
  let index = step > 0 ? 0 : length - 1;
  let result = initial[0];
  if (initial.length === 0) {
    while (index !== end && !hasProperty(list, index)) index += step;
    if (index === end) throw typeError("Reduce of empty array with no initial value");
    result = list[index];
    index += step;
  }
  for (; index !== end; index += step) {
    const value = list[index];
    if (value !== undefined || hasProperty(list, index)) result = reducer(result, value, index, list);
  }
  return result;
}

export const callbackMethods = {
  forEach(callback: unknown, receiver: unknown = undefined): void {
    const list = toList(this);
    const length = lengthOf(list);
    requireCallable(callback);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if (value !== undefined || hasProperty(list, index)) invoke(callback, receiver, value, index, list);
    }
  },
  map(mapper: unknown, receiver: unknown = undefined): List {
    const list = toList(this);
    const length = lengthOf(list);
    requireCallable(mapper);
    const result = createLike(list, length);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if (value !== undefined || hasProperty(list, index)) {
        defineField(result, index, invoke(mapper, receiver, value, index, list));
      }
    }
    return result;
  },
  filter(test: unknown, receiver: unknown = undefined): List {
    const list = toList(this);
    const length = lengthOf(list);
    requireCallable(test);
    const result = createLike(list, 0);
    let count = 0;
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if ((value !== undefined || hasProperty(list, index)) && invoke(test, receiver, value, index, list)) {
        defineField(result, count, value);
        count++;
      }
    }
    return result;
  },
  every(test: unknown, receiver: unknown = undefined): boolean {
    const list = toList(this);
    const length = lengthOf(list);
    requireCallable(test);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if ((value !== undefined || hasProperty(list, index)) && !invoke(test, receiver, value, index, list))
        return false;
    }
    return true;
  },
  some(test: unknown, receiver: unknown = undefined): boolean {
    const list = toList(this);
    const length = lengthOf(list);
    requireCallable(test);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if ((value !== undefined || hasProperty(list, index)) && invoke(test, receiver, value, index, list)) return true;
    }
    return false;
  },
  find(test: unknown, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, 1, false);
  },
  findIndex(test: unknown, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, 1, true);
  },
  findLast(test: unknown, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, -1, false);
  },
  findLastIndex(test: unknown, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, -1, true);
  },
  reduce(reducer: unknown, ...initial: unknown[]): unknown {
    return reduce(this, reducer, initial, 1);
  },
  reduceRight(reducer: unknown, ...initial: unknown[]): unknown {
    return reduce(this, reducer, initial, -1);
  },
};
