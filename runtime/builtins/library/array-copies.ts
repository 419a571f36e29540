// The methods that give a new array.
import { arraySlice, arraySplice, quickConcat, quickSlice } from "native:core/array";
import { hasProperty, isArray } from "native:core/object";
import { append, defineField, invoke } from "native:intrinsics";
import { type Callable, isObject, toInteger, toRelativeIndex } from "../core/convert";
import { isConcatSpreadableSymbol } from "../core/symbols";
import { rangeError, typeError } from "../core/throw";
import { checkGrowth, createLike, type List, lengthOf, newList, smaller, speciesOf, toList } from "./lists";
import { requireComparer, sortedElements } from "./sort";

function defineRange(target: List, at: number, source: List, start: number, count: number): void {
  for (let offset = 0; offset < count; offset++) {
    if (hasProperty(source, start + offset)) defineField(target, at + offset, source[start + offset]);
  }
}

/** A range with its holes, in the kind of array that `list` asks for. */
export function copyRange(list: List, start: number, count: number): List {
  const species = speciesOf(list);
  const quick = species === undefined ? arraySlice(list, start, start + count) : undefined;
  if (quick !== undefined) return quick as unknown as List;
  const result = species === undefined ? newList(count) : new species(count);
  defineRange(result, 0, list, start, count);
  result.length = count;
  return result;
}

/** The arguments of `splice`, whose meaning depends on how many there are. */
export function readSplice(args: unknown[], length: number): { start: number; count: number; items: unknown[] } {
  const start = toRelativeIndex(args[0], length, 0);
  const available = length - start;
  const wanted = args.length === 1 ? available : toInteger(args[1]);
  const items: unknown[] = [];
  for (let index = 2; index < args.length; index++) append(items, args[index]);
  return { start, count: wanted < 0 ? 0 : smaller(wanted, available), items };
}

function isSpreadable(value: unknown): value is List {
  if (!isObject(value)) return false;
  const wish = value[isConcatSpreadableSymbol];
  return wish === undefined ? isArray(value) : !!wish;
}

/** FlattenIntoArray. Gives the next free index. */
function flatten(
  target: List,
  at: number,
  source: List,
  length: number,
  depth: number,
  mapper: Callable | undefined,
  receiver: unknown,
): number {
  let next = at;
  for (let index = 0; index < length; index++) {
    const element = source[index];
    if (element === undefined && !hasProperty(source, index)) continue;
    const value = (mapper === undefined ? element : invoke(mapper, receiver, element, index, source)) as List;
    if (depth > 0 && isArray(value)) next = flatten(target, next, value, value.length, depth - 1, undefined, undefined);
    else defineField(target, next++, value);
  }
  return next;
}

export const copyingMethods = {
  slice(from: unknown, to: unknown): unknown {
    const quick = quickSlice(this, from, to);
    if (quick !== undefined) return quick;
    const list = toList(this);
    const length = lengthOf(list);
    const start = toRelativeIndex(from, length, 0);
    const end = toRelativeIndex(to, length, length);
    return copyRange(list, start, end > start ? end - start : 0);
  },
  concat(...items: unknown[]): unknown {
    const quick = quickConcat(this, items);
    if (quick !== undefined) return quick;
    const list = toList(this);
    const result = createLike(list, 0);
    let count = 0;
    for (let index = -1; index < items.length; index++) {
      const item = index < 0 ? list : items[index];
      if (!isSpreadable(item)) {
        defineField(result, count++, item);
        continue;
      }
      const length = lengthOf(item);
      checkGrowth(count + length);
      if (!(isArray(result) && result.length === count && arraySplice(result, count, 0, item))) {
        defineRange(result, count, item, 0, length);
      }
      count += length;
    }
    result.length = count;
    return result;
  },
  flat(depth: unknown = undefined): List {
    const list = toList(this);
    const length = lengthOf(list);
    const levels = depth === undefined ? 1 : toInteger(depth);
    const result = createLike(list, 0);
    flatten(result, 0, list, length, levels, undefined, undefined);
    return result;
  },
  flatMap(mapper: unknown, receiver: unknown = undefined): List {
    const list = toList(this);
    const length = lengthOf(list);
    if (typeof mapper !== "function") throw typeError("flatMap mapper function is not callable");
    const result = createLike(list, 0);
    flatten(result, 0, list, length, 1, mapper as Callable, receiver);
    return result;
  },
  toReversed(): List {
    const list = toList(this);
    const length = lengthOf(list);
    const result = newList(length);
    for (let index = 0; index < length; index++) defineField(result, index, list[length - 1 - index]);
    return result;
  },
  toSorted(comparer: unknown): unknown[] {
    requireComparer(comparer);
    const list = toList(this);
    return sortedElements(list, lengthOf(list), comparer, false);
  },
  toSpliced(...args: unknown[]): List {
    const list = toList(this);
    const length = lengthOf(list);
    const { start, count, items } = readSplice(args, length);
    const result = newList(checkGrowth(length - count + items.length));
    for (let index = 0; index < result.length; index++) {
      const past = index - start - items.length;
      defineField(
        result,
        index,
        index < start ? list[index] : past < 0 ? items[index - start] : list[start + count + past],
      );
    }
    return result;
  },
  with(position: unknown, value: unknown): List {
    const list = toList(this);
    const length = lengthOf(list);
    const relative = toInteger(position);
    const chosen = relative < 0 ? length + relative : relative;
    if (chosen < 0 || chosen >= length) throw rangeError(`Invalid index : ${relative}`);
    const result = newList(length);
    for (let index = 0; index < length; index++) defineField(result, index, index === chosen ? value : list[index]);
    return result;
  },
};
