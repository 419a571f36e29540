import { randomFraction } from "native:core/host";
import { mathApply, mathAtan2, mathClz32, mathRound } from "native:core/math";
import { setRoot } from "native:core/runtime";
import { imul } from "native:intrinsics";
import { defineConstants, defineFunctionProperty, defineHidden } from "../core/install";
import { defineLengths, defineNamespace } from "./members";

const infinity = 1 / 0;

function absolute(value: number): number {
  return value > 0 ? value : 0 - value;
}

const math = defineNamespace("Math", {
  abs(value: number): number {
    const number = +value;
    return number > 0 ? number : 0 - number;
  },
  floor(value: number): unknown {
    return mathRound(0, +value);
  },
  ceil(value: number): unknown {
    return mathRound(1, +value);
  },
  trunc(value: number): unknown {
    return mathRound(2, +value);
  },
  round(value: number): unknown {
    return mathRound(3, +value);
  },
  sign(value: number): number {
    const number = +value;
    return number > 0 ? 1 : number < 0 ? -1 : number;
  },
  max(...values: number[]): number {
    let best = values.length > 0 ? +(values[0] as number) : -infinity;
    for (let index = 1; index < values.length; index++) {
      const value = +(values[index] as number);
      if (value > best) best = value;
      // Adding gives +0 if either zero is, and NaN if either number is.
      else if (!(value < best) && (value !== best || value === 0)) best += value;
    }
    return best;
  },
  min(...values: number[]): number {
    let best = values.length > 0 ? +(values[0] as number) : infinity;
    for (let index = 1; index < values.length; index++) {
      const value = +(values[index] as number);
      if (value < best) best = value;
      else if (!(value > best) && (value !== best || value === 0)) best = -(-best - value);
    }
    return best;
  },
  pow(base: number, exponent: number): number {
    return (+base) ** +exponent;
  },
  atan2(y: number, x: number): number {
    return mathAtan2(+y, +x);
  },
  hypot(...values: number[]): number {
    let largest = 0;
    let sum = 0;
    for (let index = 0; index < values.length; index++) {
      const size = absolute(+(values[index] as number));
      values[index] = size;
      if (size > largest) largest = size;
      sum += size;
    }
    if (largest === infinity) return largest;
    if (!(sum > 0)) return sum;
    // Scaled so that the squares cannot overflow, and added with Kahan's compensation.
    let lost = 0;
    sum = 0;
    for (const size of values) {
      const term = (size / largest) * (size / largest) - lost;
      const next = sum + term;
      lost = next - sum - term;
      sum = next;
    }
    return mathApply(0, sum) * largest;
  },
  imul(a: number, b: number): number {
    return imul(a | 0, b | 0);
  },
  clz32(value: number): number {
    return mathClz32(+value);
  },
  random(): number {
    return randomFraction();
  },
});

function defineUnary(name: string, index: number): void {
  const fn = (value: number): number => mathApply(index, +value);
  defineFunctionProperty(fn, "name", name);
  defineHidden(math, name, fn);
}

// In the order of the list in native/vm/library/math.c.
let position = 0;
// biome-ignore format: a table
for (const name of [
  "sqrt", "fround", "cbrt", "exp", "expm1", "log", "log1p", "log2", "log10",
  "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
]) defineUnary(name, position++);

// biome-ignore-start lint/suspicious/noApproximativeNumericConstant: these are the definitions
defineConstants(math, {
  E: 2.718281828459045,
  LN10: 2.302585092994046,
  LN2: 0.6931471805599453,
  LOG10E: 0.4342944819032518,
  LOG2E: 1.4426950408889634,
  PI: 3.141592653589793,
  SQRT1_2: 0.7071067811865476,
  SQRT2: 1.4142135623730951,
});
// biome-ignore-end lint/suspicious/noApproximativeNumericConstant: these are the definitions

defineLengths(math, { max: 2, min: 2, hypot: 2 });
setRoot("math", math);
