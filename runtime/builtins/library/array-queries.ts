// The methods that search an array, or turn it into text.
import { arraySearch, isPristine } from "native:core/array";
import { hasProperty, isArray } from "native:core/object";
import { stringJoin } from "native:core/string";
import { invoke } from "native:intrinsics";
import { type Callable, toInteger, toRelativeIndex } from "../core/convert";
import { sameValue } from "./descriptors";
import { type List, lengthOf, toList } from "./lists";
import { objectToString } from "./object-prototype";

interface Joining {
  list: List;
  outer: Joining | undefined;
}

/** The arrays whose elements are being converted. One that contains itself shows as nothing the second time. */
const state: { joining: Joining | undefined } = { joining: undefined };

function search(target: unknown, wanted: unknown, from: unknown, sameValueZero: boolean): number {
  const list = toList(target);
  const length = lengthOf(list);
  if (length === 0) return -1;
  const start = toRelativeIndex(from, length, 0);
  for (let index = start; index < length; index++) {
    const value = list[index];
    if (value === wanted ? sameValueZero || hasProperty(list, index) : sameValueZero && sameValue(value, wanted)) {
      return index;
    }
  }
  return -1;
}

function convertWithin(list: List, value: object, localeArguments: unknown[] | undefined): string {
  const outer = state.joining;
  state.joining = { list, outer };
  try {
    return `${localeArguments ? (value as { toLocaleString: Callable }).toLocaleString(localeArguments[0], localeArguments[1]) : value}`;
  } finally {
    state.joining = outer;
  }
}

function join(target: unknown, separator: unknown, localeArguments: unknown[] | undefined): string {
  const list = toList(target);
  const length = lengthOf(list);
  const between = separator === undefined ? "," : `${separator}`;
  for (let open = state.joining; open !== undefined; open = open.outer) if (open.list === list) return "";
  const quick =
    !localeArguments && isArray(list) && list.length === length ? stringJoin(list as never, between) : undefined;
  if (quick !== undefined) return quick;
  let text = "";
  for (let index = 0; index < length; index++) {
    if (index > 0) text += between;
    const value = list[index];
    if (value === undefined || value === null) continue;
    text += localeArguments || typeof value === "object" ? convertWithin(list, value, localeArguments) : `${value}`;
  }
  return text;
}

export const queryMethods = {
  at(position: unknown): unknown {
    const pristine = isPristine(this);
    const list = pristine ? (this as unknown as List) : toList(this);
    const length = pristine ? list.length : lengthOf(list);
    const relative = toInteger(position);
    const index = relative < 0 ? length + relative : relative;
    return index >= 0 && index < length ? list[index] : undefined;
  },
  indexOf(wanted: unknown, from: unknown = undefined): number {
    const quick = arraySearch(this, wanted, from, false);
    return quick >= -1 ? quick : search(this, wanted, from, false);
  },
  includes(wanted: unknown, from: unknown = undefined): boolean {
    const quick = arraySearch(this, wanted, from, true);
    return (quick >= -1 ? quick : search(this, wanted, from, true)) >= 0;
  },
  lastIndexOf(wanted: unknown, ...rest: unknown[]): number {
    const list = toList(this);
    const length = lengthOf(list);
    const from = rest.length > 0 && length > 0 ? toInteger(rest[0]) : -1;
    for (let index = from < 0 ? length + from : from < length ? from : length - 1; index >= 0; index--) {
      if (list[index] === wanted && hasProperty(list, index)) return index;
    }
    return -1;
  },
  join(separator: unknown): string {
    return join(this, separator, undefined);
  },
  toLocaleString(...args: unknown[]): string {
    return join(this, undefined, args);
  },
  toString(): unknown {
    const list = toList(this);
    const method = list.join;
    return typeof method === "function" ? invoke(method as Callable, list) : objectToString(list);
  },
};
