/** The types that JavaScript's numeric operators give. Bounds are computed in doubles, which round as the program does. */
import type { Operation } from "../ir/operations.js";
import {
  includes,
  int32Type,
  integers,
  isOnly,
  Kind,
  noType,
  nullishKinds,
  numberKinds,
  numberType,
  objectKinds,
  ofKinds,
  stringType,
  type Type,
  uint32Type,
  union,
} from "../ir/types.js";

const zero = integers(0, 0);
const negativeZero = ofKinds(Kind.negativeZero);

export function toNumberType(type: Type): Type {
  if (isOnly(type, numberKinds)) return type;
  if (!isOnly(type, numberKinds | nullishKinds | Kind.boolean)) return numberType;
  const notANumber = type.kinds & Kind.undefined ? Kind.fraction : 0;
  return union({ ...type, kinds: (type.kinds & numberKinds) | notANumber }, integers(0, 1));
}

/** The bounds of a type that holds only integers and -0. */
export function wholeRange(type: Type): Type | undefined {
  if (type.kinds === 0 || !isOnly(type, Kind.integer | Kind.negativeZero)) return undefined;
  return type.kinds & Kind.negativeZero ? union({ ...type, kinds: type.kinds & Kind.integer }, zero) : type;
}

export const magnitude = ({ min, max }: Type): number => Math.max(-min, max);

export function binaryType(op: Operation, left: Type, right: Type): Type {
  if (left.kinds === 0 || right.kinds === 0) return noType;
  if (op === "add" && (isOnly(left, Kind.string) || isOnly(right, Kind.string))) return stringType;
  const [a, b] = [toNumberType(left), toNumberType(right)];
  switch (op) {
    case "add": {
      const number = sumType(a, b, 1);
      return (left.kinds | right.kinds) & (Kind.string | objectKinds) ? union(number, stringType) : number;
    }
    case "subtract":
      return sumType(a, b, -1);
    case "multiply":
      return productType(a, b);
    case "remainder":
      return remainderType(a, b);
    case "divide":
    case "power":
      return numberType;
    default:
      return bitwiseType(op, a, b);
  }
}

function sumType(left: Type, right: Type, sign: 1 | -1): Type {
  const [a, b] = [wholeRange(left), wholeRange(right)];
  // Only two huge integers can add up to an infinity.
  if (!a || !b || Math.min(magnitude(a), magnitude(b)) > 2 ** 53) return numberType;
  const sum = sign > 0 ? integers(a.min + b.min, a.max + b.max) : integers(a.min - b.max, a.max - b.min);
  const keepsSign = sign > 0 ? right.kinds & Kind.negativeZero : includes(right, zero);
  return left.kinds & Kind.negativeZero && keepsSign ? union(sum, negativeZero) : sum;
}

function productType(left: Type, right: Type): Type {
  const [a, b] = [wholeRange(left), wholeRange(right)];
  if (!a || !b || !Number.isFinite(magnitude(a) * magnitude(b))) return numberType;
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  const product = integers(Math.min(...corners) + 0, Math.max(...corners) + 0);
  const signedZero =
    (left.kinds | right.kinds) & Kind.negativeZero ||
    (includes(a, zero) && b.min < 0) ||
    (includes(b, zero) && a.min < 0);
  return signedZero ? union(product, negativeZero) : product;
}

function remainderType(left: Type, right: Type): Type {
  const [a, b] = [wholeRange(left), wholeRange(right)];
  if (!a || !b || includes(b, zero)) return numberType;
  const limit = magnitude(b) > 2 ** 53 ? Infinity : magnitude(b) - 1;
  const rest = integers(Math.max(Math.min(a.min, 0), 0 - limit), Math.min(Math.max(a.max, 0), limit));
  return a.min < 0 || left.kinds & Kind.negativeZero ? union(rest, negativeZero) : rest;
}

function truncated(type: Type, to: Type): Type {
  const range = wholeRange(type);
  return range && includes(to, range) ? range : to;
}

function bitwiseType(op: Operation, left: Type, right: Type): Type {
  const [a, b] = [truncated(left, int32Type), truncated(right, int32Type)];
  const counts = b.min >= 0 && b.max < 32 ? b : integers(0, 31);
  switch (op) {
    case "bitAnd":
      if (a.min < 0 && b.min < 0) return bitsOf(a, b);
      return integers(0, Math.min(a.min < 0 ? Infinity : a.max, b.min < 0 ? Infinity : b.max));
    case "bitOr":
    case "bitXor":
      return bitsOf(a, b);
    case "shiftLeft": {
      const scale = 2 ** counts.max;
      return truncated(integers(Math.min(a.min, a.min * scale), Math.max(a.max, a.max * scale)), int32Type);
    }
    case "shiftRight":
      return integers(a.min >> (a.min < 0 ? counts.min : counts.max), a.max >> (a.max < 0 ? counts.max : counts.min));
    case "shiftRightUnsigned": {
      const bits = truncated(left, uint32Type);
      return integers(bits.min >>> counts.max, bits.max >>> counts.min);
    }
    default:
      return truncated(productType(a, b), int32Type);
  }
}

/** Every integer that needs no more bits than the two ranges do. */
function bitsOf(a: Type, b: Type): Type {
  const limit = 2 ** (32 - Math.clz32(Math.max(a.max, b.max, ~a.min, ~b.min)));
  return integers(a.min < 0 || b.min < 0 ? -limit : 0, limit - 1);
}
