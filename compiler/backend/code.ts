import { codeHeaderSize } from "../bytecode/format.js";
import { type Opcode, type OpcodeName, opcodes } from "../bytecode/opcodes.js";
import type { IrFunction, Position } from "../ir/graph.js";
import type { Frame } from "./allocate.js";
import { invert } from "./layout.js";
import { LimitError } from "./limits.js";
import { type Instruction, instruction, MachineBlock, type Register } from "./machine.js";

export interface Handler {
  readonly start: number;
  end: number;
  readonly target: number;
  readonly register: number;
}

/** A function with everything settled but the places of the cells that it refers to. Offsets are in bytes. */
export interface Code {
  readonly source: IrFunction;
  readonly frame: Frame;
  /** Jump targets are distances by now. */
  readonly instructions: readonly Instruction[];
  readonly instructionBytes: number;
  readonly handlers: readonly Handler[];
  readonly positions: readonly { readonly offset: number; readonly position: Position }[];
}

const maxGuardedBytes = 2 * 0xffff;

export function opcodeOf({ op }: Instruction): Opcode {
  return opcodes[op as OpcodeName];
}

export function sizeOf(next: Instruction): number {
  const { fixedSize, operands } = opcodeOf(next);
  const items =
    operands.at(-1)?.kind === "list" ? next.operands.length + (next.output ? 1 : 0) - operands.length + 1 : 0;
  return (fixedSize + items + 1) & ~1;
}

export function sizeOfBlocks(blocks: readonly MachineBlock[]): number {
  let size = 0;
  for (const block of blocks) for (const next of block.instructions) size += sizeOf(next);
  return size;
}

/** The code cell up to its positions. */
export function fixedBytes(code: Code): number {
  return codeHeaderSize + code.instructionBytes + 8 * code.handlers.length;
}

export function finishCode(source: IrFunction, frame: Frame, blocks: MachineBlock[], withPositions: boolean): Code {
  const starts = relaxJumps(blocks);
  const instructions: Instruction[] = [];
  const handlers: Handler[] = [];
  const positions: { offset: number; position: Position }[] = [];
  let offset = 0;
  for (const block of blocks) {
    const start = offset;
    for (const next of block.instructions) {
      const target = next.operands.at(-1);
      if (target instanceof MachineBlock) {
        instructions.push({ ...next, operands: next.operands.with(-1, (starts.get(target) as number) - offset) });
      } else instructions.push(next);
      const { position } = next;
      if (withPositions && position && !isSamePlace(position, positions.at(-1)?.position)) {
        positions.push({ offset, position });
      }
      offset += sizeOf(next);
    }
    const target = block.handler && starts.get(block.handler);
    if (target === undefined || offset === start) continue;
    const last = handlers.at(-1);
    if (last?.target === target && last.end === start) last.end = offset;
    else
      handlers.push({
        start,
        end: offset,
        target,
        register: ((block.handler as MachineBlock).caught as Register).number,
      });
  }
  if (handlers.some(({ end, target }) => Math.max(end, target) > maxGuardedBytes)) {
    throw new LimitError(
      source.signature,
      "A function with a try statement or a for…of loop is limited to 128 KB of bytecode. Split it into smaller functions.",
    );
  }
  return { source, frame, instructions, instructionBytes: offset, handlers, positions };
}

function isSamePlace(a: Position, b: Position | undefined): boolean {
  return a.line === b?.line && a.column === b.column && a.inlined === b.inlined;
}

/** Lengthens the jumps that do not reach, until all do. Gives each block's offset. */
function relaxJumps(blocks: MachineBlock[]): Map<MachineBlock, number> {
  for (;;) {
    const starts = new Map<MachineBlock, number>();
    let offset = 0;
    for (const block of blocks) {
      starts.set(block, offset);
      for (const next of block.instructions) offset += sizeOf(next);
    }
    if (offset <= 0x7fff) return starts;

    let changed = false;
    offset = 0;
    for (const block of blocks) {
      block.instructions = block.instructions.flatMap((next) => {
        const target = next.operands.at(-1);
        const distance = target instanceof MachineBlock ? (starts.get(target) as number) - offset : 0;
        offset += sizeOf(next);
        if (next.op === "JumpFar" || Math.abs(distance) <= 0x7fff) return [next];
        changed = true;
        const far = instruction("JumpFar", undefined, [target as MachineBlock]);
        if (next.op === "Jump") return [far];
        const skip = invert(next);
        return [{ ...skip, operands: skip.operands.with(-1, sizeOf(skip) + sizeOf(far)) }, far];
      });
    }
    if (!changed) return starts;
  }
}
