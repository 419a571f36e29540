// A stable merge sort. It is TypeScript so that comparers are plain calls, and a long sort can be interrupted.
// Short arrays meet the same comparisons as in Node, so even a comparer that contradicts itself gives Node's order.
import { arrayMoveDown, arraySearch, arraySlice, quickSort } from "native:core/array";
import { hasProperty } from "native:core/object";
import { append } from "native:intrinsics";
import { typeError } from "../core/throw";
import { copyElements, isTypedArray } from "./binary";
import type { List } from "./lists";

export type Comparer = (a: unknown, b: unknown) => number;

const shortestMerge = 64;

export function requireComparer(value: unknown): asserts value is Comparer | undefined {
  if (value !== undefined && typeof value !== "function") {
    throw typeError("The comparison function must be either a function or undefined");
  }
}

function compareAsStrings(a: unknown, b: unknown): number {
  return `${a}` < `${b}` ? -1 : 0;
}

/** Takes the run that the range starts with, and adds the other items to it by binary insertion. */
function insertionSort(items: unknown[], start: number, end: number, compare: Comparer): void {
  const descending = compare(items[start + 1], items[start]) < 0;
  let next = start + 2;
  while (next < end && compare(items[next], items[next - 1]) < 0 === descending) next++;
  for (let low = start, high = next - 1; descending && low < high; low++, high--) {
    const held = items[low];
    items[low] = items[high];
    items[high] = held;
  }
  for (; next < end; next++) {
    const item = items[next];
    let low = start;
    let high = next;
    do {
      const middle = (low + high) >> 1;
      if (compare(item, items[middle]) < 0) high = middle;
      else low = middle + 1;
    } while (low < high);
    arrayMoveDown(items, next, low);
  }
}

function merge(items: unknown[], start: number, middle: number, end: number, compare: Comparer): void {
  const lower = isTypedArray(items)
    ? copyElements(items, start, middle)
    : (arraySlice(items, start, middle) as unknown[]);
  const lowerEnd = middle - start;
  let left = 0;
  let right = middle;
  let out = start;
  let leftItem = lower[0];
  let rightItem = items[right];
  for (;;) {
    if (compare(rightItem, leftItem) < 0) {
      items[out++] = rightItem;
      if (++right === end) break;
      rightItem = items[right];
    } else {
      items[out++] = leftItem;
      if (++left === lowerEnd) return;
      leftItem = lower[left];
    }
  }
  while (left < lowerEnd) items[out++] = lower[left++];
}

/** Sorts part of a typed array, or of one of the library's own arrays, which has no holes. */
export function sortRange(items: unknown[], start: number, end: number, compare: Comparer): void {
  if (end - start < shortestMerge) {
    if (end - start > 1) insertionSort(items, start, end, compare);
    return;
  }
  const middle = (start + end) >> 1;
  sortRange(items, start, middle, compare);
  sortRange(items, middle, end, compare);
  if (compare(items[middle], items[middle - 1]) < 0) merge(items, start, middle, end, compare);
}

/** SortIndexedProperties: a sorted copy, with every undefined at its end. */
export function sortedElements(
  list: List,
  length: number,
  compare: Comparer | undefined,
  skipHoles: boolean,
): unknown[] {
  let items = arraySearch(list, undefined, 0, false) === -1 ? arraySlice(list, 0, length) : undefined;
  let undefinedCount = 0;
  if (items === undefined) {
    items = [];
    for (let index = 0; index < length; index++) {
      const value = list[index];
      if (value !== undefined) append(items, value);
      else if (!skipHoles || hasProperty(list, index)) undefinedCount++;
    }
  }
  if (compare !== undefined || !quickSort(items)) sortRange(items, 0, items.length, compare ?? compareAsStrings);
  for (; undefinedCount > 0; undefinedCount--) append(items, undefined);
  return items;
}
