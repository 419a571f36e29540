// Namespace objects. Each export is a getter over its box.
import {
  createObject,
  createPrivateName,
  defineOwn,
  deleteOwn,
  hasProperty,
  ownKeys,
  preventExtensions,
} from "native:core/object";
import { boxGet, createBox } from "native:core/runtime";
import { append, isHole } from "native:intrinsics";
import type { Box } from "native:types";
import { accessor, enumerable, plain } from "../install";
import { toStringTagSymbol } from "../symbols";
import { referenceError } from "../throw";
import { isObject } from "../values";
import { commonJsNames } from "./commonjs";
import { findExport } from "./link";
import { extrasOf, type ModuleRecord, none, readMetadata } from "./records";

const namespaceKey = createPrivateName("namespace");

export function isNamespace(value: unknown): boolean {
  return isObject(value) && hasProperty(value, namespaceKey);
}

function insertSorted(names: string[], name: string): void {
  let position = names.length;
  while (position > 0 && (names[position - 1] as string) > name) position--;
  if (position > 0 && names[position - 1] === name) return;
  for (let index = names.length; index > position; index--) names[index] = names[index - 1] as string;
  names[position] = name;
}

/** GetExportedNames, and `default` from behind a star too, which `findExport` then refuses. */
function collectNames(record: ModuleRecord, names: string[], seen: ModuleRecord[]): void {
  for (const other of seen) if (other === record) return;
  append(seen, record);
  const { commonjs, exports, reexports, stars } = readMetadata(record.module);
  if (commonjs) for (const name of commonJsNames(record)) insertSorted(names, name);
  for (const each of exports ?? none) insertSorted(names, each[0]);
  for (const each of reexports ?? none) insertSorted(names, each[0]);
  for (const star of stars ?? none) {
    const source = record.requests[star];
    if (source) collectNames(source, names, seen);
  }
}

function getterOf(box: Box, name: string): () => unknown {
  return () => {
    const value = boxGet(box);
    if (isHole(value)) throw referenceError(`Cannot access '${name}' before initialization`);
    return value;
  };
}

/**
 * Brings a module's namespace, if it has one, up to date with its exports. Gives true if the names have changed, or
 * `isChanged` says so of one of the boxes.
 */
export function fillNamespace(record: ModuleRecord, isChanged: ((box: Box) => boolean) | undefined): boolean {
  const holder = record.extras?.namespace;
  if (holder === undefined) return false;
  const namespace = boxGet(holder) as object;
  const before = ownKeys(namespace, 1);
  for (const name of before) {
    defineOwn(namespace, name, plain, undefined, undefined);
    deleteOwn(namespace, name);
  }
  const names: string[] = [];
  collectNames(record, names, []);
  let changed = false;
  for (const name of names) {
    const box = findExport(record, name, undefined);
    if (box === undefined) continue;
    defineOwn(namespace, name, accessor | enumerable, getterOf(box, name), undefined);
    if (isChanged?.(box)) changed = true;
  }
  const after = ownKeys(namespace, 1);
  for (let index = 0; index < after.length; index++) if (after[index] !== before[index]) changed = true;
  return changed || after.length !== before.length;
}

export function namespaceBox(record: ModuleRecord): Box {
  const extras = extrasOf(record);
  if (extras.namespace === undefined) {
    const namespace = createObject(null, 0);
    defineOwn(namespace, namespaceKey, 0, true, undefined);
    defineOwn(namespace, toStringTagSymbol, 0, "Module", undefined);
    preventExtensions(namespace);
    extras.namespace = createBox(namespace);
    fillNamespace(record, undefined);
  }
  return extras.namespace;
}
