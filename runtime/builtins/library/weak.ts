// WeakMap and WeakSet. Each has a private name of its own, and keeps an entry on the key, so that it dies with the key.
import { createPrivateName, defineOwn, deleteOwn, hasProperty, ownValue } from "native:core/object";
import { tableCreate, tableDelete, tableGet, tableHas, tableSet } from "native:core/table";
import type { Vector } from "native:types";
import { isObject } from "../core/convert";
import { hidden } from "../core/install";
import { typeError } from "../core/throw";
import { fillCollection } from "./collections";
import { defineGlobalClass } from "./members";
import { isRegistered } from "./symbol";

interface Store {
  readonly name: symbol;
  /** A symbol has nowhere to keep an entry, so these are held strongly. */
  symbols: Vector | undefined;
}

function createStore(): Store {
  return { name: createPrivateName(""), symbols: undefined };
}

function has(store: Store, key: unknown): boolean {
  return isObject(key) ? hasProperty(key, store.name) : store.symbols !== undefined && tableHas(store.symbols, key);
}

function put(store: Store, key: unknown, value: unknown, refusal: string): void {
  if (isObject(key)) defineOwn(key, store.name, hidden, value, undefined);
  else if (typeof key !== "symbol" || isRegistered(key)) throw typeError(refusal);
  else store.symbols = tableSet(store.symbols ?? tableCreate(true), key, value);
}

function remove(store: Store, key: unknown): boolean {
  return has(store, key) && (isObject(key) ? deleteOwn(key, store.name) : tableDelete(store.symbols as Vector, key));
}

let hasMapStore: (value: object) => boolean;
let hasSetStore: (value: object) => boolean;

class BuiltinWeakMap {
  readonly #store = createStore();

  constructor(entries: unknown = undefined) {
    fillCollection(this, entries, "set");
  }

  delete(key: unknown): boolean {
    return remove(this.#store, key);
  }

  get(key: unknown): unknown {
    const store = this.#store;
    if (!has(store, key)) return undefined;
    return isObject(key) ? ownValue(key, store.name) : tableGet(store.symbols as Vector, key);
  }

  set(key: unknown, value: unknown): this {
    put(this.#store, key, value, "Invalid value used as weak map key");
    return this;
  }

  has(key: unknown): boolean {
    return has(this.#store, key);
  }

  static {
    hasMapStore = (value) => #store in value;
  }
}

class BuiltinWeakSet {
  readonly #store = createStore();

  constructor(items: unknown = undefined) {
    fillCollection(this, items, "add");
  }

  delete(item: unknown): boolean {
    return remove(this.#store, item);
  }

  has(item: unknown): boolean {
    return has(this.#store, item);
  }

  add(item: unknown): this {
    put(this.#store, item, true, "Invalid value used in weak set");
    return this;
  }

  static {
    hasSetStore = (value) => #store in value;
  }
}

export function isWeakMap(value: unknown): boolean {
  return isObject(value) && hasMapStore(value);
}

export function isWeakSet(value: unknown): boolean {
  return isObject(value) && hasSetStore(value);
}

defineGlobalClass("WeakMap", BuiltinWeakMap);
defineGlobalClass("WeakSet", BuiltinWeakSet);
