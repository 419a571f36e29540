// Map, Set and their iterators.
import {
  type Table,
  tableClear,
  tableCopyCursor,
  tableCreate,
  tableCurrentValue,
  tableCursor,
  tableDelete,
  tableGet,
  tableHas,
  tableLoop,
  tableSet,
  tableSize,
  tableStep,
} from "native:core/table";
import { append, invoke, isHole } from "native:intrinsics";
import type { Vector } from "native:types";
import { isObject, quote, requireCallable } from "../core/convert";
import { defineHidden } from "../core/install";
import { defineCursor } from "../core/iteration";
import { iteratorSymbol } from "../core/symbols";
import { typeError } from "../core/throw";
import { entryPart, keyPart, valuePart } from "./array-iterator";
import { defineGlobalClass, defineIteratorClass, defineSpecies } from "./members";
import { requireEntry } from "./object";

export interface CollectionView {
  kind: string;
  /** Pairs for a Map, and for an iterator of entries. */
  items: unknown[];
}

function view(kind: string, cursor: Vector, part: number): CollectionView {
  const items: unknown[] = [];
  for (;;) {
    const item = tableStep(cursor, part);
    if (isHole(item)) return { kind, items };
    append(items, item);
  }
}

/** What a constructor does with its argument: calls `set` or `add`, which a subclass may have replaced. */
export function fillCollection(collection: object, source: unknown, method: "set" | "add"): void {
  if (source === undefined || source === null) return;
  const adder = (collection as Record<string, unknown>)[method];
  if (typeof adder !== "function") {
    throw typeError(
      `'${quote(adder)}' returned for property '${method}' of object '${quote(collection)}' is not a function`,
    );
  }
  for (const item of source as Iterable<unknown>) {
    if (method === "add") {
      invoke(adder as () => void, collection, item);
    } else {
      const entry = requireEntry(item);
      invoke(adder as () => void, collection, entry[0], entry[1]);
    }
  }
}

function visit(collection: object, table: Table, callback: unknown, receiver: unknown): void {
  requireCallable(callback);
  const cursor = tableCursor(table);
  for (;;) {
    const key = tableStep(cursor, keyPart);
    if (isHole(key)) return;
    invoke(callback, receiver, tableCurrentValue(cursor), key, collection);
  }
}

function toResult(value: unknown): IteratorResult<unknown> {
  return isHole(value) ? { value: undefined, done: true } : { value, done: false };
}

function viewRest(owner: string, cursor: Vector, part: number): CollectionView {
  return view(`${owner} ${part === entryPart ? "Entries" : "Iterator"}`, tableCopyCursor(cursor), part);
}

let peekMapIterator: (value: object) => CollectionView | undefined;
let peekSetIterator: (value: object) => CollectionView | undefined;

// These two are not made by one function, since a class inside a function has private names that are slower to use.
class MapIterator {
  readonly #cursor: Vector;
  readonly #part: number;

  constructor(table: Table, part: number) {
    this.#cursor = tableCursor(table);
    this.#part = part;
  }

  next(): IteratorResult<unknown> {
    return toResult(tableStep(this.#cursor, this.#part));
  }

  static {
    defineIteratorClass(MapIterator, "Map Iterator");
    defineCursor(MapIterator.prototype.next, (it: MapIterator) => tableLoop(it.#cursor, it.#part));
    peekMapIterator = (value) => (#cursor in value ? viewRest("Map", value.#cursor, value.#part) : undefined);
  }
}

class SetIterator {
  readonly #cursor: Vector;
  readonly #part: number;

  constructor(table: Table, part: number) {
    this.#cursor = tableCursor(table);
    this.#part = part;
  }

  next(): IteratorResult<unknown> {
    return toResult(tableStep(this.#cursor, this.#part));
  }

  static {
    defineIteratorClass(SetIterator, "Set Iterator");
    defineCursor(SetIterator.prototype.next, (it: SetIterator) => tableLoop(it.#cursor, it.#part));
    peekSetIterator = (value) => (#cursor in value ? viewRest("Set", value.#cursor, value.#part) : undefined);
  }
}

let tableOfMap: (value: object) => Table | undefined;
let tableOfSet: (value: object) => Table | undefined;

export class BuiltinMap<Key = unknown, Value = unknown> {
  #table = tableCreate(true);

  constructor(entries: unknown = undefined) {
    if (entries !== undefined) fillCollection(this, entries, "set");
  }

  get(key: Key): Value | undefined {
    return tableGet(this.#table, key) as Value | undefined;
  }

  set(key: Key, value: Value): this {
    this.#table = tableSet(this.#table, key, value);
    return this;
  }

  has(key: Key): boolean {
    return tableHas(this.#table, key);
  }

  delete(key: Key): boolean {
    return tableDelete(this.#table, key);
  }

  clear(): void {
    this.#table = tableClear(this.#table);
  }

  entries(): object {
    return new MapIterator(this.#table, entryPart);
  }

  forEach(callback: unknown, receiver: unknown = undefined): void {
    visit(this, this.#table, callback, receiver);
  }

  keys(): object {
    return new MapIterator(this.#table, keyPart);
  }

  get size(): number {
    return tableSize(this.#table);
  }

  values(): object {
    return new MapIterator(this.#table, valuePart);
  }

  static {
    tableOfMap = (value) => (#table in value ? value.#table : undefined);
  }
}

export class BuiltinSet<Item = unknown> {
  #table = tableCreate(false);

  constructor(items: unknown = undefined) {
    if (items !== undefined) fillCollection(this, items, "add");
  }

  has(item: Item): boolean {
    return tableHas(this.#table, item);
  }

  add(item: Item): this {
    this.#table = tableSet(this.#table, item, item);
    return this;
  }

  delete(item: Item): boolean {
    return tableDelete(this.#table, item);
  }

  clear(): void {
    this.#table = tableClear(this.#table);
  }

  entries(): object {
    return new SetIterator(this.#table, entryPart);
  }

  forEach(callback: unknown, receiver: unknown = undefined): void {
    visit(this, this.#table, callback, receiver);
  }

  get size(): number {
    return tableSize(this.#table);
  }

  values(): object {
    return new SetIterator(this.#table, keyPart);
  }

  static {
    tableOfSet = (value) => (#table in value ? value.#table : undefined);
  }
}

export function isMap(value: unknown): boolean {
  return isObject(value) && tableOfMap(value) !== undefined;
}

export function isSet(value: unknown): boolean {
  return isObject(value) && tableOfSet(value) !== undefined;
}

/** What a Map or Set holds, or what one of their iterators has yet to give. Runs none of the program's code. */
export function peekCollection(value: unknown): CollectionView | undefined {
  if (!isObject(value)) return undefined;
  const entries = tableOfMap(value);
  if (entries !== undefined) return view("Map", tableCursor(entries), entryPart);
  const items = tableOfSet(value);
  if (items !== undefined) return view("Set", tableCursor(items), keyPart);
  return peekMapIterator(value) ?? peekSetIterator(value);
}

defineHidden(BuiltinMap.prototype, iteratorSymbol, BuiltinMap.prototype.entries);
defineSpecies(BuiltinMap);
defineGlobalClass("Map", BuiltinMap);

defineHidden(BuiltinSet.prototype, "keys", BuiltinSet.prototype.values);
defineHidden(BuiltinSet.prototype, iteratorSymbol, BuiltinSet.prototype.values);
defineSpecies(BuiltinSet);
defineGlobalClass("Set", BuiltinSet);
