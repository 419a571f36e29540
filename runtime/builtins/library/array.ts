// The Array constructor, and the assembly of its prototype.
import { quickSpread } from "native:core/array";
import { createObject, defineOwn, getPrototype, isArray, ownKeys } from "native:core/object";
import { isConstructor, setRoot } from "native:core/runtime";
import { defineField, invoke } from "native:intrinsics";
import { type Callable, getMethod, requireCallable } from "../core/convert";
import {
  arrayPrototype,
  configurable,
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineHidden,
  defineMethods,
  objectPrototype,
} from "../core/install";
import { iteratorSymbol, unscopablesSymbol } from "../core/symbols";
import { callbackMethods } from "./array-callbacks";
import { copyingMethods } from "./array-copies";
import { arrayValues, iteratorMethods } from "./array-iterator";
import { mutatingMethods } from "./array-mutators";
import { queryMethods } from "./array-queries";
import { BuiltinArray, type List, lengthOf, type Maker, newList, toList } from "./lists";
import { defineLengths, defineSpecies } from "./members";
import { requireIterableArgument } from "./object";

/** What to loop over, given a source's `Symbol.iterator`, which must not be looked up twice. */
export function iterableFrom(source: unknown, method: Callable): Iterable<unknown> {
  if (method === arrayValues && isArray(source)) return source as unknown[];
  return { [iteratorSymbol]: () => invoke(method, source) as Iterator<unknown> };
}

/** `{ length }` is the usual way to count, and looking for elements that are absent is slow. */
function isBareLength(list: List): boolean {
  return getPrototype(list) === objectPrototype && ownKeys(list, 1).length === 1;
}

function createWith(maker: unknown, length: number): List {
  return maker !== BuiltinArray && isConstructor(maker) ? new (maker as Maker<List>)(length) : newList(length);
}

defineFunctionProperty(BuiltinArray, "name", "Array");
defineFunctionProperty(BuiltinArray, "length", 1);
defineConstructor(BuiltinArray, arrayPrototype);
defineSpecies(BuiltinArray);
defineGlobal("Array", BuiltinArray);
setRoot("arrayConstructor", BuiltinArray);

defineMethods(BuiltinArray, {
  isArray(value: unknown): boolean {
    return isArray(value);
  },
  from(this: unknown, source: unknown, mapper: Callable | undefined = undefined, receiver: unknown = undefined): List {
    if (mapper !== undefined) requireCallable(mapper);
    const method = getMethod(requireIterableArgument(source), iteratorSymbol);
    let result: List;
    let index = 0;
    if (method !== undefined) {
      result = this !== BuiltinArray && isConstructor(this) ? new (this as Maker<List>)() : newList(0);
      if (mapper === undefined && this === BuiltinArray && quickSpread(result, source)) return result;
      for (const item of iterableFrom(source, method)) {
        defineField(result, index, mapper === undefined ? item : invoke(mapper, receiver, item, index));
        index++;
      }
    } else {
      const list = toList(source);
      const length = lengthOf(list);
      result = createWith(this, length);
      const onlyLength = isBareLength(list);
      for (; index < length; index++) {
        const item = onlyLength ? undefined : list[index];
        defineField(result, index, mapper === undefined ? item : invoke(mapper, receiver, item, index));
      }
    }
    result.length = index;
    return result;
  },
  of(this: unknown, ...items: unknown[]): List {
    const result = createWith(this, items.length);
    for (let index = 0; index < items.length; index++) defineField(result, index, items[index]);
    result.length = items.length;
    return result;
  },
});

for (const methods of [mutatingMethods, callbackMethods, copyingMethods, queryMethods, iteratorMethods]) {
  defineMethods(arrayPrototype, methods);
}
defineHidden(arrayPrototype, iteratorSymbol, arrayValues);
defineLengths(arrayPrototype, { push: 1, unshift: 1, splice: 2, concat: 1, toSpliced: 2 });

const unscopables = createObject(null, 0);
// biome-ignore format: a table
for (const name of [
  "at", "copyWithin", "entries", "fill", "find", "findIndex", "findLast", "findLastIndex", "flat", "flatMap",
  "includes", "keys", "toReversed", "toSorted", "toSpliced", "values",
]) defineField(unscopables, name, true);
defineOwn(arrayPrototype, unscopablesSymbol, configurable, unscopables, undefined);
