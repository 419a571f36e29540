import { type OpcodeName, opcodes } from "../bytecode/opcodes.js";
import { fuseLoopEnd } from "./fuse.js";
import { buildJumpTables } from "./jump-tables.js";
import {
  type Instruction,
  instruction,
  type MachineBlock,
  type MachineFunction,
  type Operand,
  type Register,
} from "./machine.js";

/** A block this short is copied to where a jump to it would be. This is what moves a loop's test to its end. */
const maxCopiedInstructions = 4;

/**
 * Orders the blocks and writes out their jumps, each with its target as the last operand.
 * Afterwards a block's `successors` mean nothing.
 */
export function layOutBlocks(fn: MachineFunction, mayFuse: boolean): MachineBlock[] {
  for (const block of fn.blocks) block.successors = block.successors.map(skipEmpty);
  for (const block of fn.blocks) skipFirstTest(block);
  if (mayFuse) buildJumpTables(fn);
  let order = orderReachable(fn);
  // Backwards, so that the end of a loop has its test before it is copied in turn.
  const copied = order.toReversed().filter((block, back) => copySuccessor(block, order[order.length - back]));
  if (copied.length > 0) order = orderReachable(fn);

  order.forEach((block, index) => {
    const next = order[index + 1];
    let [taken, otherwise] = block.successors;
    if (block.successors.length > 2) {
      // The default is written out even if it comes next: an instruction must follow the table.
      for (const target of block.successors) block.instructions.push(instruction("Jump", undefined, [target]));
      return;
    }
    if (taken && otherwise) {
      let test = block.instructions.pop() as Instruction;
      // Of two jumps, the one that closes a loop should be the only one to run.
      if (taken === next || (otherwise !== next && otherwise.frequency > taken.frequency)) {
        test = invert(test);
        [taken, otherwise] = [otherwise, taken];
      }
      block.instructions.push({ ...test, operands: [...test.operands, taken] });
    } else otherwise = taken;
    if (otherwise && otherwise !== next) block.instructions.push(instruction("Jump", undefined, [otherwise]));
    if (mayFuse) fuseLoopEnd(block);
  });
  return order;
}

function skipEmpty(start: MachineBlock): MachineBlock {
  let block = start;
  // The bound ends the search in an empty endless loop.
  for (let steps = 0; steps < 32 && block.instructions.length === 0; steps++) block = block.successors[0] ?? block;
  return block;
}

/** Enters a loop past its test, where that compares two constants the first time. */
function skipFirstTest(block: MachineBlock): void {
  const [header, other] = block.successors;
  const [test, more] = header?.instructions ?? [];
  if (other || more || (test?.op !== "JumpIfLessImm" && test?.op !== "JumpIfLessEqualImm")) return;
  const [counter, limit] = test.operands as [Register, number];
  const start = block.instructions.findLast(({ output }) => output?.number === counter.number);
  if (start?.op === "LoadInt" && (start.operands[0] as number) < limit) {
    block.successors = [header?.successors[0] as MachineBlock];
  }
}

/** The source's order, with handlers, the blocks that throw and the calls that were guessed wrongly at the end. */
function orderReachable(fn: MachineFunction): MachineBlock[] {
  const entry = fn.blocks[0] as MachineBlock;
  const usual = new Set([entry]);
  for (const block of usual) for (const successor of block.successors) usual.add(successor);
  const reached = new Set(usual);
  for (const block of reached) {
    for (const successor of block.successors) reached.add(successor);
    if (block.handler && block.instructions.length > 0) reached.add(block.handler);
  }
  const guesses = fn.blocks.filter((block) => block.instructions.at(-1)?.op === "JumpIfCode");
  const wrongGuesses = new Set(guesses.map((block) => block.successors[1]));
  for (const block of guesses) wrongGuesses.delete(block);
  const isRare = (block: MachineBlock) =>
    block !== entry && (!usual.has(block) || wrongGuesses.has(block) || block.instructions.at(-1)?.op === "Throw");
  const blocks = fn.blocks.filter((block) => reached.has(block));
  return [...blocks.filter((block) => !isRare(block)), ...blocks.filter(isRare)];
}

function copySuccessor(block: MachineBlock, next: MachineBlock | undefined): boolean {
  const [target, other] = block.successors;
  if (!target || other || target === next || target === block) return false;
  const [first] = target.instructions;
  const onlyReturns = target.instructions.length === 1 && (first?.op === "Return" || first?.op === "ReturnUndefined");
  if (!onlyReturns) {
    if (target.successors.length > 2) return false;
    const isLoopTest = target.index < block.index && target.successors.length === 2;
    const isLoopEnd = target.successors.some((successor) => successor.index <= block.index);
    if (!(isLoopTest || isLoopEnd) || target.handler !== block.handler) return false;
    if (target.instructions.length > maxCopiedInstructions) return false;
  }
  block.instructions.push(...target.instructions);
  block.successors = target.successors;
  return true;
}

const irregularOpposites: Partial<Record<Instruction["op"], OpcodeName>> = {
  JumpIfTruthy: "JumpIfFalsy",
  JumpIfFalsy: "JumpIfTruthy",
  JumpIfRawBits: "JumpIfRawNoBits",
  JumpIfRawNoBits: "JumpIfRawBits",
  JumpIfRawZero: "JumpIfRawNotZero",
  JumpIfRawNotZero: "JumpIfRawZero",
  JumpIfRawEqual: "JumpIfRawNotEqual",
  JumpIfRawNotEqual: "JumpIfRawEqual",
};

/** These are opposites once their operands have changed places. */
const mirroredOpposites: Partial<Record<Instruction["op"], OpcodeName>> = {
  JumpIfRawLess: "JumpIfRawLessEqual",
  JumpIfRawLessEqual: "JumpIfRawLess",
  JumpIfRawBelow: "JumpIfRawBelowEqual",
  JumpIfRawBelowEqual: "JumpIfRawBelow",
};

/** The jump that is taken exactly when this one is not. */
export function invert(test: Instruction): Instruction {
  const { op, operands } = test;
  const mirror = mirroredOpposites[op];
  if (mirror) {
    const [a, b, ...rest] = operands as [Operand, Operand];
    return { ...test, op: mirror, operands: [b, a, ...rest] };
  }
  const opposite =
    irregularOpposites[op] ?? (op.includes("IfNot") ? op.replace("IfNot", "If") : op.replace("If", "IfNot"));
  if (!(opposite in opcodes)) throw new Error(`${op} has no opposite`);
  return { ...test, op: opposite as OpcodeName };
}
