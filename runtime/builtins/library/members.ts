// What the library's constructors have in common. All of it runs at build time.
import { createObject, deleteOwn, setPrototype } from "native:core/object";
import type { Properties } from "../core/convert";
import {
  defineFunctionProperty,
  defineGlobal,
  defineMethods,
  defineToStringTag,
  objectPrototype,
} from "../core/install";
import { iteratorPrototype } from "../core/iterators";
import { speciesSymbol } from "../core/symbols";

/** Corrects the `length` of methods that take a rest parameter in order to count their arguments. */
export function defineLengths(target: object, lengths: Record<string, number>): void {
  for (const name in lengths) {
    defineFunctionProperty((target as Properties)[name] as object, "length", lengths[name] as number);
  }
}

export function defineSpecies(maker: object): void {
  defineMethods(maker, {
    get [speciesSymbol](): unknown {
      return this;
    },
  });
}

/** Makes a class global under a name that its source cannot use without hiding the type of that name. */
export function defineGlobalClass(name: string, maker: { prototype: object }): void {
  defineFunctionProperty(maker, "name", name);
  defineToStringTag(maker.prototype, name);
  defineGlobal(name, maker);
}

/** A global such as Math, which only holds functions. */
export function defineNamespace(name: string, members: object): object {
  const namespace = createObject(objectPrototype, 0);
  defineMethods(namespace, members);
  defineToStringTag(namespace, name);
  defineGlobal(name, namespace);
  return namespace;
}

/** Makes a class's prototype that of a built-in iterator, which does not show its constructor. */
export function defineIteratorClass(maker: { prototype: object }, tag: string): void {
  deleteOwn(maker.prototype, "constructor");
  setPrototype(maker.prototype, iteratorPrototype);
  defineToStringTag(maker.prototype, tag);
}
