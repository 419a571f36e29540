import type { Literal } from "./graph.js";

/** The kinds of value, as bits. A `fraction` is any number that is not an `integer` or -0: NaN and infinities too. */
export const Kind = {
  undefined: 1,
  null: 2,
  boolean: 4,
  integer: 8,
  negativeZero: 16,
  fraction: 32,
  string: 64,
  symbol: 128,
  function: 256,
  object: 512,
  hole: 1024,
} as const;

export const numberKinds = Kind.integer | Kind.negativeZero | Kind.fraction;
export const objectKinds = Kind.function | Kind.object;
export const nullishKinds = Kind.undefined | Kind.null;
export const allKinds = 2047;

/** What is proved about a value: its possible kinds, and the bounds that hold if it is an integer. */
export interface Type {
  readonly kinds: number;
  readonly min: number;
  readonly max: number;
}

export function ofKinds(kinds: number): Type {
  return kinds & Kind.integer ? { kinds, min: -Infinity, max: Infinity } : { kinds, min: Infinity, max: -Infinity };
}

export function integers(min: number, max: number): Type {
  return { kinds: Kind.integer, min, max };
}

export const noType = ofKinds(0);
export const anyType = ofKinds(allKinds);
export const numberType = ofKinds(numberKinds);
export const stringType = ofKinds(Kind.string);
export const booleanType = ofKinds(Kind.boolean);
export const int32Type = integers(-(2 ** 31), 2 ** 31 - 1);
export const uint32Type = integers(0, 2 ** 32 - 1);

export function typeOfLiteral(literal: Literal): Type {
  switch (typeof literal) {
    case "undefined":
      return ofKinds(Kind.undefined);
    case "boolean":
      return booleanType;
    case "string":
      return stringType;
    case "symbol":
      return ofKinds(Kind.hole);
    case "number":
      if (Object.is(literal, -0)) return ofKinds(Kind.negativeZero);
      return Number.isSafeInteger(literal) ? integers(literal, literal) : numberType;
    default:
      return ofKinds(literal === null ? Kind.null : Kind.symbol);
  }
}

export function union(a: Type, b: Type): Type {
  if (includes(a, b)) return a;
  return { kinds: a.kinds | b.kinds, min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

export function intersect(a: Type, b: Type): Type {
  const kinds = a.kinds & b.kinds;
  const min = Math.max(a.min, b.min);
  const max = Math.min(a.max, b.max);
  return kinds & Kind.integer && min <= max ? { kinds, min, max } : ofKinds(kinds & ~Kind.integer);
}

export function includes(outer: Type, inner: Type): boolean {
  return (inner.kinds & ~outer.kinds) === 0 && inner.min >= outer.min && inner.max <= outer.max;
}

export function isOnly(type: Type, kinds: number): boolean {
  return (type.kinds & ~kinds) === 0;
}
