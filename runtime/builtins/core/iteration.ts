// The helpers behind for-of, for-in, spread and destructuring. The VM walks plain arrays by itself.
import { quickSpread } from "native:core/array";
import {
  createPrivateName,
  defineOwn,
  getPrototype,
  hasProperty,
  ownFlags,
  ownKeys,
  ownValue,
} from "native:core/object";
import { setRoot } from "native:core/runtime";
import { append, cursorNext, defineField, hole, invoke, isHole } from "native:intrinsics";
import { enumerable, objectPrototype } from "./install";
import { iteratorSymbol } from "./symbols";
import { typeError } from "./throw";
import { type Callable, describe, getMethod, isObject, type Properties, quote } from "./values";

/** Gives an iterator's next value, or the hole at its end. */
type Step = (iterator: never, next: never) => unknown;

interface Cursor {
  /** Undefined while a step is under way, so that one that throws leaves the cursor ended. */
  step: Step | undefined;
  readonly iterator: unknown;
  readonly next: unknown;
}

const stepKey = createPrivateName("step");

/** Gives a built-in `next` method a shortcut for loops, which makes no result object. */
export function defineStep(next: unknown, step: Step): void {
  defineOwn(next as object, stepKey, 0, step, undefined);
}

const cursorKey = createPrivateName("cursor");

/** A shorter cut still, for an iterator that has no `return`: `open` gives a cursor that the VM steps by itself. */
export function defineCursor(next: unknown, open: (iterator: never) => unknown): void {
  defineOwn(next as object, cursorKey, 0, open, undefined);
}

export function checkIteratorResult(result: unknown): Properties {
  if (!isObject(result)) throw typeError(`Iterator result ${describe(result)} is not an object`);
  return result;
}

export function stepByProtocol(iterator: unknown, next: Callable): unknown {
  const result = checkIteratorResult(invoke(next, iterator));
  return result.done ? hole() : result.value;
}

export function getIterator(iterable: unknown): Properties {
  const method = (iterable as Properties | undefined)?.[iteratorSymbol];
  if (typeof method !== "function") {
    const type = typeof iterable;
    const shown =
      iterable === undefined || (iterable !== null && isObject(iterable)) ? type : `${type} ${describe(iterable)}`;
    throw typeError(`${shown} is not iterable (cannot read property Symbol(Symbol.iterator))`);
  }
  const iterator = invoke(method as Callable, iterable);
  if (!isObject(iterator)) throw typeError("Result of the Symbol.iterator method is not an object");
  return iterator;
}

export function closeIterator(iterator: unknown): void {
  const method = getMethod(iterator, "return");
  if (method !== undefined) checkIteratorResult(invoke(method, iterator));
}

setRoot("checkIteratorResult", checkIteratorResult);

setRoot("iterOpen", (iterable: unknown): unknown => {
  const iterator = getIterator(iterable);
  const next = iterator.next;
  if (typeof next === "function" && hasProperty(next, cursorKey))
    return (ownValue(next, cursorKey) as Callable)(iterator);
  const step = typeof next === "function" && hasProperty(next, stepKey) ? ownValue(next, stepKey) : stepByProtocol;
  return { step: step as Step, iterator, next };
});

setRoot("iterNext", (cursor: Cursor): unknown => {
  const step = cursor.step;
  if (step === undefined) return hole();
  cursor.step = undefined;
  const value = step(cursor.iterator as never, cursor.next as never);
  if (!isHole(value)) cursor.step = step;
  return value;
});

setRoot("iterClose", (cursor: Cursor, quiet: unknown): void => {
  if (cursor.step === undefined) return;
  cursor.step = undefined;
  try {
    closeIterator(cursor.iterator);
  } catch (error) {
    if (!quiet) throw error;
  }
});

setRoot("appendAll", (array: unknown[], iterable: Iterable<unknown>): void => {
  if (!quickSpread(array, iterable)) for (const item of iterable) append(array, item);
});

setRoot("iterRest", (cursor: unknown): unknown[] => {
  const rest: unknown[] = [];
  for (;;) {
    const item = cursorNext(cursor);
    if (isHole(item)) return rest;
    append(rest, item);
  }
});

interface KeyWalk {
  readonly keys: PropertyKey[];
  index: number;
}

function stepKeys(walk: KeyWalk, object: object | undefined): unknown {
  while (walk.index < walk.keys.length) {
    const key = walk.keys[walk.index++] as PropertyKey;
    // A key that was deleted on the way is left out.
    if (object === undefined || hasProperty(object, key)) return key;
  }
  return hole();
}

function isShadowed(object: object, holder: object, key: PropertyKey): boolean {
  for (let link = object; link !== holder; link = getPrototype(link) as object) {
    if (ownFlags(link, key) >= 0) return true;
  }
  return false;
}

function indexKeys(value: unknown): string[] {
  const keys: string[] = [];
  if (typeof value === "string") for (let index = 0; index < value.length; index++) append(keys, `${index}`);
  return keys;
}

setRoot("forInOpen", (value: unknown): Cursor => {
  const object = isObject(value) ? value : undefined;
  const keys = object ? ownKeys(object, 5) : indexKeys(value);
  if (value !== undefined && value !== null) {
    for (let holder = object ? getPrototype(object) : objectPrototype; holder; holder = getPrototype(holder)) {
      for (const key of ownKeys(holder, 5)) if (!object || !isShadowed(object, holder, key)) append(keys, key);
    }
  }
  return { step: stepKeys, iterator: { keys, index: 0 }, next: object };
});

function isExcluded(key: PropertyKey, excluded: unknown[]): boolean {
  for (const other of excluded) if (key === (typeof other === "symbol" ? other : `${other}`)) return true;
  return false;
}

setRoot("copyProperties", (target: object, source: unknown, excluded: unknown[] | undefined): object => {
  const isText = !isObject(source);
  for (const key of isText ? indexKeys(source) : ownKeys(source, 3)) {
    if (excluded !== undefined && isExcluded(key, excluded)) continue;
    // A getter may have hidden or deleted a later property.
    const flags = isText ? enumerable : ownFlags(source, key);
    if (flags >= 0 && flags & enumerable) defineField(target, key, (source as Properties)[key]);
  }
  return target;
});

setRoot("requireDestructurable", (value: unknown, firstKey: unknown): void => {
  if (value !== undefined && value !== null) return;
  const property = firstKey === undefined ? "" : ` property '${describe(firstKey)}' of`;
  throw typeError(`Cannot destructure${property} '${quote(value)}' as it is ${value}.`);
});
