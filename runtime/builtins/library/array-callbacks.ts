// The methods that call a function for each element. Only an undefined element can be a hole, so only then do they ask.
// They are the hottest built-ins, and for a plain array call nothing but the callback.
import { arrayWithRoom, isPristine } from "native:core/array";
import { hasProperty } from "native:core/object";
import { defineField, invoke } from "native:intrinsics";
import { type Callable, quote } from "../core/convert";
import { typeError } from "../core/throw";
import { createLike, type List, lengthOf, toList } from "./lists";

function notCallable(value: unknown): Error {
  return typeError(`${quote(value)} is not a function`);
}

/** Gives the element found, or its index. */
function find(target: unknown, test: Callable, receiver: unknown, step: number, wantsIndex: boolean): unknown {
  const pristine = isPristine(target);
  const list = pristine ? (target as List) : toList(target);
  const length = pristine ? list.length : lengthOf(list);
  if (typeof test !== "function") throw notCallable(test);
  const end = step > 0 ? length : -1;
  for (let index = step > 0 ? 0 : length - 1; index !== end; index += step) {
    const value = list[index];
    if (invoke(test, receiver, value, index, list)) return wantsIndex ? index : value;
  }
  return wantsIndex ? -1 : undefined;
}

function reduce(target: unknown, reducer: Callable, initial: unknown[], step: number): unknown {
  const pristine = isPristine(target);
  const list = pristine ? (target as List) : toList(target);
  const length = pristine ? list.length : lengthOf(list);
  if (typeof reducer !== "function") throw notCallable(reducer);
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
  forEach(callback: Callable, receiver: unknown = undefined): void {
    const pristine = isPristine(this);
    const list = pristine ? (this as unknown as List) : toList(this);
    const length = pristine ? list.length : lengthOf(list);
    if (typeof callback !== "function") throw notCallable(callback);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if (value !== undefined || hasProperty(list, index)) invoke(callback, receiver, value, index, list);
    }
  },
  map(mapper: Callable, receiver: unknown = undefined): List {
    const pristine = isPristine(this);
    const list = pristine ? (this as unknown as List) : toList(this);
    const length = pristine ? list.length : lengthOf(list);
    if (typeof mapper !== "function") throw notCallable(mapper);
    const result = pristine ? (arrayWithRoom(length) as never) : createLike(list, length);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if (value !== undefined || hasProperty(list, index)) {
        defineField(result, index, invoke(mapper, receiver, value, index, list));
      }
    }
    return result;
  },
  filter(test: Callable, receiver: unknown = undefined): List {
    const pristine = isPristine(this);
    const list = pristine ? (this as unknown as List) : toList(this);
    const length = pristine ? list.length : lengthOf(list);
    if (typeof test !== "function") throw notCallable(test);
    const result = pristine ? ([] as never) : createLike(list, 0);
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
  every(test: Callable, receiver: unknown = undefined): boolean {
    const pristine = isPristine(this);
    const list = pristine ? (this as unknown as List) : toList(this);
    const length = pristine ? list.length : lengthOf(list);
    if (typeof test !== "function") throw notCallable(test);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if ((value !== undefined || hasProperty(list, index)) && !invoke(test, receiver, value, index, list))
        return false;
    }
    return true;
  },
  some(test: Callable, receiver: unknown = undefined): boolean {
    const pristine = isPristine(this);
    const list = pristine ? (this as unknown as List) : toList(this);
    const length = pristine ? list.length : lengthOf(list);
    if (typeof test !== "function") throw notCallable(test);
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if ((value !== undefined || hasProperty(list, index)) && invoke(test, receiver, value, index, list)) return true;
    }
    return false;
  },
  find(test: Callable, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, 1, false);
  },
  findIndex(test: Callable, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, 1, true);
  },
  findLast(test: Callable, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, -1, false);
  },
  findLastIndex(test: Callable, receiver: unknown = undefined): unknown {
    return find(this, test, receiver, -1, true);
  },
  reduce(reducer: Callable, ...initial: unknown[]): unknown {
    if (initial.length === 0 || !isPristine(this) || typeof reducer !== "function")
      return reduce(this, reducer, initial, 1);
    const list = this as unknown as List;
    const length = list.length;
    let result = initial[0];
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if (value !== undefined || hasProperty(list, index)) result = reducer(result, value, index, list);
    }
    return result;
  },
  reduceRight(reducer: Callable, ...initial: unknown[]): unknown {
    return reduce(this, reducer, initial, -1);
  },
};
