import { typedArrayOffset, viewLoad, viewStore } from "native:core/binary";
import { bytesSize, createObject } from "native:core/object";
import { defineField } from "native:intrinsics";
import type { TypedArray } from "native:types";
import { type Properties, prototypeFor, toInteger } from "../core/convert";
import { defineConstructor, defineFunctionProperty, defineHidden, defineMethods } from "../core/install";
import { rangeError, receiverError, typeError } from "../core/throw";
import {
  bufferOf,
  bytesOfBuffer,
  dataViewPrototype,
  isArrayBuffer,
  isDataView,
  toIndex,
  uint8ArrayPrototype,
  uint8Class,
  viewOfBuffer,
  windowKey,
} from "./binary";
import { defineGlobalClass } from "./members";
import { elementNames } from "./typed-array-create";

function windowOf(view: unknown, member: string): TypedArray {
  if (!isDataView(view)) throw receiverError(`DataView.prototype.${member}`, view);
  return (view as Properties)[windowKey] as TypedArray;
}

export function createDataView(prototype: object, buffer: object, offset: number, length: number): object {
  const view = createObject(prototype, 1);
  defineField(view, windowKey, viewOfBuffer(uint8Class, uint8ArrayPrototype, buffer, offset, length));
  return view;
}

function BuiltinDataView(buffer: object, byteOffset: unknown = undefined, byteLength: unknown = undefined): object {
  if (new.target === undefined) throw typeError("Constructor DataView requires 'new'");
  if (!isArrayBuffer(buffer)) throw typeError("First argument to DataView constructor must be an ArrayBuffer");
  const offset = toInteger(byteOffset);
  const available = bytesSize(bytesOfBuffer(buffer)) - offset;
  if (offset < 0 || available < 0) throw rangeError(`Start offset ${offset} is outside the bounds of the buffer`);
  const length = byteLength === undefined ? available : toIndex(byteLength, "Invalid DataView length ", "");
  if (length > available) throw rangeError(`Invalid DataView length ${length}`);
  return createDataView(prototypeFor(new.target, dataViewPrototype), buffer, offset, length);
}

defineConstructor(BuiltinDataView, dataViewPrototype);
defineGlobalClass("DataView", BuiltinDataView);

defineMethods(dataViewPrototype, {
  get buffer(): object {
    return bufferOf(windowOf(this, "buffer"));
  },
  get byteLength(): number {
    return windowOf(this, "byteLength").length;
  },
  get byteOffset(): number {
    return typedArrayOffset(windowOf(this, "byteOffset"));
  },
});

function defineAccess(name: string, method: object): void {
  defineFunctionProperty(method, "name", name);
  defineHidden(dataViewPrototype, name, method);
}

function defineElementAccess(name: string, element: number): void {
  const methods = {
    get(this: Record<symbol, TypedArray>, offset: number, littleEndian: boolean = false): unknown {
      return viewLoad(this[windowKey] as TypedArray, +offset, element, littleEndian);
    },
    set(this: Record<symbol, TypedArray>, offset: number, value: number, littleEndian: boolean = false): void {
      viewStore(this[windowKey] as TypedArray, +offset, element, littleEndian, +value);
    },
  };
  defineAccess(`get${name}`, methods.get);
  defineAccess(`set${name}`, methods.set);
}

for (let index = 0; index < elementNames.length; index++) {
  const name = elementNames[index] as string;
  if (name !== "Uint8Clamped") defineElementAccess(name, uint8Class + index);
}
