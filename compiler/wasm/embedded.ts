/** Puts a module's lowered functions into the glue's unit, and gives the glue its intrinsics. */
import type { Embedded } from "../api.js";
import { type FunctionBuilder, type IrFunction, type Value, WordBuilder, type Words } from "../ir/index.js";
import type { Linkage } from "./linkage.js";
import { at } from "./module.js";

const conversions: Readonly<Record<string, (words: WordBuilder, args: Words) => Value>> = {
  memoryOf: (words, args) => words.memoryOf(at(args, 0)),
  floatBits: (words, args) => at(words.apply("f32.demote_f64", words.fromNumber(at(args, 0))), 0),
  doubleLow: (words, args) => at(words.fromNumber(at(args, 0)), 0),
  doubleHigh: (words, args) => at(words.fromNumber(at(args, 0)), 1),
  bitsFloat: (words, args) => words.toNumber(words.apply("f64.promote_f32", [words.fromValue(at(args, 0))])),
  bitsDouble: (words, args) => words.toNumber(args.map((word) => words.fromValue(word))),
};

export function embed(linkage: Linkage, functions: ReadonlyMap<number, IrFunction>): Embedded {
  return {
    instantiate(ir: FunctionBuilder): void {
      for (const [index, code] of functions) ir.storeSlot(linkage.slot(linkage.function(index)), ir.closure(code, []));
    },
    intrinsic(name: string, ir: FunctionBuilder, args: Words): Value {
      const convert = conversions[name];
      if (convert) return convert(new WordBuilder(ir), args);
      const slot = linkage.slot(at(args, 0).literal as string);
      if (name === "load") return ir.loadSlot(slot);
      ir.storeSlot(slot, at(args, 1));
      return ir.constant(undefined);
    },
  };
}
