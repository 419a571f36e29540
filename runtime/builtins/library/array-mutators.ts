// The methods that change an array. Each tries a native for dense arrays before the specification's steps.
import { arrayFill, arrayPush, arrayReverse, arraySplice, arrayTake, quickSort, quickSplice } from "native:core/array";
import { hasProperty, isArray } from "native:core/object";
import { isHole } from "native:intrinsics";
import { toRelativeIndex } from "../core/convert";
import { copyRange, readSplice } from "./array-copies";
import { checkGrowth, deleteElement, type List, lengthOf, moveElements, smaller, toList } from "./lists";
import { requireComparer, sortedElements } from "./sort";

/** Puts `items` in the place of `count` elements, and gives the new length. */
function replaceRange(list: List, length: number, start: number, count: number, items: unknown[]): number {
  const newLength = checkGrowth(length - count + items.length);
  if (list.length === length && arraySplice(list, start, count, items)) return newLength;
  if (items.length !== count) moveElements(list, start + count, start + items.length, length - start - count);
  for (let index = length; index > newLength; index--) deleteElement(list, index - 1);
  for (let index = 0; index < items.length; index++) list[start + index] = items[index];
  list.length = newLength;
  return newLength;
}

function take(target: unknown, first: boolean): unknown {
  const list = toList(target);
  const length = lengthOf(list);
  if (length === 0) {
    list.length = 0;
    return undefined;
  }
  const index = first ? 0 : length - 1;
  const taken = list[index];
  replaceRange(list, length, index, 1, []);
  return taken;
}

function add(target: unknown, items: unknown[], first: boolean): number {
  const list = toList(target);
  const length = lengthOf(list);
  return replaceRange(list, length, first ? 0 : length, 0, items);
}

export const mutatingMethods = {
  push(...items: unknown[]): number {
    const length = arrayPush(this, items);
    return length >= 0 ? length : add(this, items, false);
  },
  pop(): unknown {
    const taken = arrayTake(this, false);
    return isHole(taken) ? take(this, false) : taken;
  },
  shift(): unknown {
    const taken = arrayTake(this, true);
    return isHole(taken) ? take(this, true) : taken;
  },
  unshift(...items: unknown[]): number {
    return arraySplice(this, 0, 0, items) ? (this as unknown as List).length : add(this, items, true);
  },
  splice(...args: unknown[]): unknown {
    const quick = quickSplice(this, args);
    if (quick !== undefined) return quick;
    const list = toList(this);
    const length = lengthOf(list);
    const { start, count, items } = readSplice(args, length);
    const removed = copyRange(list, start, count);
    replaceRange(list, length, start, count, items);
    return removed;
  },
  fill(value: unknown, from: unknown = undefined, to: unknown = undefined): unknown {
    if (arrayFill(this, value, from, to)) return this;
    const list = toList(this);
    const length = lengthOf(list);
    const start = toRelativeIndex(from, length, 0);
    const end = toRelativeIndex(to, length, length);
    for (let index = start; index < end; index++) list[index] = value;
    return list;
  },
  copyWithin(target: unknown, from: unknown, to: unknown = undefined): List {
    const list = toList(this);
    const length = lengthOf(list);
    const at = toRelativeIndex(target, length, 0);
    const start = toRelativeIndex(from, length, 0);
    const count = toRelativeIndex(to, length, length) - start;
    moveElements(list, start, at, smaller(count, length - at));
    return list;
  },
  reverse(): List {
    const list = toList(this);
    if (arrayReverse(list)) return list;
    for (let low = 0, high = lengthOf(list) - 1; low < high; low++, high--) {
      const hasLow = hasProperty(list, low);
      const held = list[low];
      moveElements(list, high, low, 1);
      if (hasLow) list[high] = held;
      else deleteElement(list, high);
    }
    return list;
  },
  sort(comparer: unknown): unknown {
    if (comparer === undefined && isArray(this) && quickSort(this)) return this;
    requireComparer(comparer);
    const list = toList(this);
    const length = lengthOf(list);
    const sorted = sortedElements(list, length, comparer, true);
    if (!arraySplice(list, 0, sorted.length, sorted)) {
      for (let index = 0; index < sorted.length; index++) list[index] = sorted[index];
    }
    for (let index = sorted.length; index < length; index++) deleteElement(list, index);
    return list;
  },
};
