/**
 * Machine arithmetic and flat memory, for front ends other than TypeScript's.
 *
 * A word is an ordinary value that is a signed 32-bit integer, so it can sit in a variable or a slot and cross a call.
 * An i32 is one word and an f32 is the word with its bits. An i64 or an f64 is two, the low one first.
 */
import { calculations } from "../bytecode/calculations.js";
import type { FunctionBuilder } from "./builder.js";
import type { Value } from "./graph.js";

export type Words = readonly Value[];
/** A "fixed" load reads 32 bits that are in bounds and never change, so it may be moved, shared or dropped. */
export type LoadKind = "8_s" | "8_u" | "16_s" | "16_u" | "32" | "fixed";
export type StoreKind = "8" | "16" | "32";

/** The operations that a `word` node can be, besides `calculations`. */
export const basicOperations = [
  ...["add", "sub", "mul", "and", "or", "xor", "shl", "shr_s", "shr_u", "rotl", "select"].map((name) => `i32.${name}`),
  ...["add", "sub", "mul"].map((name) => `f32.${name}`),
];

const primitives = new Set<string>([...basicOperations, ...calculations]);
const maxImmediateOffset = 0x7fff;
const signBit = -0x80000000;

export const mayTrap = (name: string | undefined): boolean => /^i\d\d\.(div|rem|trunc_f)/.test(name ?? "");
const givesTwoWords = (name: string) => /^[if]64\.(?!(eq|lt|le)(_|$))/.test(name);

export class WordBuilder {
  constructor(private readonly code: FunctionBuilder) {}

  constant(bits: number): Value {
    return this.code.constant(bits | 0);
  }

  /** ToInt32. Pass through this whatever comes from a parameter, a call or a slot: it tells the optimiser its type. */
  fromValue(value: Value): Value {
    return this.code.binary("bitOr", value, this.constant(0));
  }

  /** The f64 that a value converts to. */
  fromNumber(value: Value): Words {
    return this.pair(this.code.emit("numberBits", [this.code.unary("toNumber", value)]));
  }

  toNumber(f64: Words): Value {
    return this.code.emit("bitsNumber", [...f64]);
  }

  select(condition: Value, ifNotZero: Words, ifZero: Words): Words {
    return ifNotZero.map((word, at) => this.word("i32.select", condition, word, ifZero[at] as Value));
  }

  /** What loads and stores take for a memory: all of the buffer behind a typed array. It can be kept in a slot. */
  memoryOf(typedArray: Value): Value {
    return this.code.emit("memoryOf", [typedArray]);
  }

  /** Little-endian, at any alignment. The address and the offset are unsigned. Throws a RangeError out of bounds. */
  load(kind: LoadKind, memory: Value, address: Value, offset: number): Value {
    const [base, index] = this.address(address, offset);
    return this.code.emit("loadMemory", [memory, base], { name: kind, index });
  }

  store(kind: StoreKind, memory: Value, address: Value, offset: number, word: Value): void {
    const [base, index] = this.address(address, offset);
    this.code.emit("storeMemory", [memory, base, word], { name: kind, index });
  }

  load64(memory: Value, address: Value, offset: number): Words {
    return [this.load("32", memory, address, offset), this.load("32", memory, address, offset + 4)];
  }

  /** The high word goes first, so that a store that does not fit writes nothing. */
  store64(memory: Value, address: Value, offset: number, [low, high]: Words): void {
    this.store("32", memory, address, offset + 4, high as Value);
    this.store("32", memory, address, offset, low as Value);
  }

  /**
   * Any numeric instruction of WebAssembly but the constants, by its name in the text format, such as "i64.rotl" or
   * "i32.trunc_sat_f32_u". A trap is a RangeError.
   */
  apply(name: string, ...operands: Words[]): Words {
    if (primitives.has(name)) {
      const low = this.word(name, ...operands.flat());
      return givesTwoWords(name) ? this.pair(low) : [low];
    }
    const [type = "", operation = ""] = name.split(".");
    const [a = [], b = []] = operands;
    const mirror = /^g([te].*)/.exec(operation);
    if (mirror) return this.apply(`${type}.l${mirror[1]}`, b, a);
    if (operation === "ne") return this.apply("i32.eqz", this.apply(`${type}.eq`, a, b));
    if (operation.startsWith("reinterpret")) return a;
    if (/^trunc_.*f32/.test(operation)) return this.apply(name.replace("f32", "f64"), this.apply("f64.promote_f32", a));
    if (operation === "convert_i32_u") return this.apply(`${type}.convert_i64_u`, [...a, this.constant(0)]);
    const result = type.startsWith("f") ? this.float(type, operation, a, b) : this.integer(name, a, b);
    if (!result) throw new Error(`${name} is not a numeric instruction`);
    return result;
  }

  private float(type: string, operation: string, a: Words, b: Words): Words | undefined {
    const top = a.at(-1) as Value;
    const magnitude = () => this.word("i32.and", top, this.constant(~signBit));
    if (operation === "abs") return a.with(-1, magnitude());
    if (operation === "neg") return a.with(-1, this.word("i32.xor", top, this.constant(signBit)));
    if (operation === "copysign") {
      const sign = this.word("i32.and", b.at(-1) as Value, this.constant(signBit));
      return a.with(-1, this.word("i32.or", magnitude(), sign));
    }
    if (type !== "f32" || !primitives.has(`f64.${operation}`)) return undefined;
    // A double holds enough digits that these round to the right single.
    const doubles = [a, b].filter((words) => words.length > 0).map((words) => this.apply("f64.promote_f32", words));
    return this.apply("f32.demote_f64", this.apply(`f64.${operation}`, ...doubles));
  }

  private integer(name: string, a: Words, b: Words): Words | undefined {
    const [low, high] = a as [Value, Value];
    const zero = this.constant(0);
    const extend = (bits: number) =>
      this.word("i32.shr_s", this.word("i32.shl", low, this.constant(32 - bits)), this.constant(32 - bits));
    const signed = (word: Value) => [word, this.word("i32.shr_s", word, this.constant(31))];
    const halves = (operation: string) => a.map((word, at) => this.word(operation, word, b[at] as Value));
    switch (name) {
      case "i32.eqz":
        return [this.word("i32.eq", low, zero)];
      case "i32.rotr": {
        const count = b[0] as Value;
        const left =
          typeof count.literal === "number" ? this.constant(-count.literal) : this.word("i32.sub", zero, count);
        return [this.word("i32.rotl", low, left)];
      }
      case "i32.extend8_s":
        return [extend(8)];
      case "i32.extend16_s":
        return [extend(16)];
      case "i32.wrap_i64":
        return [low];
      case "i64.eqz":
        return this.apply("i32.eqz", [this.word("i32.or", low, high)]);
      case "i64.eq":
        return this.apply("i64.eqz", halves("i32.xor"));
      case "i64.and":
      case "i64.or":
      case "i64.xor":
        return halves(name.replace("i64", "i32"));
      case "i64.popcnt":
        return [this.word("i32.add", this.word("i32.popcnt", low), this.word("i32.popcnt", high)), zero];
      case "i64.extend8_s":
        return signed(extend(8));
      case "i64.extend16_s":
        return signed(extend(16));
      case "i64.extend32_s":
      case "i64.extend_i32_s":
        return signed(low);
      case "i64.extend_i32_u":
        return [low, zero];
      default:
        return undefined;
    }
  }

  private word(name: string, ...inputs: Value[]): Value {
    return this.code.emit("word", inputs, { name });
  }

  private pair(low: Value): Words {
    return [low, this.code.emit("highWord", [low])];
  }

  private address(address: Value, offset: number): [Value, number] {
    if (offset <= maxImmediateOffset) return [address, offset];
    return [this.word("i32.add_sat_u", address, this.constant(Math.min(offset, 0xffffffff))), 0];
  }
}
