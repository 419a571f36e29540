// Number, and the global functions about numbers.
import { integerToString, numberToDigits, numberToFixed, parseDecimal, parseInteger } from "native:core/number";
import { prototypeFor, toInteger } from "../../core/convert";
import {
  defineConstants,
  defineConstructor,
  defineFunctionProperty,
  defineGlobal,
  defineMethods,
  globalObject,
} from "../../core/install";
import { rangeError, typeError } from "../../core/throw";
import { numberPrototype, unwrapPrimitive, wrapWithPrototype } from "../../library/wrappers";
import { formatLocaleNumber } from "./locale";
import { toRadix } from "./radix";

const maxSafeInteger = 9007199254740991;

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is that global
function Number(...values: number[]): unknown {
  const value = values.length > 0 ? +values[0] : 0;
  return new.target ? wrapWithPrototype(value, prototypeFor(new.target, numberPrototype)) : value;
}

function thisNumber(receiver: unknown, method: string): number {
  const value = typeof receiver === "number" ? receiver : unwrapPrimitive(receiver);
  if (typeof value !== "number") throw typeError(`Number.prototype.${method} requires that 'this' be a Number`);
  return value;
}

const isFiniteNumber = (value: number): boolean => value > -1 / 0 && value < 1 / 0;
const isWhole = (value: unknown): value is number =>
  typeof value === "number" && ((value | 0) === value || value % 1 === 0);
// biome-ignore lint/suspicious/noSelfCompare: only NaN differs from itself
const isNotANumber = (value: unknown): boolean => value !== value;

const parsers = {
  parseFloat(text: unknown): number {
    return parseDecimal(`${text}`);
  },
  parseInt(text: unknown, radix: number | undefined): unknown {
    return parseInteger(`${text}`, radix === undefined ? 0 : +radix);
  },
};

defineGlobal("Number", Number);
defineConstructor(Number, numberPrototype);
defineFunctionProperty(Number, "length", 1);

defineMethods(globalObject, parsers);
defineMethods(globalObject, {
  isFinite(value: number): boolean {
    return isFiniteNumber(+value);
  },
  isNaN(value: number): boolean {
    return isNotANumber(+value);
  },
});

defineMethods(Number, {
  isFinite(value: unknown): boolean {
    return typeof value === "number" && ((value | 0) === value || isFiniteNumber(value));
  },
  isInteger(value: unknown): boolean {
    return isWhole(value);
  },
  isNaN(value: unknown): boolean {
    return isNotANumber(value);
  },
  isSafeInteger(value: unknown): boolean {
    return isWhole(value) && value <= maxSafeInteger && value >= -maxSafeInteger;
  },
});
defineMethods(Number, parsers);
defineConstants(Number, {
  MAX_VALUE: 1.7976931348623157e308,
  MIN_VALUE: 5e-324,
  NaN: 0 / 0,
  NEGATIVE_INFINITY: -1 / 0,
  POSITIVE_INFINITY: 1 / 0,
  MAX_SAFE_INTEGER: maxSafeInteger,
  MIN_SAFE_INTEGER: -maxSafeInteger,
  EPSILON: 1 / 4503599627370496,
});

defineMethods(numberPrototype, {
  toExponential(places: unknown): string {
    const value = thisNumber(this, "toExponential");
    const count = toInteger(places);
    if (!isFiniteNumber(value)) return `${value}`;
    if (count < 0 || count > 100) throw rangeError("toExponential() argument must be between 0 and 100");
    return numberToDigits(value, places === undefined ? 0 : count + 1, true) as string;
  },
  toFixed(this: unknown, places: unknown): string {
    const value = typeof this === "number" ? this : thisNumber(this, "toFixed");
    const count = typeof places === "number" && (places | 0) === places ? places : toInteger(places);
    if (count < 0 || count > 100) throw rangeError("toFixed() digits argument must be between 0 and 100");
    return numberToFixed(value, count) ?? `${value}`;
  },
  toPrecision(precision: unknown): string {
    const value = thisNumber(this, "toPrecision");
    const count = toInteger(precision);
    if (precision === undefined || !isFiniteNumber(value)) return `${value}`;
    if (count < 1 || count > 100) throw rangeError("toPrecision() argument must be between 1 and 100");
    return numberToDigits(value, count, false) as string;
  },
  toString(this: unknown, radix: unknown): string {
    const value = typeof this === "number" ? this : thisNumber(this, "toString");
    if (radix === undefined) return `${value}`;
    const base = radix === 16 || radix === 2 ? radix : toInteger(radix);
    if (base < 2 || base > 36) throw rangeError("toString() radix argument must be between 2 and 36");
    if (base === 10) return `${value}`;
    if (value >>> 0 === value) return integerToString(value, base);
    return isFiniteNumber(value) ? toRadix(value, base) : `${value}`;
  },
  valueOf(): number {
    return thisNumber(this, "valueOf");
  },
  toLocaleString(locales: unknown = undefined, options: unknown = undefined): string {
    return formatLocaleNumber(thisNumber(this, "toLocaleString"), locales, options);
  },
});
