// Symbol, and its registry.
import { createSymbol, defineOwn, symbolDescription } from "native:core/object";
import { type Table, tableCreate, tableGet, tableSet } from "native:core/table";
import { describe } from "../core/convert";
import {
  configurable,
  defineConstants,
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineMethods,
  defineToStringTag,
} from "../core/install";
import {
  asyncDisposeSymbol,
  asyncIteratorSymbol,
  disposeSymbol,
  hasInstanceSymbol,
  inspectSymbol,
  isConcatSpreadableSymbol,
  iteratorSymbol,
  matchAllSymbol,
  matchSymbol,
  replaceSymbol,
  searchSymbol,
  speciesSymbol,
  splitSymbol,
  toPrimitiveSymbol,
  toStringTagSymbol,
  unscopablesSymbol,
} from "../core/symbols";
import { typeError } from "../core/throw";
import { symbolPrototype, unwrapPrimitive } from "./wrappers";

const state: { registry: Table | undefined } = { registry: undefined };

function lookUp(key: string | undefined): unknown {
  return key === symbolDescription(inspectSymbol) ? inspectSymbol : state.registry && tableGet(state.registry, key);
}

export function isRegistered(symbol: symbol): boolean {
  return lookUp(symbolDescription(symbol)) === symbol;
}

function thisSymbol(value: unknown, member: string): symbol {
  const symbol = typeof value === "symbol" ? value : unwrapPrimitive(value);
  if (typeof symbol === "symbol") return symbol;
  throw typeError(`Symbol.prototype.${member} requires that 'this' be a Symbol`);
}

function BuiltinSymbol(description: unknown = undefined): symbol {
  if (new.target !== undefined) throw typeError("Symbol is not a constructor");
  return createSymbol(description === undefined ? undefined : `${description}`);
}

defineFunctionProperty(BuiltinSymbol, "name", "Symbol");
defineConstructor(BuiltinSymbol, symbolPrototype);
defineGlobal("Symbol", BuiltinSymbol);

defineMethods(BuiltinSymbol, {
  for(name: unknown): unknown {
    const key = `${name}`;
    const known = lookUp(key);
    if (known !== undefined) return known;
    const symbol = createSymbol(key);
    // The field is made writable first: a failure after tableSet would lose the table that it gives.
    state.registry ??= tableCreate(true);
    state.registry = tableSet(state.registry, key, symbol);
    return symbol;
  },
  keyFor(symbol: unknown): string | undefined {
    if (typeof symbol !== "symbol") throw typeError(`${describe(symbol)} is not a symbol`);
    return isRegistered(symbol) ? symbolDescription(symbol) : undefined;
  },
});

defineConstants(BuiltinSymbol, {
  asyncDispose: asyncDisposeSymbol,
  asyncIterator: asyncIteratorSymbol,
  dispose: disposeSymbol,
  hasInstance: hasInstanceSymbol,
  isConcatSpreadable: isConcatSpreadableSymbol,
  iterator: iteratorSymbol,
  match: matchSymbol,
  matchAll: matchAllSymbol,
  replace: replaceSymbol,
  search: searchSymbol,
  species: speciesSymbol,
  split: splitSymbol,
  toPrimitive: toPrimitiveSymbol,
  toStringTag: toStringTagSymbol,
  unscopables: unscopablesSymbol,
});

defineMethods(symbolPrototype, {
  toString(): string {
    return describe(thisSymbol(this, "toString"));
  },
  valueOf(): symbol {
    return thisSymbol(this, "valueOf");
  },
  get description(): string | undefined {
    return symbolDescription(thisSymbol(this, "description"));
  },
});

const conversion = {
  [toPrimitiveSymbol](_hint: unknown): symbol {
    return thisSymbol(this, "valueOf");
  },
};
defineOwn(symbolPrototype, toPrimitiveSymbol, configurable, conversion[toPrimitiveSymbol], undefined);
defineToStringTag(symbolPrototype, "Symbol");
