/** What an operand may be. The verifier has one rule for each kind. */
export const operandSizes = {
  /** A tagged register that is read. */
  in: 1,
  /** A tagged register that is written, after every input has been read. Never r0. */
  out: 1,
  rawIn: 1,
  rawOut: 1,
  /** The first of the two words of a wide register. */
  wideIn: 1,
  wideOut: 1,
  u8: 1,
  i8: 1,
  i16: 2,
  i32: 4,
  /** Signed distance in bytes from the start of this instruction. */
  jump: 2,
  farJump: 4,
  /** A string or private-name cell at `(pc & ~3) + 4 * operand`. Never an array index. */
  name: 2,
  /** A string, number or private-name cell, addressed as a name is. */
  constant: 2,
  /** The same, with a signed 32-bit operand. */
  farConstant: 4,
  /** A code cell, addressed as a far constant is, with as many captures as the list has items. */
  code: 4,
  /** A key-list cell, addressed as a name is, with as many keys as the list has items. */
  keys: 2,
  /** A module slot in `boxCount .. slotCount`. */
  slot: 2,
  /** A module slot below `boxCount`: an import or an export. */
  boxSlot: 2,
  capture: 1,
  /** An index into `operators`, from "less" on. */
  relation: 1,
  /** An index into `mathFunctions`. */
  math: 1,
  /** How many Jump instructions follow. Another instruction follows them. */
  cases: 1,
  /** An index into `helpers`. */
  helper: 1,
  /** An index into the core natives. Only the built-ins may use it. */
  native: 2,
  /** A count, then that many tagged registers that are read. Always last. */
  list: 1,
} as const;

export type OperandKind = keyof typeof operandSizes;

export interface Operand {
  readonly name: string;
  readonly kind: OperandKind;
  /** Bytes from the start of the instruction. */
  readonly offset: number;
}

export interface Layout {
  /** In the order of the table, which is not the order in memory. */
  readonly operands: readonly Operand[];
  /** Bytes before a list's items. An instruction is padded to an even length after them. */
  readonly fixedSize: number;
}

/** Lays out `"dst:out a:in"`: one byte operand beside the opcode, the larger ones aligned, then the rest. */
export function layOut(signature: string): Layout {
  const operands = signature
    .split(" ")
    .filter((word) => word !== "")
    .map((word) => {
      const [name = "", kind = ""] = word.split(":");
      if (!(kind in operandSizes)) throw new Error(`unknown operand kind in "${word}"`);
      return { name, kind: kind as OperandKind, offset: 0 };
    });
  const bytes = operands.filter(({ kind }) => operandSizes[kind] === 1);
  const larger = operands.filter(({ kind }) => operandSizes[kind] > 1);
  let size = 1;
  for (const operand of [...bytes.slice(0, 1), ...larger, ...bytes.slice(1)]) {
    if (operandSizes[operand.kind] > 1) size += size & 1;
    operand.offset = size;
    size += operandSizes[operand.kind];
  }
  return { operands, fixedSize: size };
}
