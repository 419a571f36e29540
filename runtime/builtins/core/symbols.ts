// The well-known symbols.
import { createSymbol } from "native:core/object";
import { getRoot } from "native:core/runtime";

function wellKnown(name: string): never {
  return createSymbol(`Symbol.${name}`) as never;
}

export const asyncDisposeSymbol: typeof Symbol.asyncDispose = wellKnown("asyncDispose");
export const asyncIteratorSymbol: typeof Symbol.asyncIterator = wellKnown("asyncIterator");
export const disposeSymbol: typeof Symbol.dispose = wellKnown("dispose");
export const hasInstanceSymbol: typeof Symbol.hasInstance = getRoot("hasInstanceSymbol") as never;
export const isConcatSpreadableSymbol: typeof Symbol.isConcatSpreadable = wellKnown("isConcatSpreadable");
export const iteratorSymbol: typeof Symbol.iterator = wellKnown("iterator");
export const matchAllSymbol: typeof Symbol.matchAll = wellKnown("matchAll");
export const matchSymbol: typeof Symbol.match = wellKnown("match");
export const replaceSymbol: typeof Symbol.replace = wellKnown("replace");
export const searchSymbol: typeof Symbol.search = wellKnown("search");
export const speciesSymbol: typeof Symbol.species = wellKnown("species");
export const splitSymbol: typeof Symbol.split = wellKnown("split");
export const toPrimitiveSymbol: typeof Symbol.toPrimitive = wellKnown("toPrimitive");
export const toStringTagSymbol: typeof Symbol.toStringTag = wellKnown("toStringTag");
export const unscopablesSymbol: typeof Symbol.unscopables = wellKnown("unscopables");
/** `Symbol.for("nodejs.util.inspect.custom")`: the method by which a value chooses how `console` shows it. */
export const inspectSymbol: symbol = createSymbol("nodejs.util.inspect.custom");
