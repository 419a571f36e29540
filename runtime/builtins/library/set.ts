// Assignment where the object that is searched and the one that is changed may differ.
import { classOf, getPrototype, ownFlags, ownSetter } from "native:core/object";
import { invoke } from "native:intrinsics";
import { type Callable, isObject, type Properties } from "../core/convert";
import { accessor, plain, writable } from "../core/install";
import { applyDescriptor, firstTypedClass, givesValue, numericKey } from "./descriptors";

/** [[Set]]. Gives false where strict code would throw. */
export function setWithReceiver(object: object, key: PropertyKey, value: unknown, receiver: unknown): boolean {
  for (let holder: object | null = object; holder !== null; holder = getPrototype(holder)) {
    const flags = ownFlags(holder, key);
    if (classOf(holder) >= firstTypedClass && numericKey(key) !== undefined) {
      if (holder === receiver) (holder as Properties)[key] = value;
      if (holder === receiver || flags < 0) return true;
    }
    if (flags < 0) continue;
    if (flags & accessor) {
      const setter = ownSetter(holder, key);
      if (setter !== undefined) invoke(setter as Callable, receiver, value);
      return setter !== undefined;
    }
    if (!(flags & writable)) return false;
    break;
  }
  if (!isObject(receiver)) return false;
  const existing = ownFlags(receiver, key);
  if (existing >= 0 && !(existing & writable)) return false;
  const flags = existing < 0 ? plain : 0;
  return applyDescriptor(receiver, key, { given: givesValue | flags, flags, value, setter: undefined }) === undefined;
}
