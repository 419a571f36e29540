import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { assemble } from "../../compiler/backend/index.js";
import { writeBundle } from "../../compiler/bundle/index.js";
import { FunctionBuilder, Slot, type Value, WordBuilder, type Words } from "../../compiler/ir/index.js";
import { unitOf } from "./listing.js";

type Body = (words: WordBuilder, parameters: Value[], code: FunctionBuilder) => Words;

/** Runs `main`, which imports `functions`: one for each body, that gives its words in an array. */
async function runWith(bodies: Body[], main: string, optimize: boolean): Promise<string> {
  const builder = (parameterCount: number) =>
    new FunctionBuilder({ name: "", file: "words", kind: "method", parameterCount });
  const [instantiate, evaluate] = [builder(0), builder(0)];
  const closures = bodies.map((body) => {
    const code = builder(4);
    const parameters = [0, 1, 2, 3].map((index) => code.parameter(index));
    code.return(code.newArray(body(new WordBuilder(code), parameters, code)));
    return evaluate.closure(code.finish(), []);
  });
  const slot = new Slot({ shared: true });
  evaluate.storeSlot(slot, evaluate.newArray(closures));
  const { bytes } = assemble(
    { instantiate: instantiate.finish(), evaluate: evaluate.finish() },
    (numberOf) => ({ id: "words", exports: [["functions", numberOf(slot)]] }),
    { optimize },
  );
  const { stdout, stderr } = await runBundle(
    writeBundle([unitOf(`import { functions } from "words"; ${main}`), bytes]),
  );
  expect(stderr).toBe("");
  return stdout;
}

const named = (types: string, operations: string) =>
  types.split(" ").flatMap((type) => operations.split(" ").map((operation) => `${type}.${operation}`));
/** In the order of their opcodes, from 0x45. */
const instructions = [
  ...named("i32 i64", "eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u"),
  ...named("f32 f64", "eq ne lt gt le ge"),
  ...named("i32 i64", "clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr"),
  ...named("f32 f64", "abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign"),
  ...named("i32", "wrap_i64 trunc_f32_s trunc_f32_u trunc_f64_s trunc_f64_u"),
  ...named("i64", "extend_i32_s extend_i32_u trunc_f32_s trunc_f32_u trunc_f64_s trunc_f64_u"),
  ...named("f32", "convert_i32_s convert_i32_u convert_i64_s convert_i64_u demote_f64"),
  ...named("f64", "convert_i32_s convert_i32_u convert_i64_s convert_i64_u promote_f32"),
  ...["i32.reinterpret_f32", "i64.reinterpret_f64", "f32.reinterpret_i32", "f64.reinterpret_i64"],
  ...named("i32", "extend8_s extend16_s"),
  ...named("i64", "extend8_s extend16_s extend32_s"),
];
const saturating = named("i32 i64", "trunc_sat_f32_s trunc_sat_f32_u trunc_sat_f64_s trunc_sat_f64_u");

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

function describe(name: string) {
  const [type, operation] = name.split(".") as [string, string];
  const from = /_([if]\d\d)/.exec(operation)?.[1];
  const isUnary = from || /^(eqz|clz|ctz|popcnt|abs|neg|ceil|floor|trunc|nearest|sqrt|extend)/.test(operation);
  const inputs = isUnary ? [from ?? type] : [type, type];
  const result = /^(eqz?|ne|[lg][te])(_|$)/.test(operation) ? "i32" : type;
  const values = edges[from ?? type] as number[][];
  return {
    name,
    inputs,
    result,
    cases: isUnary ? values.map((a) => [a]) : values.flatMap((a) => values.map((b) => [a, b])),
  };
}

/** Node's own instruction, between reinterpretations so that every bit crosses. */
function onNode({ name, inputs, result }: ReturnType<typeof describe>) {
  const opcodeOf = (of: string) =>
    saturating.includes(of) ? [0xfc, saturating.indexOf(of)] : [0x45 + instructions.indexOf(of)];
  const isFloat = (type: string) => type.startsWith("f");
  const asInteger = (type: string) => (type.endsWith("32") ? 0x7f : 0x7e);
  const body = [
    0,
    ...inputs.flatMap((type, at) => [
      0x20,
      at,
      ...(isFloat(type) ? opcodeOf(`${type}.reinterpret_i${type.slice(1)}`) : []),
    ]),
    ...opcodeOf(name),
    ...(isFloat(result) ? opcodeOf(`i${result.slice(1)}.reinterpret_${result}`) : []),
    0x0b,
  ];
  const section = (id: number, ...item: number[]) => [id, item.length + 1, 1, ...item];
  const bytes = [0, 97, 115, 109, 1, 0, 0, 0].concat(
    section(1, 0x60, inputs.length, ...inputs.map(asInteger), 1, asInteger(result)),
    section(3, 0),
    section(7, 1, 102, 0, 0),
    section(10, body.length, ...body),
  );
  const { f } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports;
  return (operands: number[][]) => {
    const values = operands.map((words) =>
      words.length > 1 ? new BigInt64Array(Int32Array.from(words).buffer)[0] : words[0],
    );
    try {
      const value = f(...values);
      return typeof value === "bigint" ? bitsOf(BigInt64Array.of(value)) : [value];
    } catch {
      return "trap";
    }
  };
}

/** Arithmetic may give any NaN. */
function canonical(name: string, result: string, words: unknown) {
  if (!Array.isArray(words) || !result.startsWith("f") || /abs|neg|copysign|reinterpret/.test(name)) return words;
  const [number] = new (result === "f32" ? Float32Array : Float64Array)(Int32Array.from(words).buffer);
  return Number.isNaN(number) ? "NaN" : words;
}

test.each([true, false])(
  "every numeric instruction agrees with Node's WebAssembly (optimised: %s)",
  async (optimize) => {
    const all = [...instructions, ...saturating].map(describe);
    const bodies = all.map(
      ({ name, inputs, result }): Body =>
        (words, parameters, code) => {
          const size = inputs[0]?.endsWith("64") ? 2 : 1;
          const operands = inputs.map((_, at) =>
            parameters.slice(at * size, (at + 1) * size).map((one) => words.fromValue(one)),
          );
          if (result !== "i32") return words.apply(name, ...operands);
          // Once as a value and once as the condition of a branch.
          const [isTrue, isFalse] = [code.block(), code.block()];
          code.branch(words.apply(name, ...operands)[0] as Value, isTrue, isFalse);
          code.enter(isFalse);
          code.return(code.newArray([words.constant(0)]));
          code.enter(isTrue);
          return /eq|ne|[lg][te]/.test(name) && optimize ? [words.constant(1)] : words.apply(name, ...operands);
        },
    );
    const main = `const edges = ${JSON.stringify(edges)};
    ${JSON.stringify(all.map(({ inputs }) => inputs))}.forEach(([first, second], index) => {
      const results = [];
      for (const a of edges[first]) for (const b of edges[second] ?? [[]]) {
        try { results.push(functions[index](...a, ...b)); } catch (error) { results.push(error instanceof RangeError && "trap"); }
      }
      console.log(JSON.stringify(results));
    });`;
    const lines = (await runWith(bodies, main, optimize)).split("\n");
    all.forEach((instruction, index) => {
      const { name, result, cases } = instruction;
      const show = (words: unknown, at: number) =>
        `${name} ${JSON.stringify(cases[at])} = ${canonical(name, result, words)}`;
      expect(
        JSON.parse(lines[index] as string)
          .map(show)
          .join("\n"),
      ).toBe(cases.map(onNode(instruction)).map(show).join("\n"));
    });
  },
);

test.each([true, false])("memory is little-endian, unaligned and bounded (optimised: %s)", async (optimize) => {
  const load =
    (kind: "8_s" | "8_u" | "16_s" | "16_u" | "32", offset: number): Body =>
    (words, [array, address]) => [
      words.load(kind, words.memoryOf(array as Value), words.fromValue(address as Value), offset),
    ];
  const storeNumber: Body = (words, [array, address, number]) => {
    const [memory, at] = [words.memoryOf(array as Value), words.fromValue(address as Value)];
    words.store64(memory, at, 0, words.fromNumber(number as Value));
    return [words.toNumber(words.load64(memory, at, 0))];
  };
  const bodies = [
    load("8_s", 0),
    load("8_u", 0),
    load("16_s", 1),
    load("16_u", 1),
    load("32", 1),
    load("32", 2 ** 32 - 1),
    storeNumber,
  ];
  const main = `const bytes = Uint8Array.of(255, 1, 128, 3, 4, 5, 6, 7, 8, 9);
    const calls = [[0, 0], [1, 0], [2, 0], [3, 0], [4, 0], [4, 3], [4, 5], [4, 6], [4, -1], [0, 10], [5, 1], [6, 3, 1.5], [0, 3], [6, 1, "0.1"]];
    for (const [index, ...rest] of calls) try { console.log(functions[index](bytes, ...rest)[0]); } catch (error) { console.log(error.name); }
    console.log(new DataView(bytes.buffer).getFloat64(1, true));`;
  const trap = "RangeError";
  const expected = [
    -1,
    255,
    -32767,
    32769,
    0x04038001,
    0x07060504,
    0x09080706,
    trap,
    trap,
    trap,
    trap,
    trap,
    3,
    0.1,
    0.1,
  ];
  expect(await runWith(bodies, main, optimize)).toBe(`${expected.join("\n")}\n`);
});
