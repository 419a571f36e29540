import { specialValues } from "../bytecode/opcodes.js";
import { type Instruction, instruction, type MachineBlock, type Operand, Register } from "./machine.js";

const isSame = (a: Operand | undefined, b: Operand | undefined) =>
  a instanceof Register && b instanceof Register && a.number === b.number;

/** Joins the instructions that end a loop's turn. Registers must have their places, and jumps their targets. */
export function fuseLoopEnd(block: MachineBlock): void {
  const { instructions } = block;
  const end = instructions.length - (instructions.at(-1)?.op === "Jump" ? 2 : 1);
  const [jump, last, earlier] = [instructions[end], instructions[end - 1], instructions[end - 2]];
  if (!jump || !last) return;
  const [a, b, target] = jump.operands as [Operand, Operand, Operand];

  if (last.op === "IterNext" && jump.op === "JumpIfNotSpecial" && isSame(last.output, a)) {
    if (b !== specialValues.indexOf("hole")) return;
    instructions.splice(end - 1, 2, instruction("IterLoop", last.output, [...last.operands, target], last.position));
  } else if (counts(last, a) && !isSame(a, b)) {
    const fused = countingJump(jump, last.counts === "integers");
    if (fused) instructions.splice(end - 1, 2, instruction(fused[0], last.output, [fused[1], target], jump.position));
  } else if (jump.op === "JumpIfLess" && last.op === "GetLength" && isSame(last.output, b) && earlier) {
    const [object] = last.operands as [Operand];
    // The quick way skips the length's register, so the loop's body must not expect it there.
    if (!counts(earlier, a) || isSame(a, object) || isSame(a, b) || !last.hasOneReader) return;
    instructions.splice(end - 2, 0, instruction("LoopWithinLength", earlier.output, [object, target]));
  }
}

function counts(step: Instruction, counter: Operand): boolean {
  return step.counts !== undefined && isSame(step.output, counter) && isSame(step.operands[0], counter);
}

function countingJump({ op, operands }: Instruction, isInteger: boolean): [Instruction["op"], Operand] | undefined {
  const limit = operands[1] as Operand;
  if (op === "JumpIfLess") return ["LoopLess", limit];
  if (op === "JumpIfLessEqual") return ["LoopLessEqual", limit];
  if (op === "JumpIfLessImm") return ["LoopLessImm", limit];
  return op === "JumpIfLessEqualImm" && isInteger && limit !== 0x7fff
    ? ["LoopLessImm", (limit as number) + 1]
    : undefined;
}
