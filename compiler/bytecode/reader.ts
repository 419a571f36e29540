import {
  bytecodeVersion,
  cellTypes,
  codeHeaderSize,
  functionKinds,
  type ModuleMetadata,
  unitHeaderSize,
  unitMagic,
} from "./format.js";
import { type Opcode, opcodeList } from "./opcodes.js";
import { type OperandKind, operandSizes } from "./operands.js";
import { decodeText } from "./text.js";

export interface ReadInstruction {
  /** From the function's first instruction. */
  readonly offset: number;
  readonly opcode: Opcode;
  /** In the order of the table, with a list's items last. A cell is its offset in the unit, a jump its target. */
  readonly operands: readonly number[];
}

export interface ReadFunction {
  readonly offset: number;
  readonly name: string;
  readonly file: string;
  readonly kind: (typeof functionKinds)[number] | undefined;
  readonly parameterCount: number;
  readonly taggedCount: number;
  readonly wideCount: number;
  readonly frameSize: number;
  readonly flags: number;
  readonly captureCount: number;
  readonly instructions: readonly ReadInstruction[];
  readonly handlers: readonly { start: number; end: number; target: number; register: number }[];
  /** `inlined` names the functions whose code this is, outermost first. */
  readonly positions: readonly { offset: number; line: number; column: number; inlined: readonly string[] }[];
}

const damaged = () => new Error("This unit is damaged: it refers to bytes outside itself. Build it again.");

/** Reads a unit on the PC. It is no verifier: it only refuses what it cannot make sense of. */
export class UnitReader {
  readonly slotCount: number;
  readonly boxCount: number;
  readonly instantiate: number;
  readonly evaluate: number;
  /** The offset of every cell. */
  readonly cells: number[] = [];
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (bytes.length < unitHeaderSize || this.read(0, 4) !== unitMagic)
      throw new Error("This is not a compiled module.");
    const version = this.read(4, 4);
    if (version > bytecodeVersion) {
      throw new Error(`This module has bytecode version ${version}, and this tool knows up to ${bytecodeVersion}.`);
    }
    this.slotCount = this.read(12, 4);
    this.boxCount = this.read(16, 4);
    this.instantiate = this.read(20, 4);
    this.evaluate = this.read(24, 4);
    for (let at = 0; at < this.read(32, 4); at++) this.cells.push(this.read(unitHeaderSize + 4 * at, 4));
  }

  get metadata(): ModuleMetadata {
    return JSON.parse(this.text(this.read(28, 4))) as ModuleMetadata;
  }

  get functions(): ReadFunction[] {
    return this.cells.filter((cell) => this.typeOf(cell) === cellTypes.code).map((cell) => this.code(cell));
  }

  typeOf(cell: number): number {
    return (this.read(cell, 1) >> 1) & 15;
  }

  text(cell: number): string {
    return decodeText(this.bytes.subarray(cell + 4, this.endOf(cell)));
  }

  number(cell: number): number {
    if (this.endOf(cell) !== cell + 12) throw damaged();
    return this.view.getFloat64(cell + 4, true);
  }

  keys(cell: number): string[] {
    const keys: string[] = [];
    for (let at = cell + 4; at < this.endOf(cell); at += 4) keys.push(this.text(cell + this.read(at, 4)));
    return keys;
  }

  functionName(cell: number): string {
    return this.text(cell + this.read(cell + 12, 4));
  }

  private code(offset: number): ReadFunction {
    const start = offset + codeHeaderSize;
    let at = start + this.read(offset + 20, 4);
    const instructions = this.instructions(start, at);
    const handlers = [];
    for (let count = this.read(offset + 24, 2); count > 0; count--, at += 8) {
      const step = (field: number) => 2 * this.read(at + 2 * field, 2);
      handlers.push({ start: step(0), end: step(1), target: step(2), register: this.read(at + 6, 2) });
    }
    return {
      offset,
      name: this.functionName(offset),
      file: this.text(offset + this.read(offset + 16, 4)),
      kind: functionKinds[this.read(offset + 26, 2)],
      parameterCount: this.read(offset + 4, 1),
      taggedCount: this.read(offset + 5, 1),
      wideCount: this.read(offset + 6, 1),
      frameSize: this.read(offset + 7, 1),
      flags: this.read(offset + 8, 1),
      captureCount: this.read(offset + 9, 1),
      instructions,
      handlers,
      positions: this.positions(offset, at),
    };
  }

  private instructions(start: number, end: number): ReadInstruction[] {
    const instructions: ReadInstruction[] = [];
    for (let pc = start; pc < end; ) {
      const opcode = opcodeList[this.read(pc, 1)];
      if (!opcode) throw new Error(`This unit has an instruction that this tool does not know (${this.read(pc, 1)}).`);
      const operands: number[] = [];
      let size = opcode.fixedSize;
      for (const { kind, offset } of opcode.operands) {
        const value = this.read(pc + offset, operandSizes[kind]);
        if (kind !== "list") operands.push(decodeOperand(kind, value, pc, start));
        else for (let item = 0; item < value; item++) operands.push(this.read(pc + size++, 1));
      }
      instructions.push({ offset: pc - start, opcode, operands });
      pc += (size + 1) & ~1;
    }
    return instructions;
  }

  private positions(cell: number, start: number): ReadFunction["positions"] {
    const end = this.endOf(cell);
    let at = start;
    const next = () => {
      let value = 0;
      for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
        byte = this.read(at++, 1);
        value |= (byte & 0x7f) << shift;
      }
      return value;
    };
    const positions = [];
    const inlined: string[] = [];
    for (let offset = 0, line = 0; at < end; ) {
      offset += 2 * next();
      const lines = next();
      line += (lines >>> 1) ^ -(lines & 1);
      const column = next();
      if (column > 0) positions.push({ offset, line, column, inlined: [...inlined] });
      else if (next() === 0) inlined.pop();
      else {
        inlined.push(this.text(cell + this.read(at, 4)));
        at += 8;
      }
    }
    return positions;
  }

  private endOf(cell: number): number {
    const end = cell + 4 + (this.read(cell, 4) >>> 8);
    if (end > this.bytes.length) throw damaged();
    return end;
  }

  /** Four bytes are signed, and fewer are not. */
  private read(at: number, size: number): number {
    if (at < 0 || at + size > this.bytes.length) throw damaged();
    if (size === 4) return this.view.getInt32(at, true);
    return size === 2 ? this.view.getUint16(at, true) : this.view.getUint8(at);
  }
}

function decodeOperand(kind: OperandKind, value: number, pc: number, start: number): number {
  switch (kind) {
    case "i8":
      return (value << 24) >> 24;
    case "i16":
      return (value << 16) >> 16;
    case "jump":
      return pc - start + ((value << 16) >> 16);
    case "farJump":
      return pc - start + value;
    case "name":
    case "constant":
    case "farConstant":
    case "code":
    case "keys":
      return (pc & ~3) + 4 * value;
    default:
      return value;
  }
}
