import { maxFrameSize } from "../bytecode/format.js";
import { computeLiveness, insertRanges, overlap } from "./liveness.js";
import {
  type Instruction,
  instruction,
  type MachineFunction,
  moveOpcodes,
  type Register,
  type Representation,
} from "./machine.js";

export interface Frame {
  readonly taggedCount: number;
  readonly wideCount: number;
  readonly size: number;
}

/** Gives every register a place in the frame and turns copies into moves, unless the frame would be too large. */
export function allocateRegisters(fn: MachineFunction): Frame | undefined {
  computeLiveness(fn);
  // `this` must stay in r0 for Return.
  (fn.incoming[0] as Register).ranges = [0, Infinity];
  fn.incoming.forEach((register, number) => {
    register.number = number;
  });
  coalesce(fn);
  const counts = assignPlaces(fn);
  if (!counts) return undefined;

  for (const register of fn.registers) register.number = leaderOf(register).number;
  const spares = new Map<Representation, Register>();
  const spare = (representation: Representation) => {
    let register = spares.get(representation);
    if (!register) {
      register = fn.register(representation);
      register.number = counts[representation]++;
      spares.set(representation, register);
    }
    return register;
  };
  for (const block of fn.blocks) {
    const expanded: Instruction[] = [];
    for (const next of block.instructions) {
      if (next.op === "Copy") expandCopy(next.operands as Register[], spare, expanded);
      else if (next.op !== "Define") expanded.push(next);
    }
    block.instructions = expanded;
  }

  const rawStart = counts.tagged + 2 * counts.wide;
  for (const register of fn.registers) {
    if (register.representation === "wide") register.number = counts.tagged + 2 * register.number;
    if (register.representation === "raw") register.number += rawStart;
  }
  const size = rawStart + counts.raw;
  return size > maxFrameSize ? undefined : { taggedCount: counts.tagged, wideCount: counts.wide, size };
}

function leaderOf(register: Register): Register {
  let leader = register;
  while (leader.leader !== leader) leader = leader.leader;
  register.leader = leader;
  return leader;
}

/** Joins the two sides of each copy where their lives allow it, the busiest copies first. */
function coalesce(fn: MachineFunction): void {
  for (const block of fn.blocks.toSorted((a, b) => b.frequency - a.frequency)) {
    for (const { op, operands } of block.instructions) {
      if (op !== "Copy") continue;
      for (let at = 0; at < operands.length; at += 2) {
        let kept = leaderOf(operands[at] as Register);
        let joined = leaderOf(operands[at + 1] as Register);
        if (kept === joined || (kept.number >= 0 && joined.number >= 0)) continue;
        if (overlap(kept.ranges, joined.ranges)) continue;
        if (kept.ranges.length < joined.ranges.length) [kept, joined] = [joined, kept];
        insertRanges(kept.ranges, joined.ranges);
        kept.number = Math.max(kept.number, joined.number);
        joined.leader = kept;
      }
    }
  }
}

/** First fit, in the order in which lives begin. The lowest place is reused soonest, so little garbage lingers. */
function assignPlaces(fn: MachineFunction): Record<Representation, number> | undefined {
  const places: Record<Representation, number[][]> = { tagged: [], wide: [], raw: [] };
  for (const register of fn.incoming) places.tagged.push([...leaderOf(register).ranges]);
  const waiting = fn.registers.filter((one) => one.leader === one && one.number < 0 && one.ranges.length > 0);
  waiting.sort((a, b) => (a.ranges[0] as number) - (b.ranges[0] as number));
  for (const register of waiting) {
    const taken = places[register.representation];
    register.number = taken.findIndex((ranges) => !overlap(register.ranges, ranges));
    if (register.number < 0) register.number = taken.push([]) - 1;
    if (taken.length > maxFrameSize) return undefined;
    insertRanges(taken[register.number] as number[], register.ranges);
  }
  return { tagged: places.tagged.length, wide: places.wide.length, raw: places.raw.length };
}

/** Orders the moves so that none overwrites what another still needs, and breaks cycles with a spare register. */
function expandCopy(pairs: Register[], spare: (kind: Representation) => Register, into: Instruction[]): void {
  const same = (a: Register, b: Register) => a.number === b.number && a.representation === b.representation;
  const move = (to: Register, from: Register) => into.push(instruction(moveOpcodes[to.representation], to, [from]));
  const moves: { to: Register; from: Register }[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const [to, from] = [pairs[at] as Register, pairs[at + 1] as Register];
    if (!same(to, from)) moves.push({ to, from });
  }
  for (let first = moves[0]; first; first = moves[0]) {
    const ready = moves.findIndex(({ to }) => !moves.some(({ from }) => same(to, from)));
    if (ready >= 0) {
      for (const { to, from } of moves.splice(ready, 1)) move(to, from);
      continue;
    }
    const saved = spare(first.to.representation);
    move(saved, first.to);
    for (const other of moves) if (same(other.from, first.to)) other.from = saved;
  }
}
