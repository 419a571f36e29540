/** The back end's form of a function: bytecode instructions in blocks, on any number of registers. */
import type { OpcodeName } from "../bytecode/opcodes.js";
import type { Loop } from "../ir/flow.js";
import type { IrFunction, Position, PrivateName, Slot } from "../ir/graph.js";

export type Representation = "tagged" | "wide" | "raw";

export class Register {
  /** Its place among the registers of its representation, and at last in the frame. */
  number = -1;
  /** Pairs of the first point at which it is live and the first at which it is not, ascending. */
  ranges: number[] = [];
  /** The register that it shares a place with. */
  leader: Register = this;

  constructor(
    readonly id: number,
    readonly representation: Representation,
  ) {}
}

/** A cell that an instruction refers to. */
export type Constant = string | { readonly number: number } | PrivateName | { readonly keys: readonly string[] };

export type Operand = Register | number | Constant | Slot | IrFunction | MachineBlock;

export interface Instruction {
  /**
   * "Define" gives values to its operands without any code: they are parameters, or an exception.
   * "Copy" has the operands (destination, source, destination, source, …), and moves them all at once.
   */
  op: OpcodeName | "Define" | "Copy";
  output: Register | undefined;
  /** In the order of the opcode table, without the output and the jump target. A list's items are last. */
  operands: Operand[];
  position: Position | undefined;
  /** It adds 1 to a value of this type. */
  counts: "numbers" | "integers" | undefined;
  /** Its output has one reader. */
  hasOneReader: boolean;
}

export function instruction(
  op: Instruction["op"],
  output: Register | undefined,
  operands: Operand[],
  position?: Position,
): Instruction {
  return { op, output, operands, position, counts: undefined, hasOneReader: false };
}

export class MachineBlock {
  instructions: Instruction[] = [];
  /** With two, the last instruction is a conditional jump to the first. With none, it leaves the function. */
  successors: MachineBlock[] = [];
  /** The handler of a region that starts after this block. */
  guards: MachineBlock | undefined = undefined;
  /** In a handler, where the exception arrives. */
  caught: Register | undefined = undefined;
  index = 0;

  constructor(
    readonly handler: MachineBlock | undefined,
    /** How often it is expected to run in one call. */
    readonly frequency: number,
    readonly loop: Loop | undefined,
  ) {}
}

export class MachineFunction {
  blocks: MachineBlock[] = [];
  readonly registers: Register[] = [];
  /** `this` and the other values that a call leaves in the first registers. */
  readonly incoming: Register[] = [];

  constructor(readonly source: IrFunction) {
    const { parameterCount, rest, arguments: all, newTarget } = source.signature;
    const count = 1 + parameterCount + (rest || all ? 1 : 0) + (newTarget ? 1 : 0);
    while (this.incoming.length < count) this.incoming.push(this.register("tagged"));
  }

  register(representation: Representation): Register {
    const register = new Register(this.registers.length, representation);
    this.registers.push(register);
    return register;
  }
}

export function isWritten({ op }: Instruction, operandIndex: number): boolean {
  return op === "Define" || (op === "Copy" && operandIndex % 2 === 0);
}

export const moveOpcodes = { tagged: "Move", wide: "WideMove", raw: "RawMove" } as const;
