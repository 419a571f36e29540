// Objects as the VM keeps them. Nothing here calls user code or applies the language's checks on descriptors.
// A property's flags are 1 writable, 2 enumerable, 4 configurable and 8 accessor. Own properties include an array's
// elements and length, a typed array's elements, and a function's name, length and prototype.
import type { Bytes, Int, Key, TypedArray, Uint } from "../types";

/** `capacity` is how many properties to make room for. */
export declare function createObject(prototype: object | null, capacity: Int): object;
/** An array of `length` holes. Throws a RangeError above 2^30 - 1. */
export declare function createArray(prototype: object, length: number): unknown[];
export declare function isArray(value: unknown): boolean;
/** True of an array that has Array.prototype, no other property and only ordinary elements or holes. */
export declare function isPlainArray(value: unknown): boolean;
/** 0 object, 1 array, 2 closure, 3 native, then Uint8, Uint8Clamped, Int8, Uint16, Int16, Uint32, Int32, Float32, Float64. -1 for a primitive. */
export declare function classOf(value: unknown): Int;

export declare function getPrototype(object: object): object | null;
/** False, with nothing changed, if that would make a cycle or the object is not extensible. */
export declare function setPrototype(object: object, prototype: object | null): boolean;
export declare function isExtensible(object: object): boolean;
export declare function preventExtensions(object: object): void;

/** -1 if there is no such own property. */
export declare function ownFlags(object: object, key: Key): Int;
/** The value, or an accessor's getter. */
export declare function ownValue(object: object, key: Key): unknown;
export declare function ownSetter(object: object, key: Key): unknown;
/** Own or inherited; for a private name, own. */
export declare function hasProperty(object: object, key: Key): boolean;
/** Makes or replaces a property, even on an object that is not extensible. For an accessor, `value` is the getter. */
export declare function defineOwn(object: object, key: Key, flags: Int, value: unknown, setter: unknown): void;
/** False if the property is not configurable. */
export declare function deleteOwn(object: object, key: Key): boolean;
/**
 * In the language's order, indexes as strings, without private names.
 * `which`: 1 strings, 2 symbols, 4 enumerable only, 8 no indexes.
 */
export declare function ownKeys(object: object, which: Int): (string | symbol)[];

export declare function createSymbol(description: string | undefined): symbol;
/** A key that reflection does not see, and that can be added to a frozen object with defineOwn. */
export declare function createPrivateName(description: string): symbol;
export declare function symbolDescription(symbol: Key): string | undefined;

/** Zeroed. */
export declare function createBytes(size: Uint): Bytes;
export declare function bytesSize(bytes: Bytes): Int;
/** `element` is a number of `classOf`. The VM itself gives the elements, and `length` is the library's getter. */
export declare function createTypedArray(
  element: Int,
  prototype: object,
  bytes: Bytes,
  byteOffset: Uint,
  length: Uint,
): TypedArray;
