import { typedArrayLength, typedArrayOffset } from "native:core/binary";
import { classOf, createArray, isArray, ownFlags, ownKeys, ownValue } from "native:core/object";
import { type Table, tableCreate, tableGet, tableSet } from "native:core/table";
import { defineField, invoke } from "native:intrinsics";
import type { TypedArray } from "native:types";
import { describe, isObject, type Properties } from "../core/convert";
import { domException } from "../core/exception";
import { accessor, arrayPrototype, defineGlobal, defineHidden, globalObject } from "../core/install";
import { isPromise } from "../core/promise";
import { errorPrototype, isError, makeError, typeError } from "../core/throw";
import { dateValue, isDate, isRegExp } from "../text/brands";
import {
  bufferOf,
  copyElements,
  dataViewPrototype,
  isArrayBuffer,
  isDataView,
  isTypedArray,
  viewBytes,
  viewOfBuffer,
} from "./binary";
import { BuiltinMap, BuiltinSet, peekCollection } from "./collections";
import { createDataView } from "./data-view";
import { defaultConstructor } from "./typed-array-create";
import { isWeakMap, isWeakSet } from "./weak";
import { unwrapPrimitive, wrapPrimitive } from "./wrappers";

/** From each object met to its copy. */
interface Memory {
  table: Table;
}

const mapSet = BuiltinMap.prototype.set;
const setAdd = BuiltinSet.prototype.add;
const errorPrototypes: Record<string, object | undefined> = { __proto__: null } as never;
for (const name of ["EvalError", "RangeError", "ReferenceError", "SyntaxError", "TypeError", "URIError"]) {
  errorPrototypes[name] = (globalObject[name] as { prototype: object }).prototype;
}

function refuse(value: unknown): Error {
  return domException(`${describe(value)} could not be cloned.`, "DataCloneError");
}

function cloneError(error: Error): object {
  const flags = ownFlags(error, "message");
  const message = flags < 0 || flags & accessor ? undefined : `${ownValue(error, "message")}`;
  const copy = makeError(errorPrototypes[`${error.name}`] ?? errorPrototype, message);
  defineHidden(copy, "stack", error.stack);
  return copy;
}

/** The copy of an object whose contents are not its properties, or undefined for any other. */
function cloneSpecial(value: object, memory: Memory): object | undefined {
  const primitive = unwrapPrimitive(value);
  if (typeof primitive === "symbol" || isWeakMap(value) || isWeakSet(value) || isPromise(value)) throw refuse(value);
  if (primitive !== undefined) return wrapPrimitive(primitive);
  if (isDate(value)) return new Date(dateValue(value));
  if (isRegExp(value)) return new RegExp(value as RegExp);
  if (isError(value)) return cloneError(value);
  const bytes = viewBytes(value) as TypedArray | undefined;
  if (bytes === undefined) return undefined;
  if (isArrayBuffer(value)) return bufferOf(copyElements(bytes, 0, typedArrayLength(bytes)));
  const array = isTypedArray(value) ? value : bytes;
  const buffer = clone(bufferOf(array), memory) as object;
  const offset = typedArrayOffset(array);
  const length = typedArrayLength(array);
  if (isDataView(value)) return createDataView(dataViewPrototype, buffer, offset, length);
  return viewOfBuffer(classOf(array), defaultConstructor(array).prototype, buffer, offset, length);
}

function clone(value: unknown, memory: Memory): unknown {
  if (typeof value === "symbol" || typeof value === "function") throw refuse(value);
  if (!isObject(value)) return value;
  const known = tableGet(memory.table, value);
  if (known !== undefined) return known;

  const special = cloneSpecial(value, memory);
  const collection = peekCollection(value);
  const kind = collection?.kind;
  if (kind !== undefined && kind !== "Map" && kind !== "Set") throw refuse(value);
  const copy =
    special ??
    (kind === "Map"
      ? new BuiltinMap()
      : kind === "Set"
        ? new BuiltinSet()
        : isArray(value)
          ? createArray(arrayPrototype, value.length as number)
          : {});
  memory.table = tableSet(memory.table, value, copy);

  if (collection !== undefined) {
    for (const item of collection.items as Properties[]) {
      if (kind === "Set") invoke(setAdd, copy, clone(item, memory));
      else invoke(mapSet, copy, clone(item[0], memory), clone(item[1], memory));
    }
  } else if (special === undefined) {
    for (const key of ownKeys(value, 5))
      if (ownFlags(value, key) >= 0) defineField(copy, key, clone(value[key], memory));
  } else if (isError(value) && ownFlags(value, "cause") >= 0) {
    defineHidden(copy, "cause", clone(value.cause, memory));
  }
  return copy;
}

const globals = {
  structuredClone(...args: unknown[]): unknown {
    if (args.length === 0) throw typeError('The "value" argument must be specified');
    const transferred = (args[1] as { transfer?: unknown[] } | undefined)?.transfer;
    if (transferred?.length) throw typeError("structuredClone cannot transfer: leave the option out, and it copies");
    return clone(args[0], { table: tableCreate(true) });
  },
};

defineGlobal("structuredClone", globals.structuredClone);
