// Carrying top-level `let`s from one instance of a module to the next.
import { classOf, getPrototype, isArray, ownFlags, ownKeys, ownValue } from "native:core/object";
import { boxGet, moduleGetSlot, moduleSetSlot } from "native:core/runtime";
import { tableCreate, tableHas, tableSet } from "native:core/table";
import { append, isHole } from "native:intrinsics";
import type { Box, Module, Vector } from "native:types";
import { isArrayBuffer } from "../../library/binary";
import { isMap, isSet, peekCollection } from "../../library/collections";
import { firstTypedClass } from "../../library/descriptors";
import { isBuiltin } from "../../library/function";
import { isDate } from "../../text/brands";
import { accessor, objectPrototype } from "../install";
import { none, readMetadata } from "../modules/records";
import { isObject } from "../values";

export type SavedState = [name: string, hash: string, value: unknown][];

/** What an object holds, or undefined if it has code or hidden state, which would tie it to the old instance. */
function contentsOf(object: object): unknown[] | undefined {
  const prototype = getPrototype(object);
  if (prototype !== null && prototype !== objectPrototype) {
    const maker = ownValue(prototype, "constructor");
    if (typeof maker !== "function" || !isBuiltin(maker)) return undefined;
    if (isArray(object)) return object as unknown[];
    if (isMap(object) || isSet(object)) return peekCollection(object)?.items;
    return classOf(object) >= firstTypedClass || isDate(object) || isArrayBuffer(object) ? none : undefined;
  }
  const values: unknown[] = [];
  for (const key of ownKeys(object, 3)) {
    if (typeof key === "symbol" || ownFlags(object, key) & accessor) return undefined;
    append(values, ownValue(object, key));
  }
  return values;
}

/** Needs no stack, and remembers only objects that hold other objects, so that large flat data costs little. */
function isPlainData(root: unknown): boolean {
  let seen: Vector | undefined;
  const pending: { holder: unknown; items: unknown[]; index: number }[] = [
    { holder: undefined, items: [root], index: 0 },
  ];
  while (pending.length > 0) {
    const top = pending[pending.length - 1] as (typeof pending)[number];
    if (top.index >= top.items.length) {
      pending.length--;
      continue;
    }
    const value = top.items[top.index++];
    if (typeof value === "function" || typeof value === "symbol") return false;
    if (!isObject(value)) continue;
    seen = tableSet(seen ?? tableCreate(false), top.holder, undefined);
    if (tableHas(seen, value)) continue;
    const items = contentsOf(value);
    if (items === undefined) return false;
    append(pending, { holder: value, items, index: 0 });
  }
  return true;
}

export function saveState(module: Module): SavedState {
  const { state, exports } = readMetadata(module);
  const saved: SavedState = [];
  for (const [name, hash, slot] of state ?? none) {
    let isBoxed = false;
    for (const each of exports ?? none) if (each[1] === slot) isBoxed = true;
    const value = isBoxed ? boxGet(moduleGetSlot(module, slot) as Box) : moduleGetSlot(module, slot);
    if (!isHole(value) && isPlainData(value)) append(saved, [name, hash, value]);
  }
  return saved;
}

/** Gives the names of the variables that will keep their values. */
export function restoreState(module: Module, saved: SavedState): string[] {
  const kept: string[] = [];
  for (const [name, hash, , keepSlot] of readMetadata(module).state ?? none) {
    for (const each of saved) {
      if (each[0] !== name || each[1] !== hash) continue;
      moduleSetSlot(module, keepSlot, each[2]);
      append(kept, name);
    }
  }
  return kept;
}
