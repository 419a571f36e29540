import { instruction, type MachineBlock, type MachineFunction, type Register } from "./machine.js";

/** From this many tests of one value on, a table is quicker. */
export const minTableCases = 4;
const maxTableSize = 255;
const maxEntriesPerCase = 6;
/** All the tables of a function together. */
const maxEntries = 2000;

/** Replaces each chain of comparisons with close integers by a JumpTable, whose last successor is the default. */
export function buildJumpTables(fn: MachineFunction): void {
  if (fn.blocks.length <= minTableCases) return;
  let room = maxEntries;
  const absorbed = new Set<MachineBlock>();
  for (const first of fn.blocks) {
    const head = first.instructions.at(-1);
    if (head?.op !== "JumpIfStrictEqualImm" || absorbed.has(first)) continue;
    const value = head.operands[0] as Register;
    const cases = new Map<number, MachineBlock>();
    const chain: MachineBlock[] = [];
    let [min, max] = [Infinity, -Infinity];
    let block = first;
    while (block === first ? chain.length === 0 : block.instructions.length === 1) {
      const { op, operands } = block.instructions.at(-1) as typeof head;
      const key = operands[1] as number;
      if (op !== head.op || (operands[0] as Register).number !== value.number || cases.has(key)) break;
      if (Math.max(max, key) - Math.min(min, key) >= maxTableSize) break;
      [min, max] = [Math.min(min, key), Math.max(max, key)];
      cases.set(key, block.successors[0] as MachineBlock);
      chain.push(block);
      block = block.successors[1] as MachineBlock;
    }
    const size = max - min + 1;
    if (cases.size < minTableCases || size > cases.size * maxEntriesPerCase || size > room) continue;
    room -= size;
    for (const link of chain) absorbed.add(link);
    first.instructions.splice(-1, 1, instruction("JumpTable", undefined, [value, min, size]));
    first.successors = [...Array.from({ length: size }, (_, at) => cases.get(min + at) ?? block), block];
  }
}
