// WeakMap, WeakSet and WeakRef, over tables whose entries the collector drops with their keys.
import {
  type Table,
  tableCreateWeak,
  tableCursor,
  tableDelete,
  tableGet,
  tableHas,
  tableSet,
  tableStep,
} from "native:core/table";
import { isHole } from "native:intrinsics";
import { isObject } from "../core/convert";
import { enqueue, type Job } from "../core/jobs";
import { typeError } from "../core/throw";
import { keyPart } from "./array-iterator";
import { fillCollection } from "./collections";
import { defineGlobalClass } from "./members";
import { isRegistered } from "./symbol";

function put(table: Table, key: unknown, value: unknown, refusal: string): Table {
  if (isObject(key) || (typeof key === "symbol" && !isRegistered(key))) return tableSet(table, key, value);
  throw typeError(refusal);
}

let hasMapTable: (value: object) => boolean;
let hasSetTable: (value: object) => boolean;

class BuiltinWeakMap {
  #table = tableCreateWeak();

  constructor(entries: unknown = undefined) {
    fillCollection(this, entries, "set");
  }

  delete(key: unknown): boolean {
    return tableDelete(this.#table, key);
  }

  get(key: unknown): unknown {
    return tableGet(this.#table, key);
  }

  set(key: unknown, value: unknown): this {
    this.#table = put(this.#table, key, value, "Invalid value used as weak map key");
    return this;
  }

  has(key: unknown): boolean {
    return tableHas(this.#table, key);
  }

  static {
    hasMapTable = (value) => #table in value;
  }
}

class BuiltinWeakSet {
  #table = tableCreateWeak();

  constructor(items: unknown = undefined) {
    fillCollection(this, items, "add");
  }

  delete(item: unknown): boolean {
    return tableDelete(this.#table, item);
  }

  has(item: unknown): boolean {
    return tableHas(this.#table, item);
  }

  add(item: unknown): this {
    this.#table = put(this.#table, item, true, "Invalid value used in weak set");
    return this;
  }

  static {
    hasSetTable = (value) => #table in value;
  }
}

/** A target that a program has just seen stays at least until the code that is running has finished. */
interface Hold extends Job {
  target: unknown;
}

function release(hold: Hold): void {
  hold.target = undefined;
}

class BuiltinWeakRef {
  readonly #table: Table;
  readonly #hold: Hold = {
    next: undefined,
    owner: undefined,
    run: release,
    value: undefined,
    failed: false,
    target: undefined,
  };

  constructor(target: unknown) {
    this.#table = put(tableCreateWeak(), target, true, "Invalid WeakRef: the target must be an object or a symbol");
    this.#hold.target = target;
    enqueue(this.#hold);
  }

  deref(): unknown {
    const hold = this.#hold;
    if (hold.target === undefined) {
      const target = tableStep(tableCursor(this.#table), keyPart);
      if (isHole(target)) return undefined;
      hold.target = target;
      enqueue(hold);
    }
    return hold.target;
  }
}

export function isWeakMap(value: unknown): boolean {
  return isObject(value) && hasMapTable(value);
}

export function isWeakSet(value: unknown): boolean {
  return isObject(value) && hasSetTable(value);
}

defineGlobalClass("WeakMap", BuiltinWeakMap);
defineGlobalClass("WeakSet", BuiltinWeakSet);
defineGlobalClass("WeakRef", BuiltinWeakRef);
