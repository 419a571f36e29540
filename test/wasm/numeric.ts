/** Modules with a function for each numeric instruction, and scripts that try them on edge values. */
import { numericInstructions, saturatingInstructions } from "../../compiler/wasm/instructions.js";
import { wat } from "./support.js";

const bitsOf = (array: Float32Array | Float64Array | BigInt64Array) => [...new Int32Array(array.buffer)];
const floats = [
  0,
  -0,
  0.5,
  -1.5,
  2.5,
  -0.9,
  2 ** 31,
  -(2 ** 31),
  -(2 ** 31) - 1,
  2 ** 32,
  2 ** 63,
  -(2 ** 63),
  2 ** 64,
  1e-40,
  1e38,
  Infinity,
  NaN,
];
const longs = [
  0n,
  1n,
  -1n,
  33n,
  64n,
  -7n,
  2n ** 31n,
  2n ** 32n - 1n,
  2n ** 63n - 1n,
  -(2n ** 63n),
  0x20000020000001n,
  0x123456789abcdef0n,
];
const edges: Record<string, number[][]> = {
  i32: [0, 1, -1, 5, 31, 32, -7, 0x80, 0x8000, 0x1000001, 2 ** 31 - 1, -(2 ** 31)].map((word) => [word]),
  i64: longs.map((long) => bitsOf(BigInt64Array.of(long))),
  f32: [...floats.map((number) => bitsOf(Float32Array.of(number))), [0x7fa00001]],
  f64: [...floats.map((number) => bitsOf(Float64Array.of(number))), [-1, -1]],
};

const isFloat = (type: string) => type.startsWith("f");
const wordsIn = (type: string) => (type.endsWith("64") ? 2 : 1);

function describe(name: string) {
  const [type, operation] = name.split(".");
  const from = /_([if]\d\d)/.exec(operation)?.[1];
  const isUnary = from || /^(eqz|clz|ctz|popcnt|abs|neg|ceil|floor|trunc|nearest|sqrt|extend)/.test(operation);
  const isTest = /^(eqz?|ne|[lg][te])(_|$)/.test(operation);
  return { name, inputs: isUnary ? [from ?? type] : [type, type], result: isTest ? "i32" : type, isTest };
}

/** Values cross as 32-bit words, so that every bit does. */
function joined(type: string, [low, high]: string[]): string {
  const long = `(i64.or (i64.extend_i32_u ${low}) (i64.shl (i64.extend_i32_u ${high}) (i64.const 32)))`;
  const bits = wordsIn(type) === 2 ? long : low;
  return isFloat(type) ? `(${type}.reinterpret_i${type.slice(1)} ${bits})` : bits;
}

/** Arithmetic may give any NaN, so each becomes the same one. */
function split(type: string, keepsNan: boolean): string {
  const value = "(local.get $result)";
  const settled = keepsNan ? value : `(select ${value} (${type}.const nan) (${type}.eq ${value} ${value}))`;
  const bits = isFloat(type) ? `(i${type.slice(1)}.reinterpret_${type} ${settled})` : value;
  return wordsIn(type) === 1 ? bits : `(i32.wrap_i64 ${bits}) (i32.wrap_i64 (i64.rotr ${bits} (i64.const 32)))`;
}

function functionFor({ name, inputs, result }: ReturnType<typeof describe>, label: string, last?: string): string {
  const operands = inputs.map((type, at) =>
    joined(
      type,
      [0, 1].map((word) => `(local.get ${at * wordsIn(type) + word})`),
    ),
  );
  const applied = `(${name} ${(last ? operands.with(-1, last) : operands).join(" ")})`;
  const value = label.endsWith("branch")
    ? `(if (result i32) ${applied} (then (i32.const 7)) (else (i32.const 3)))`
    : applied;
  return `(func (export "${label}") (param i32 i32 i32 i32) (result ${"i32 ".repeat(wordsIn(result))}) (local $result ${result})
    (local.set $result ${value}) ${split(result, /abs|neg|copysign|reinterpret/.test(name))})`;
}

const all = [...numericInstructions, ...saturatingInstructions].map(describe);

export function everyInstruction(): [module: Uint8Array, script: string] {
  const forms = all.flatMap((each) =>
    (each.isTest ? ["", " branch"] : [""]).map((form) => ({ ...each, label: each.name + form })),
  );
  const script = `const edges = ${JSON.stringify(edges)};
    for (const [name, first, second] of ${JSON.stringify(forms.map(({ label, inputs }) => [label, ...inputs]))}) {
      const f = m[name];
      for (const a of edges[first]) {
        const row = [];
        for (const b of edges[second] ?? [[]]) try { row.push(f(...a, ...b)); } catch (error) { row.push(/^R(ange|untime)/.test(error.name) && "trap"); }
        console.log(name, a.join(), row.join(" "));
      }
    }`;
  const module = wat(forms.map((each) => functionFor(each, each.label)).join("\n"));
  return [module, script];
}

export function withConstantOperands(): [module: Uint8Array, script: string] {
  const constants = [0, -1, 31, 32, 33, 64, 128, -128, 0x8000, -(2 ** 31)];
  const binary = all.filter(({ inputs }) => inputs.length === 2 && !isFloat(inputs[0]));
  const forms = binary.flatMap((each) =>
    constants.map((value) => ({ ...each, value, label: `${each.name} ${value}${each.isTest ? " branch" : ""}` })),
  );
  const module = wat(
    forms.map((each) => functionFor(each, each.label, `(${each.inputs[0]}.const ${each.value})`)).join(""),
  );
  const script = `const edges = ${JSON.stringify(edges)};
    for (const name of ${JSON.stringify(forms.map(({ label }) => label))}) {
      const f = m[name];
      show(name, () => edges[name.slice(0, 3)].map((a) => f(...a)));
    }`;
  return [module, script];
}
