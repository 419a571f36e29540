import { type OpcodeName, operators, specialValues, typeNames } from "../bytecode/opcodes.js";
import { hole, type Literal, type Node } from "../ir/graph.js";
import type { Comparison } from "../ir/operations.js";
import { invert } from "./layout.js";
import { type Instruction, instruction, type Operand } from "./machine.js";
import type { Selection } from "./selection.js";
import { fitsBits } from "./values.js";

const jumps = {
  less: ["JumpIfLess", "JumpIfLessImm"],
  lessEqual: ["JumpIfLessEqual", "JumpIfLessEqualImm"],
  greater: ["JumpIfGreater", "JumpIfGreaterImm"],
  greaterEqual: ["JumpIfGreaterEqual", "JumpIfGreaterEqualImm"],
  strictEqual: ["JumpIfStrictEqual", "JumpIfStrictEqualImm"],
  looseEqual: ["JumpIfLooseEqual", undefined],
} as const;

const mirrored: Record<Comparison, Comparison> = {
  less: "greater",
  lessEqual: "greaterEqual",
  greater: "less",
  greaterEqual: "lessEqual",
  strictEqual: "strictEqual",
  looseEqual: "looseEqual",
};

const specials: readonly Literal[] = specialValues.map(
  (name) => ({ undefined, null: null, false: false, true: true, hole })[name] as Literal,
);

/** The jump that is taken if the comparison or other test holds. */
export function selectTest(s: Selection, test: Node): Instruction {
  s.locate(test);
  const jump = (op: OpcodeName, ...operands: Operand[]) => instruction(op, undefined, operands, s.position);
  if (test.op === "isNullish") return jump("JumpIfNullish", s.tagged(test.a));
  if (test.op === "isCode") return jump("JumpIfCode", s.tagged(test.a), test.code);
  if (test.op === "isType") {
    return jump("JumpIfType", s.tagged(test.a), typeNames.indexOf(test.name as (typeof typeNames)[number]));
  }

  const swap = test.a.op === "constant";
  const op = swap ? mirrored[test.op as Comparison] : (test.op as Comparison);
  const [a, b] = swap ? [test.b, test.a] : [test.a, test.b];
  const representation = s.options.representationOf(test);
  const use = (value: Node) => s.values.use(value, representation);
  if (representation === "wide") return jump("JumpIfWide", use(a), use(b), operators.indexOf(op));
  if (representation === "raw") {
    if (op === "less" || op === "lessEqual") {
      return jump(op === "less" ? "JumpIfRawLess" : "JumpIfRawLessEqual", use(a), use(b));
    }
    if (op === "greater" || op === "greaterEqual") {
      return jump(op === "greater" ? "JumpIfRawLess" : "JumpIfRawLessEqual", use(b), use(a));
    }
    return b.literal === 0 ? invert(selectNotZero(s, a)) : jump("JumpIfRawEqual", use(a), use(b));
  }

  const [general, immediate] = jumps[op];
  if (immediate && fitsBits(b.literal, 16)) return jump(immediate, use(a), b.literal);
  if (op === "strictEqual" && b.op === "constant" && specials.includes(b.literal)) {
    return jump("JumpIfSpecial", use(a), specials.indexOf(b.literal));
  }
  return jump(general, use(a), use(b));
}

/** The jump that is taken unless a raw value is zero. */
export function selectNotZero(s: Selection, value: Node): Instruction {
  return s.absorbed.has(value)
    ? instruction("JumpIfRawBits", undefined, [s.values.use(value.a, "raw"), value.b.literal as number])
    : instruction("JumpIfRawNotZero", undefined, [s.values.use(value, "raw")]);
}
