import type { OpcodeName } from "../bytecode/opcodes.js";
import type { Node } from "../ir/graph.js";
import type { Operation } from "../ir/operations.js";
import { isOnly, Kind, numberKinds } from "../ir/types.js";
import { instruction, type Representation } from "./machine.js";
import type { Selection } from "./selection.js";
import { fitsBits } from "./values.js";

/** The general instruction, then the one with an immediate and that operand's width. A shift count always fits. */
type Forms = readonly [general: OpcodeName, immediate?: OpcodeName, bits?: number];

export const arithmeticForms: Record<Representation, Record<string, Forms | undefined>> = {
  tagged: {
    add: ["Add", "AddImm", 8],
    subtract: ["Subtract", "SubtractImm", 8],
    multiply: ["Multiply", "MultiplyImm", 16],
    divide: ["Divide"],
    remainder: ["Remainder", "RemainderImm", 16],
    power: ["Power"],
    bitAnd: ["BitAnd", "BitAndImm", 16],
    bitOr: ["BitOr"],
    bitXor: ["BitXor"],
    shiftLeft: ["ShiftLeft", "ShiftLeftImm"],
    shiftRight: ["ShiftRight", "ShiftRightImm"],
    shiftRightUnsigned: ["ShiftRightUnsigned"],
  },
  wide: {
    add: ["WideAdd"],
    subtract: ["WideSubtract"],
    multiply: ["WideMultiply"],
    divide: ["WideDivide"],
    remainder: ["WideRemainder"],
  },
  raw: {
    add: ["RawAdd", "RawAddImm", 8],
    subtract: ["RawSubtract"],
    multiply: ["RawMultiply"],
    imul: ["RawMultiply"],
    bitAnd: ["RawAnd", "RawAndImm", 16],
    bitOr: ["RawOr"],
    bitXor: ["RawXor"],
    shiftLeft: ["RawShiftLeft", "RawShiftLeftImm"],
    shiftRight: ["RawShiftRight", "RawShiftRightImm"],
    shiftRightUnsigned: ["RawShiftRightUnsigned", "RawShiftRightUnsignedImm"],
  },
};

/** The operands, with a constant on the right where the order makes no difference. */
export function orderOperands(node: Node): [Node, Node] {
  const { op, a, b } = node;
  const commutes =
    op === "add"
      ? isOnly(b.type, numberKinds)
      : op === "multiply" || op === "imul" || op === "bitAnd" || op === "bitOr" || op === "bitXor";
  return commutes && typeof a.literal === "number" && typeof b.literal !== "number" ? [b, a] : [a, b];
}

/** The instruction and operand that take the place of the constant `b`, if there are any. */
export function immediateForm(
  op: Operation,
  b: Node,
  representation: Representation,
): [OpcodeName, number] | undefined {
  const { literal } = b;
  if (typeof literal !== "number") return undefined;
  if (representation === "raw" && op === "subtract") return fitsBits(-literal, 8) ? ["RawAddImm", -literal] : undefined;
  const [, immediate, bits] = arithmeticForms[representation][op] ?? [];
  if (!immediate) return undefined;
  if (!bits) return [immediate, literal & 31];
  return fitsBits(literal, bits) && !(op === "remainder" && literal <= 0) ? [immediate, literal] : undefined;
}

/** `a | 0` and `a >>> 0` leave the 32 bits of `a` as they are. */
export function keepsBits(op: Operation, b: Node): boolean {
  return b.literal === 0 && (op === "bitOr" || op === "shiftRightUnsigned" || op === "shiftRight");
}

export function isCountingStep({ op, a, b }: Node): boolean {
  return op === "add" && b.literal === 1 && isOnly(a.type, numberKinds);
}

export function selectArithmetic(s: Selection, node: Node): void {
  const representation = s.options.representationOf(node);
  const [a, b] = orderOperands(node);
  const forms = arithmeticForms[representation][node.op];
  if (!forms) {
    // Only `imul` has no tagged instruction.
    const product = s.target.register("raw");
    const operands = [s.values.use(a, "raw"), s.values.use(b, "raw")];
    s.instructions.push(instruction("RawMultiply", product, operands));
    s.define(node, "TagSigned", product);
    return;
  }
  const left = s.values.use(a, representation);
  const immediate = immediateForm(node.op, b, representation);
  if (representation === "raw" && keepsBits(node.op, b)) s.values.setHome(node, left);
  else if (node.op === "bitOr" && b.literal === 0) s.define(node, "ShiftRightImm", left, 0);
  else if (representation === "tagged" && isCountingStep(node)) {
    s.define(node, "AddImm", left, 1).counts = isOnly(a.type, Kind.integer) ? "integers" : "numbers";
  } else if (immediate) s.define(node, immediate[0], left, immediate[1]);
  else s.define(node, forms[0], left, s.values.use(b, representation));
}
