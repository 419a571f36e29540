import { Slot } from "../ir/graph.js";
import { type Instruction, instruction, type MachineBlock, type MachineFunction, Register } from "./machine.js";

/** A set of tagged registers, as bits. */
type Registers = bigint;

/** These run code, or allocate, for long enough that garbage may matter. */
const allocating = /^(Call|Construct|Apply|New(Array|Object|Record)|Concat|Iter(Open|Next)|Resume)/;
/** These give what is small, or what something else keeps alive anyway. */
const harmless =
  /^(Load(?!Slot|Shared|Box|CapturedBox)|Subtract|Multiply|Divide|Remainder|Bit|Shift|Increment|Not|TypeOf|ToNumber|Tag|GetLength|InstanceOf|NewClosure|CallHelper)/;

/**
 * The collector takes every tagged register for a root, so a dead one may keep garbage alive. Clearing costs an
 * instruction, so it is done where that is cheap or matters most: before a suspension, in a handler (the heap may be
 * full), before a loop that allocates, outside the loops of a module's own code, and all through a function that sets a
 * variable to null. Registers must have their places.
 */
export function releaseDeadRegisters(fn: MachineFunction, runsOnce: boolean): void {
  const { blocks } = fn;
  const isEager = (block: MachineBlock) => fn.source.releases || (runsOnce && block.loop === undefined);
  const allocatingLoops = new Set<unknown>();
  let isNeeded = false;
  for (const block of blocks) {
    isNeeded ||= block.caught !== undefined || block.instructions.some(({ op }) => op === "Suspend");
    if (!block.instructions.some(({ op }) => allocating.test(op))) continue;
    isNeeded ||= isEager(block) || block.loop !== undefined;
    for (let loop = block.loop; loop; loop = loop.parent) allocatingLoops.add(loop);
  }
  if (!isNeeded) return;
  const entersLoop = ({ loop, successors: [next, other] }: MachineBlock) =>
    !loop && !other && allocatingLoops.has(next?.loop);

  const live = liveRegisters(blocks);
  const dirtyAtStart: Registers[] = blocks.map(() => 0n);
  for (const register of fn.incoming.slice(1)) dirtyAtStart[0] = (dirtyAtStart[0] as Registers) | bitOf(register);
  const results = new Map<MachineBlock, Instruction[]>();
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of blocks) {
      const liveBefore = live[block.index] as Registers[];
      const out: Instruction[] = [];
      let dirty = dirtyAtStart[block.index] as Registers;
      let everDirty = dirty;
      const release = (at: number) => {
        const dead = dirty & ~(liveBefore[at] as Registers);
        dirty ^= dead;
        for (let number = 1; dead >> BigInt(number) > 0n; number++) {
          if ((dead >> BigInt(number)) & 1n) out.push(instruction("LoadUndefined", tagged(number), []));
        }
      };
      if (block.caught && block.instructions.at(-1)?.op !== "Throw") release(0);
      block.instructions.forEach((next, at) => {
        if (next.op === "Suspend" || (isEager(block) && allocating.test(next.op))) release(at);
        out.push(next);
        dirty = mayHoldGarbage(next) ? dirty | bitOf(next.output) : dirty & ~bitOf(next.output);
        everDirty |= dirty;
      });
      if (entersLoop(block)) release(block.instructions.length);
      results.set(block, out);

      const pass = (to: MachineBlock, registers: Registers) => {
        const before = dirtyAtStart[to.index] as Registers;
        dirtyAtStart[to.index] = before | registers;
        changed ||= to.index <= block.index && (registers & ~before) !== 0n;
      };
      for (const successor of block.successors) pass(successor, dirty);
      if (block.handler) pass(block.handler, everDirty);
    }
  }
  for (const [block, instructions] of results) block.instructions = instructions;
}

function tagged(number: number): Register {
  return Object.assign(new Register(-1, "tagged"), { number });
}

function bitOf(operand: unknown): Registers {
  return operand instanceof Register && operand.representation === "tagged" ? 1n << BigInt(operand.number) : 0n;
}

function mayHoldGarbage({ op, operands: [first] }: Instruction): boolean {
  return !harmless.test(op) && !(first instanceof Slot && first.constant);
}

/** For each block, what is live before each instruction and at its end. */
function liveRegisters(blocks: readonly MachineBlock[]): Registers[][] {
  const live: Registers[][] = blocks.map(() => [0n]);
  const neededBy = (block: MachineBlock | undefined) =>
    block ? (live[block.index]?.[0] as Registers) & ~bitOf(block.caught) : 0n;
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of blocks.toReversed()) {
      const always = neededBy(block.handler);
      let registers = always | neededBy(block.guards);
      for (const successor of block.successors) registers |= neededBy(successor);
      const sets = [registers];
      for (const { output, operands } of block.instructions.toReversed()) {
        registers = (registers & ~bitOf(output)) | always;
        for (const operand of operands) registers |= bitOf(operand);
        sets.push(registers);
      }
      changed ||= registers !== live[block.index]?.[0];
      live[block.index] = sets.reverse();
    }
  }
  return live;
}
