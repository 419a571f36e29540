import type { Random } from "./random.js";

/** Each leans on one representation. Only "mixed" has values that are not numbers. */
export type Flavor = "small" | "word" | "fraction" | "mixed";

export interface Scope {
  readonly random: Random;
  readonly flavor: Flavor;
  readonly readable: readonly string[];
  readonly writable: readonly string[];
  /** Functions of up to three arguments. */
  readonly callable: readonly string[];
}

const small = "0 1 2 3 5 7 8 31 32 100 127 128 255 (-1) (-2) (-128) (-129) 1000 32767 32768 (-32768) 65535";
const word = `0x3fffffff 0x40000000 (-0x40000000) (-0x40000001) 0x7fffffff 0x80000000 (-0x80000000) 0xffffffff
  0x100000000 0x9e3779b9 16777619 1103515245 9007199254740991`;
const fraction = "0.5 (-0.25) 1.5 0.1 (-0) NaN Infinity (-Infinity) 1e21 1e308 5e-324 2147483647.5";
const other = `"" "7" "x" "-0" "1e3" true false null undefined noisy(3) noisy("4") noisy(0.5) [] [5]`;
const split = (...lists: string[]) => lists.join(" ").split(/\s+/);

export const literals: Record<Flavor, string[]> = {
  small: split(small),
  word: split(small, word),
  fraction: split(small, word, fraction, fraction),
  mixed: split(small, word, fraction, other, other),
};

const operators: Record<Flavor, string[]> = {
  small: split("+ + - - * % & | ^ >> <<"),
  word: split("+ + - * % & | ^ ^ >> >>> >>> << <<"),
  fraction: split("+ + - - * * / / % |"),
  mixed: split("+ + - * / % & | ^ << >> >>>"),
};

// After a `<`, TypeScript would take `> (` for the end of a call's type arguments.
const comparisons = [...split("< <= >= === !== == !="), "> <any>"];
const typeNames = split("number string undefined object boolean function");
const arrays = split("list bytes shorts words signed floats doubles");

const rotation = (name: string, count: number) => `(${name} >>> ${count}) | (${name} << ${32 - count})`;

export function place(scope: Scope): string {
  const { random, writable } = scope;
  return random.weighted([
    [writable.length > 0 ? 14 : 0, () => random.pick(writable)],
    [2, () => `record.${random.pick(["x", "y", "watched"])}`],
    [3, () => `${random.pick(arrays)}[${random.chance(50) ? random.below(5) : `${expression(scope, 0)} & 3`}]`],
  ]);
}

export function assignment(scope: Scope, depth: number): string {
  const { random, flavor } = scope;
  const operator = random.weighted([
    [5, () => ""],
    [5, () => random.pick(operators[flavor])],
    [1, () => random.pick(["&&", "||", "??"])],
  ]);
  return `${place(scope)} ${operator}= ${expression(scope, depth)}`;
}

export function condition(scope: Scope, depth: number): string {
  const { random, flavor } = scope;
  const value = () => expression(scope, depth - 1);
  const mixed = flavor === "mixed" ? 2 : 0;
  return random.weighted([
    [10, () => `(${value()}) ${random.pick(comparisons)} (${value()})`],
    [3, value],
    [depth > 0 ? 3 : 0, () => `(${condition(scope, depth - 1)}) ${random.pick(["&&", "||"])} (${condition(scope, 0)})`],
    [depth > 0 ? 1 : 0, () => `!(${condition(scope, depth - 1)})`],
    [mixed, () => `typeof ${value()} ${random.pick(["===", "!=="])} "${random.pick(typeNames)}"`],
    [mixed, () => `${value()} ${random.pick(["==", "!=", "===", "!=="])} ${random.pick(["null", "undefined"])}`],
  ]);
}

export function expression(scope: Scope, depth: number): string {
  const { random, flavor, readable, callable } = scope;
  const literal = () => random.pick(literals[random.chance(40) ? "small" : flavor]);
  if (depth <= 0) return readable.length > 0 && random.chance(65) ? random.pick(readable) : literal();
  const inner = () => expression(scope, depth - 1 - random.below(2));
  const some = () => Array.from({ length: random.below(4) }, inner).join(", ");
  const mixed = flavor === "mixed" ? 2 : 0;
  const text = random.weighted([
    [30, () => `${inner()} ${random.pick(operators[flavor])} ${inner()}`],
    [
      6,
      () => `${inner()} ${random.pick(["| 0", ">>> 0", "& 255", "& 0xffff", "% 7", ">> 1", ">>> 24", "* 1", "+ 0"])}`,
    ],
    [3, () => `${random.pick(["-", "+", "~"])} ${inner()}`],
    [4, () => `(${condition(scope, depth - 1)}) ? ${inner()} : ${inner()}`],
    [2, () => `${inner()} ${random.pick(["&&", "||", "??"])} ${inner()}`],
    [3, () => place(scope)],
    [2, () => assignment(scope, depth - 1)],
    [2, () => random.pick(["++@", "--@", "@++", "@--"]).replace("@", () => place(scope))],
    [callable.length > 0 ? 5 : 0, () => `${random.pick(callable)}(${some()})`],
    [1, () => `list.push(${inner()}) + list.pop()`],
    [readable.length > 0 ? 2 : 0, () => rotation(random.pick(readable), random.below(34))],
    [1, () => `record.add(${inner()})`],
    [2, () => `Math.${random.pick(["imul", "min", "max"])}(${inner()}, ${inner()})`],
    [2, () => `Math.${random.pick(["floor", "ceil", "round", "trunc", "abs", "sqrt", "fround"])}(${inner()})`],
    [1, () => `{ p: ${inner()}, q: ${inner()} }.${random.pick(["p", "q"])}`],
    [1, () => `[${inner()}, ${inner()}][${random.below(3)}]`],
    [1, () => `+(${condition(scope, depth - 1)})`],
    [mixed, () => condition(scope, depth - 1)],
    [mixed, () => `\`<\${${inner()}}\${${inner()}}\`${random.pick(["", ".length", `.charCodeAt(${inner()})`, "[1]"])}`],
    [mixed, () => `typeof ${inner()}`],
  ]);
  return `(${text})`;
}
