import { typedArrayCopy } from "native:core/binary";
import { bytesSize } from "native:core/object";
import type { TypedArray } from "native:types";
import { prototypeFor, speciesConstructor, toInteger, toRelativeIndex } from "../core/convert";
import { defineConstructor, defineMethods } from "../core/install";
import { rangeError, receiverError, typeError } from "../core/throw";
import {
  allocateBytes,
  arrayBufferPrototype,
  bytesOfBuffer,
  isArrayBuffer,
  isDataView,
  isTypedArray,
  viewBytes,
  wrapBytes,
} from "./binary";
import type { Maker } from "./lists";
import { defineGlobalClass, defineSpecies } from "./members";

function sizeOf(buffer: unknown, member: string): number {
  if (!isArrayBuffer(buffer)) throw receiverError(`ArrayBuffer.prototype.${member}`, buffer);
  return bytesSize(bytesOfBuffer(buffer));
}

function BuiltinArrayBuffer(length: unknown): object {
  if (new.target === undefined) throw typeError("Constructor ArrayBuffer requires 'new'");
  const size = toInteger(length);
  if (size < 0) throw rangeError("Array buffer allocation failed");
  return wrapBytes(allocateBytes(size), prototypeFor(new.target, arrayBufferPrototype));
}

defineConstructor(BuiltinArrayBuffer, arrayBufferPrototype);
defineSpecies(BuiltinArrayBuffer);
defineGlobalClass("ArrayBuffer", BuiltinArrayBuffer);

defineMethods(BuiltinArrayBuffer, {
  isView(value: unknown): boolean {
    return isTypedArray(value) || isDataView(value);
  },
});

defineMethods(arrayBufferPrototype, {
  get byteLength(): number {
    return sizeOf(this, "byteLength");
  },
  slice(from: unknown, to: unknown): object {
    const size = sizeOf(this, "slice");
    const start = toRelativeIndex(from, size, 0);
    const end = toRelativeIndex(to, size, size);
    const count = end > start ? end - start : 0;
    const copy = new (speciesConstructor(this, BuiltinArrayBuffer as unknown as Maker<object>))(count);
    if (copy === this) throw typeError("ArrayBuffer subclass returned this from species constructor");
    if (sizeOf(copy, "slice") < count) throw typeError("ArrayBuffer subclass returned too short an ArrayBuffer");
    typedArrayCopy(viewBytes(copy) as TypedArray, 0, viewBytes(this) as TypedArray, start, count);
    return copy;
  },
});
