/** Locals, globals, the memory and the tables. */
import type { LoadKind, StoreKind, Value } from "../../ir/index.js";
import { memoryInstructions } from "../instructions.js";
import { at, type ValueType } from "../module.js";
import type { Lowerer, Place, Rule } from "./lowerer.js";

const local = (l: Lowerer, operands: readonly number[]): Place => l.locals.get(at(operands, 0)) as Place;

const globalRules: Record<string, Rule> = {
  "global.get"(l, instruction) {
    const index = at(instruction.operands, 0);
    const { type, mutable, origin, initial } = at(l.module.globals, index);
    l.linkage.globals.add(index);
    if (mutable && origin) l.callHelper(instruction, 0, type);
    else if (!mutable && initial?.name.endsWith(".const")) {
      l.stack.push(initial.operands.map((word) => l.words.constant(word)));
    } else l.stack.push(...l.receive([type], (word) => l.load(l.linkage.global(index, word))));
  },
  "global.set"(l, instruction) {
    const { linkage } = l;
    const { operands } = instruction;
    const index = at(operands, 0);
    linkage.globals.add(index);
    if (at(l.module.globals, index).origin) l.callHelper(instruction, 1);
    else
      for (const [word, value] of l.pop().entries()) l.ir.storeSlot(linkage.slot(linkage.global(index, word)), value);
    if (linkage.watchedGlobals.has(index)) l.callHelper({ name: "global.changed", operands }, 0);
  },
};

function accessRule(name: string): Rule {
  const [, size = "", action, width = size, sign = ""] = /^.(\d\d)\.(load|store)(\d+)?(_.)?$/.exec(name) ?? [];
  return (l, { operands }) => {
    const { words } = l;
    const value = action === "store" ? l.pop() : undefined;
    const place = [l.load(l.linkage.memory()), l.popWord(), at(operands, 0)] as const;
    if (value && width === "64") words.store64(...place, value);
    else if (value) words.store(width as StoreKind, ...place, value[0] as Value);
    else if (name === "i32.load" && operands[1] === 1 && l.linkage.marksFixedFields) {
      l.stack.push([words.load("fixed", ...place)]);
    } else if (width === "64") l.stack.push(words.load64(...place));
    else {
      const word = [words.load((width === "32" ? width : width + sign) as LoadKind, ...place)];
      l.stack.push(size === "64" ? words.apply(`i64.extend_i32${sign}`, word) : word);
    }
  };
}

const inGlue =
  (count: number, ...results: ValueType[]): Rule =>
  (l, instruction) =>
    l.callHelper(instruction, count, ...results);

export const stateRules: Record<string, Rule> = {
  ...globalRules,
  ...Object.fromEntries(memoryInstructions.map((name) => [name, accessRule(name)])),
  "local.get": (l, { operands }) => l.stack.push(l.read(local(l, operands))),
  "local.set": (l, { operands }) => l.write(local(l, operands), l.pop()),
  "local.tee": (l, { operands }) => l.write(local(l, operands), at(l.stack, l.stack.length - 1)),
  "ref.null": (l) => l.stack.push([l.ir.constant(null)]),
  "ref.func": (l, { operands }) => l.stack.push([l.load(l.linkage.reference(at(operands, 0)))]),
  "ref.is_null": (l) => l.stack.push([l.words.fromValue(l.ir.binary("strictEqual", l.popWord(), l.ir.constant(null)))]),
  "memory.grow": inGlue(1, "i32"),
  "memory.size": inGlue(0, "i32"),
  "memory.init": inGlue(3),
  "memory.copy": inGlue(3),
  "memory.fill": inGlue(3),
  "data.drop": inGlue(0),
  "table.get": inGlue(1, "externref"),
  "table.set": inGlue(2),
  "table.size": inGlue(0, "i32"),
  "table.grow": inGlue(2, "i32"),
  "table.init": inGlue(3),
  "table.copy": inGlue(3),
  "table.fill": inGlue(3),
  "elem.drop": inGlue(0),
};
