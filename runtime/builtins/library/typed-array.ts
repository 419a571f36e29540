// The constructors of typed arrays.
import { elementSize } from "native:core/binary";
import { createBytes, createObject, createTypedArray, setPrototype } from "native:core/object";
import { append, invoke } from "native:intrinsics";
import type { TypedArray } from "native:types";
import { type Callable, prototypeFor, requireCallable } from "../core/convert";
import {
  defineConstants,
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineMethods,
} from "../core/install";
import { typeError } from "../core/throw";
import "./array-buffer";
import { typedArrayPrototype, uint8ArrayPrototype, uint8Class } from "./binary";
import { lengthOf } from "./lists";
import { defineSpecies } from "./members";
import { requireIterableArgument } from "./object";
import { collect, createFrom, createWith, elementNames, typedConstructors } from "./typed-array-create";
import "./typed-array-prototype";

function AbstractTypedArray(): never {
  throw typeError("Abstract class TypedArray not directly constructable");
}

defineFunctionProperty(AbstractTypedArray, "name", "TypedArray");
defineConstructor(AbstractTypedArray, typedArrayPrototype);
defineSpecies(AbstractTypedArray);

defineMethods(AbstractTypedArray, {
  of(this: unknown, ...items: number[]): TypedArray {
    const array = createWith(this, items.length);
    for (let index = 0; index < items.length; index++) array[index] = items[index] as number;
    return array;
  },
  from(
    this: unknown,
    source: unknown,
    mapper: Callable | undefined = undefined,
    receiver: unknown = undefined,
  ): TypedArray {
    if (mapper !== undefined) requireCallable(mapper);
    const items = collect(requireIterableArgument(source));
    const length = lengthOf(items);
    const array = createWith(this, length);
    for (let index = 0; index < length; index++) {
      array[index] = (mapper === undefined ? items[index] : invoke(mapper, receiver, items[index], index)) as number;
    }
    return array;
  },
});

function defineKind(name: string, element: number): void {
  const prototype = element === uint8Class ? uint8ArrayPrototype : createObject(typedArrayPrototype, 0);
  const size = elementSize(element);
  function maker(source: unknown, byteOffset: unknown, length: unknown): TypedArray {
    if (new.target === undefined) throw typeError(`Constructor ${name} requires 'new'`);
    if (new.target === maker && typeof source === "number" && (source & 0xfffff) === source) {
      return createTypedArray(element, prototype, createBytes(source * size), 0, source);
    }
    return createFrom(element, prototypeFor(new.target, prototype), source, byteOffset, length);
  }
  defineFunctionProperty(maker, "name", name);
  defineConstructor(maker, prototype);
  setPrototype(maker, AbstractTypedArray);
  for (const holder of [maker, prototype]) defineConstants(holder, { BYTES_PER_ELEMENT: size });
  defineGlobal(name, maker);
  append(typedConstructors, maker);
}

for (let index = 0; index < elementNames.length; index++) defineKind(`${elementNames[index]}Array`, uint8Class + index);
