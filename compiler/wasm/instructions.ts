/** Decodes instructions. */
import type { FunctionType, Instruction } from "./module.js";
import { type Feature, known, Malformed, type Reader, unsupported } from "./reader.js";

const named = (types: string, operations: string): string[] =>
  types.split(" ").flatMap((type) => operations.split(" ").map((operation) => `${type}.${operation}`));

/** In the order of their opcodes, from 0x45. */
export const numericInstructions = [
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

/** From 0xfc 0. */
export const saturatingInstructions = named(
  "i32 i64",
  "trunc_sat_f32_s trunc_sat_f32_u trunc_sat_f64_s trunc_sat_f64_u",
);

/** From 0x28. */
export const memoryInstructions = [
  ...named("i32 i64 f32 f64", "load"),
  ...named("i32", "load8_s load8_u load16_s load16_u"),
  ...named("i64", "load8_s load8_u load16_s load16_u load32_s load32_u"),
  ...named("i32 i64 f32 f64", "store"),
  ...named("i32", "store8 store16"),
  ...named("i64", "store8 store16 store32"),
];

/** A name, and how many indexes follow the opcode. */
type Form = readonly [name: string, indexes: number];

// biome-ignore format: a table
const plainForms: Readonly<Record<number, Form>> = {
  0: ["unreachable", 0], 1: ["nop", 0], 5: ["else", 0], 11: ["end", 0], 12: ["br", 1], 13: ["br_if", 1],
  15: ["return", 0], 16: ["call", 1], 26: ["drop", 0], 27: ["select", 0],
  32: ["local.get", 1], 33: ["local.set", 1], 34: ["local.tee", 1], 35: ["global.get", 1], 36: ["global.set", 1],
  37: ["table.get", 1], 38: ["table.set", 1], 63: ["memory.size", 1], 64: ["memory.grow", 1],
  209: ["ref.is_null", 0], 210: ["ref.func", 1],
};

/** After 0xfc. */
// biome-ignore format: a table
const prefixedForms: readonly Form[] = [
  ...saturatingInstructions.map((name): Form => [name, 0]),
  ["memory.init", 2], ["data.drop", 1], ["memory.copy", 2], ["memory.fill", 1],
  ["table.init", 2], ["elem.drop", 1], ["table.copy", 2], ["table.grow", 1], ["table.size", 1], ["table.fill", 1],
];

const opcodesOfFeatures: readonly [Feature, ...number[]][] = [
  ["exceptions", 0x06, 0x07, 0x08, 0x09, 0x0a, 0x18, 0x19, 0x1f],
  ["tailCalls", 0x12, 0x13],
  ["gc", 0x14, 0x15, 0xd3, 0xd4, 0xd5, 0xd6, 0xfb],
  ["simd", 0xfd],
  ["threads", 0xfe],
];

const none: readonly number[] = [];

function blockType(reader: Reader, types: readonly FunctionType[]): FunctionType {
  if (reader.peek() > 0x40 && reader.peek() < 0x80) return { parameters: [], results: [reader.valueType()] };
  const index = Number(reader.signed());
  return index < 0 ? { parameters: [], results: [] } : known(types[index]);
}

export function readInstruction(reader: Reader, types: readonly FunctionType[]): Instruction {
  const { offset } = reader;
  const made = (name: string, operands = none, type?: FunctionType): Instruction => ({ name, offset, operands, type });
  const withIndexes = ([name, length]: Form): Instruction =>
    made(name, length === 0 ? none : Array.from({ length }, () => reader.unsigned()));
  const opcode = reader.byte();
  const [form, numeric, access] = [
    plainForms[opcode],
    numericInstructions[opcode - 0x45],
    memoryInstructions[opcode - 0x28],
  ];
  if (form) return withIndexes(form);
  if (numeric) return made(numeric);
  if (access) {
    const alignment = reader.unsigned();
    return made(access, [reader.unsigned(), alignment]);
  }
  switch (opcode) {
    case 0x02:
      return made("block", none, blockType(reader, types));
    case 0x03:
      return made("loop", none, blockType(reader, types));
    case 0x04:
      return made("if", none, blockType(reader, types));
    case 0x0e:
      return made("br_table", [...reader.list(() => reader.unsigned()), reader.unsigned()]);
    case 0x11: {
      const type = known(types[reader.unsigned()]);
      return made("call_indirect", [reader.unsigned()], type);
    }
    case 0x1c:
      return made("select", none, { parameters: [], results: reader.list(() => reader.valueType()) });
    case 0x41:
      return made("i32.const", [Number(reader.signed()) | 0]);
    case 0x42: {
      const value = reader.signed();
      return made("i64.const", [Number(BigInt.asIntN(32, value)), Number(value >> 32n) | 0]);
    }
    case 0x43:
      return made("f32.const", [reader.word()]);
    case 0x44:
      return made("f64.const", [reader.word(), reader.word()]);
    case 0xd0:
      if (reader.peek() < 0x40) throw unsupported("gc");
      reader.valueType();
      return made("ref.null");
    case 0xfc: {
      const second = reader.unsigned();
      if (second >= 19 && second <= 22) throw unsupported("wideArithmetic");
      return withIndexes(known(prefixedForms[second]));
    }
  }
  const [feature] = opcodesOfFeatures.find((row) => row.includes(opcode)) ?? [];
  throw feature ? unsupported(feature) : new Malformed();
}
