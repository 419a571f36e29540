import { addTo } from "../ir/edit.js";
import { isWritten, type MachineBlock, type MachineFunction, Register } from "./machine.js";

interface Mention {
  readonly block: MachineBlock;
  /** The points at which the block reads (even) and writes (odd) the register, ascending. */
  readonly points: number[];
}

/**
 * Gives every register its live ranges. Instruction n reads at point 2n and writes at 2n + 1, so an output may share
 * a place with an input that dies there. What a handler needs is live all through the blocks that throw to it.
 */
export function computeLiveness(fn: MachineFunction): void {
  const { blocks } = fn;
  const starts = new Int32Array(blocks.length + 1);
  const mentions: Mention[][] = fn.registers.map(() => []);
  const predecessors: MachineBlock[][] = blocks.map(() => []);
  const regions = new Map<MachineBlock, MachineBlock[]>();
  const mention = (register: Register, block: MachineBlock, at: number) => {
    const list = mentions[register.id] as Mention[];
    const last = list.at(-1);
    if (last?.block === block) last.points.push(at);
    else list.push({ block, points: [at] });
  };

  let point = 0;
  blocks.forEach((block, index) => {
    block.index = index;
  });
  for (const block of blocks) {
    starts[block.index] = point;
    for (const successor of block.successors) predecessors[successor.index]?.push(block);
    if (block.guards) predecessors[block.guards.index]?.push(block);
    if (block.handler) addTo(regions, block.handler, block);
    for (const instruction of block.instructions) {
      const { operands, output, op } = instruction;
      for (let at = 0; at < operands.length; at++) {
        const operand = operands[at];
        if (operand instanceof Register && !isWritten(instruction, at)) mention(operand, block, point);
      }
      if (output) mention(output, block, point + 1);
      if (op === "Copy" || op === "Define") {
        operands.forEach((operand, at) => {
          if (isWritten(instruction, at)) mention(operand as Register, block, point + 1);
        });
      }
      point += 2;
    }
    point += 2;
  }
  starts[blocks.length] = point;

  // A block is marked for a register by holding its id + 1.
  const writes = new Int32Array(blocks.length);
  const liveIn = new Int32Array(blocks.length);
  const liveOut = new Int32Array(blocks.length);
  const throughout = new Int32Array(blocks.length);
  const touched = new Int32Array(blocks.length);

  for (const register of fn.registers) {
    const mark = register.id + 1;
    const list = mentions[register.id] as Mention[];
    const indices: number[] = [];
    const pending: MachineBlock[] = [];
    const touch = (index: number) => {
      if (touched[index] !== mark) indices.push(index);
      touched[index] = mark;
    };
    for (const { block, points } of list) {
      touch(block.index);
      if (points.some(isWrite)) writes[block.index] = mark;
      if (!isWrite(points[0] as number)) pending.push(block);
    }
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (liveIn[block.index] === mark) continue;
      liveIn[block.index] = mark;
      touch(block.index);
      for (const from of predecessors[block.index] as MachineBlock[]) {
        liveOut[from.index] = mark;
        if (writes[from.index] !== mark) pending.push(from);
      }
      if (!block.caught) continue;
      for (const thrower of regions.get(block) ?? []) {
        throughout[thrower.index] = mark;
        pending.push(thrower);
      }
    }

    const ranges: number[] = [];
    let next = 0;
    if (indices.length > list.length) indices.sort((a, b) => a - b);
    for (const index of indices) {
      const points = list[next]?.block.index === index ? (list[next++] as Mention).points : [];
      const start = starts[index] as number;
      if (liveIn[index] === mark) addRange(ranges, start, start + 1);
      if (throughout[index] !== mark) {
        for (const at of points) {
          if (isWrite(at)) addRange(ranges, at, at + 1);
          else ranges[ranges.length - 1] = at + 1;
        }
      }
      if (liveOut[index] === mark || throughout[index] === mark)
        ranges[ranges.length - 1] = starts[index + 1] as number;
    }
    register.ranges = ranges;
  }
}

function isWrite(point: number): boolean {
  return (point & 1) === 1;
}

function addRange(ranges: number[], from: number, to: number): void {
  if (ranges.length > 0 && (ranges.at(-1) as number) >= from) ranges[ranges.length - 1] = to;
  else ranges.push(from, to);
}

/** The index of the first range that ends after `point`. */
function firstEndingAfter(ranges: readonly number[], point: number): number {
  let low = 0;
  let high = ranges.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ranges[2 * middle + 1] as number) > point) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}

export function overlap(a: readonly number[], b: readonly number[]): boolean {
  if (a.length > b.length) return overlap(b, a);
  for (let at = 0; at < a.length; at += 2) {
    const start = b[firstEndingAfter(b, a[at] as number)];
    if (start === undefined) return false;
    if (start < (a[at + 1] as number)) return true;
  }
  return false;
}

/** Adds ranges that overlap none of those in `into`. */
export function insertRanges(into: number[], ranges: readonly number[]): void {
  for (let at = 0; at < ranges.length; at += 2) {
    const from = ranges[at] as number;
    into.splice(firstEndingAfter(into, from), 0, from, ranges[at + 1] as number);
  }
}
