import {
  asciiFlag,
  bytecodeVersion,
  cellHeader,
  cellTypes,
  codeFlags,
  codeHeaderSize,
  functionKinds,
  maxCellSize,
  unitHeaderSize,
  unitMagic,
} from "../bytecode/format.js";
import { type Operand as OperandLayout, operandSizes } from "../bytecode/operands.js";
import { encodeText } from "../bytecode/text.js";
import { type IrFunction, type IrModule, PrivateName, Slot } from "../ir/graph.js";
import { type Code, fixedBytes, opcodeOf, sizeOf } from "./code.js";
import { LimitError } from "./limits.js";
import { type Constant, type Instruction, type Operand, Register } from "./machine.js";
import { type ConstantKey, cellSize, contentSize, forEachConstant, type Group, keyOf } from "./pools.js";
import { encodePositions } from "./positions.js";

export interface UnitContents {
  readonly module: IrModule;
  readonly groups: readonly Group[];
  /** Shared slots come first. */
  readonly slots: ReadonlyMap<Slot, number>;
  readonly metadata: string;
}

interface Cell {
  /** Without the header word and the padding. */
  size: number;
  offset: number;
  readonly write: (cell: Cell) => void;
}

export function writeUnit(contents: UnitContents): Uint8Array {
  return new UnitWriter(contents).write();
}

class UnitWriter {
  private readonly cells: Cell[] = [];
  private readonly codeCells = new Map<IrFunction, Cell>();
  /** Some cell for each constant, for the references that reach anywhere. */
  private readonly constants = new Map<ConstantKey, Cell>();
  private bytes = new Uint8Array();
  private view = new DataView(this.bytes.buffer);

  constructor(private readonly contents: UnitContents) {}

  write(): Uint8Array {
    const { module, groups, slots, metadata } = this.contents;
    for (const group of groups) {
      const pool = new Map<ConstantKey, Cell>();
      for (const code of group.codes) {
        const cell = this.add(0, (own) => this.writeCode(own, code, pool));
        this.codeCells.set(code.source, cell);
      }
      for (const [key, constant] of group.pool) pool.set(key, this.addConstant(constant));
    }
    for (const { codes, pool } of groups) {
      for (const constant of pool.values()) {
        if (typeof constant === "object" && "keys" in constant) for (const key of constant.keys) this.far(key);
      }
      for (const code of codes) {
        const { name, file } = code.source.signature;
        this.far(name);
        this.far(file);
        for (const next of code.instructions) {
          if (next.op === "LoadFarConstant") forEachConstant(next, (constant) => this.far(constant));
        }
        // For its size, and to give the names in it their cells.
        const table = encodePositions(code, (text) => this.far(text).offset);
        this.codeCell(code.source).size = fixedBytes(code) - 4 + table.length;
      }
    }
    const metadataCell = this.far(metadata);

    let size = unitHeaderSize + 4 * this.cells.length;
    for (const cell of this.cells) {
      if (cell.size > maxCellSize) {
        throw new LimitError(module.evaluate.signature, "A string or a function is limited to 16 MB. Split it up.");
      }
      cell.offset = size;
      size += cellSize(cell.size);
    }
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
    const boxCount = [...slots.keys()].filter((slot) => slot.shared).length;
    const entryPoints = [module.instantiate, module.evaluate].map((fn) => this.codeCell(fn).offset);
    const header = [unitMagic, bytecodeVersion, size, slots.size, boxCount, ...entryPoints, metadataCell.offset];
    this.words(0, [...header, this.cells.length, ...this.cells.map((cell) => cell.offset)]);
    for (const cell of this.cells) cell.write(cell);
    return this.bytes;
  }

  private add(size: number, write: Cell["write"]): Cell {
    const cell = { size, offset: 0, write };
    this.cells.push(cell);
    return cell;
  }

  private addConstant(constant: Constant): Cell {
    const cell = this.add(contentSize(constant), (own) => this.writeConstant(own, constant));
    this.constants.set(keyOf(constant), cell);
    return cell;
  }

  private far(constant: Constant): Cell {
    return this.constants.get(keyOf(constant)) ?? this.addConstant(constant);
  }

  private codeCell(fn: IrFunction): Cell {
    return this.codeCells.get(fn) as Cell;
  }

  private words(offset: number, values: readonly number[]): void {
    values.forEach((value, at) => {
      this.view.setInt32(offset + 4 * at, value | 0, true);
    });
  }

  private writeConstant({ offset, size }: Cell, constant: Constant): void {
    if (typeof constant === "string" || constant instanceof PrivateName) {
      const [type, text] =
        typeof constant === "string" ? [cellTypes.string, constant] : [cellTypes.privateName, constant.text];
      this.words(offset, [cellHeader(type, size === text.length ? asciiFlag : 0, size)]);
      this.bytes.set(encodeText(text), offset + 4);
    } else if ("keys" in constant) {
      const keys = constant.keys.map((key) => this.far(key).offset - offset);
      this.words(offset, [cellHeader(cellTypes.keys, 0, size), ...keys]);
    } else {
      this.words(offset, [cellHeader(cellTypes.number, 0, size)]);
      // The bits of a NaN depend on how this machine computed it.
      if (Number.isNaN(constant.number)) this.words(offset + 4, [0, 0x7ff80000]);
      else this.view.setFloat64(offset + 4, constant.number, true);
    }
  }

  private writeCode({ offset, size }: Cell, code: Code, pool: Map<ConstantKey, Cell>): void {
    const { signature, captureCount } = code.source;
    const { parameterCount, length = parameterCount, fieldCount = 0 } = signature;
    const { taggedCount, wideCount, size: frameSize } = code.frame;
    let flags = 0;
    for (const [name, bit] of Object.entries(codeFlags)) if (signature[name as keyof typeof codeFlags]) flags |= bit;
    this.words(offset, [cellHeader(cellTypes.code, 0, size)]);
    const counts = [parameterCount, taggedCount, wideCount, frameSize, flags, captureCount, length];
    this.bytes.set([...counts, Math.min(fieldCount, 255)], offset + 4);
    this.words(offset + 12, [
      this.far(signature.name).offset - offset,
      this.far(signature.file).offset - offset,
      code.instructionBytes,
      code.handlers.length | (functionKinds.indexOf(signature.kind) << 16),
    ]);
    let at = offset + codeHeaderSize;
    for (const next of code.instructions) {
      this.writeInstruction(at, next, pool);
      at += sizeOf(next);
    }
    for (const { start, end, target, register } of code.handlers) {
      this.words(at, [(start / 2) | ((end / 2) << 16), (target / 2) | (register << 16)]);
      at += 8;
    }
    this.bytes.set(
      encodePositions(code, (text) => this.far(text).offset - offset),
      at,
    );
  }

  private writeInstruction(pc: number, next: Instruction, pool: Map<ConstantKey, Cell>): void {
    const opcode = opcodeOf(next);
    const operands = next.output ? [next.output, ...next.operands] : next.operands;
    this.bytes[pc] = opcode.number;
    opcode.operands.forEach((layout, index) => {
      const at = pc + layout.offset;
      if (layout.kind === "list") {
        const items = operands.slice(index) as Register[];
        this.bytes[at] = items.length;
        this.bytes.set(
          items.map((item) => item.number),
          pc + opcode.fixedSize,
        );
        return;
      }
      const value = this.encode(pc, layout, operands[index] as Operand, pool);
      const size = operandSizes[layout.kind];
      if (size === 1) this.bytes[at] = value;
      else if (size === 2) this.view.setUint16(at, value, true);
      else this.view.setInt32(at, value, true);
    });
  }

  private encode(pc: number, { kind }: OperandLayout, operand: Operand, pool: Map<ConstantKey, Cell>): number {
    if (typeof operand === "number") return operand;
    if (operand instanceof Register) return operand.number;
    if (operand instanceof Slot) return this.contents.slots.get(operand) as number;
    let cell: Cell;
    if (kind === "code") cell = this.codeCell(operand as IrFunction);
    else if (kind === "farConstant") cell = this.far(operand as Constant);
    else cell = pool.get(keyOf(operand as Constant)) as Cell;
    return (cell.offset - (pc & ~3)) / 4;
  }
}
