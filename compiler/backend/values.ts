import type { OpcodeName } from "../bytecode/opcodes.js";
import { plainKinds } from "../ir/effects.js";
import type { Flow, Loop } from "../ir/flow.js";
import { type Block, hole, type Literal, type Node, type Position } from "../ir/graph.js";
import { includes, int32Type, isOnly, uint32Type } from "../ir/types.js";
import { type Instruction, instruction, type MachineFunction, type Register, type Representation } from "./machine.js";

/** Where the selector is writing. */
export interface Cursor {
  readonly block: Block;
  readonly instructions: Instruction[];
  readonly position: Position | undefined;
  /** The instructions of an earlier block, up to its copies and its jump. */
  endOf(block: Block): Instruction[];
}

export interface ValueOptions {
  readonly representationOf: (value: Node) => Representation;
  /** Whether work may move out of this loop, which lengthens the lives of registers. */
  readonly mayHoistFrom: (loop: Loop) => boolean;
  /** False keeps every register's life as short as it can be. */
  readonly reuse: boolean;
}

interface Copy {
  readonly register: Register;
  readonly block: Block;
  /** How many instructions the block had before it, unless it was hoisted. */
  readonly at: number;
}

/** Keeping a constant in a register for longer than this costs more, in frame size, than loading it again. */
const constantReach = 24;
const maxHoistedPerLoop = 32;
/** Code that some turns skip may never run, so less is hoisted for it. */
const maxHoistedOnChance = 10;
const remembered = 4;

export const fitsBits = (value: unknown, bits: number): value is number =>
  typeof value === "number" && Object.is(value, (value << (32 - bits)) >> (32 - bits));

/** These have no instruction where they stand: they are loaded where they are needed. */
export const isLoadedOnUse = ({ op, settled }: Node): boolean =>
  op === "constant" || op === "capture" || op === "callee" || settled;

/** Gives each value a register in the representation that a user asks for, loading or converting it if need be. */
export class Values {
  private readonly homes: (Register | undefined)[];
  private readonly copies: Record<Representation, Map<Node, Copy[]>> = {
    tagged: new Map(),
    wide: new Map(),
    raw: new Map(),
  };
  private readonly hoisted = new Map<Loop, number>();

  constructor(
    private readonly target: MachineFunction,
    private readonly flow: Flow,
    private readonly cursor: Cursor,
    private readonly options: ValueOptions,
  ) {
    this.homes = new Array<Register | undefined>(target.source.nodeCount).fill(undefined);
  }

  /** The register that the node itself writes. */
  home(value: Node): Register {
    let register = this.homes[value.id];
    if (!register) {
      register = this.target.register(this.options.representationOf(value));
      this.homes[value.id] = register;
    }
    return register;
  }

  setHome(value: Node, register: Register): void {
    this.homes[value.id] = register;
  }

  use(value: Node, representation: Representation): Register {
    const loaded = isLoadedOnUse(value);
    if (!loaded && this.home(value).representation === representation) return this.home(value);
    const { block, instructions, position } = this.cursor;
    // Truncating an object calls its `valueOf`, which must happen here, and each time.
    const isPure = representation !== "raw" || isOnly(value.type, plainKinds);
    const copies = this.copies[representation].get(value) ?? [];
    if (isPure && this.options.reuse) {
      const found = copies.findLast((copy) =>
        value.op === "constant" && copy.at >= 0
          ? copy.block === block && Math.abs(instructions.length - copy.at) < constantReach
          : this.flow.dominates(copy.block, block),
      );
      if (found) return found.register;
    }

    const loop = isPure && !(representation === "tagged" && !loaded) ? this.loopToLeave(value) : undefined;
    const place = loop ? this.flow.dominator(loop.header) : block;
    const into = loop ? this.cursor.endOf(place) : instructions;
    const register = this.target.register(representation);
    if (value.op === "constant") into.push(...this.loadConstant(value.literal, register));
    else {
      const source = loaded ? this.loadFromCallee(value, register, into) : this.home(value);
      if (source !== register) {
        into.push(instruction(conversion(value, source, register), register, [source], isPure ? undefined : position));
      }
    }
    if (copies.push({ register, block: place, at: loop ? -1 : into.length }) > remembered) copies.shift();
    this.copies[representation].set(value, copies);
    return register;
  }

  loadConstant(literal: Literal, to: Register): Instruction[] {
    if (to.representation === "raw" && isConvertible(literal)) {
      return [instruction("RawInt", to, [Number(literal) | 0])];
    }
    if (to.representation === "wide" && typeof literal === "number") {
      return [
        fitsBits(literal, 32)
          ? instruction("WideInt", to, [literal])
          : instruction("WideConstant", to, [{ number: literal }]),
      ];
    }
    if (to.representation !== "tagged") {
      const tagged = this.target.register("tagged");
      const op = to.representation === "raw" ? "Truncate" : "Widen";
      return [...this.loadConstant(literal, tagged), instruction(op, to, [tagged])];
    }
    const special = specialLoads.get(literal);
    if (special) return [instruction(special, to, [])];
    if (fitsBits(literal, 31)) return [instruction(fitsBits(literal, 16) ? "LoadInt" : "LoadLargeInt", to, [literal])];
    return [instruction("LoadConstant", to, [typeof literal === "number" ? { number: literal } : (literal as string)])];
  }

  private loadFromCallee(value: Node, wanted: Register, into: Instruction[]): Register {
    const register = wanted.representation === "tagged" ? wanted : this.target.register("tagged");
    if (value.op === "callee") into.push(instruction("LoadCallee", register, []));
    else if (value.settled) into.push(instruction("LoadSlot", register, [value.slot]));
    else into.push(instruction("LoadCapture", register, [value.index]));
    return register;
  }

  /** The outermost loop around the cursor before which the value could be made ready. */
  private loopToLeave(value: Node): Loop | undefined {
    const { block } = this.cursor;
    const inner = this.flow.loopOf(block);
    let outermost: Loop | undefined;
    for (let loop = inner; loop && this.options.mayHoistFrom(loop); loop = loop.parent) {
      if (!isLoadedOnUse(value) && !this.flow.dominates(value.block as Block, this.flow.dominator(loop.header))) break;
      const limit = this.flow.alwaysRuns(inner as Loop, block) ? maxHoistedPerLoop : maxHoistedOnChance;
      if ((this.hoisted.get(loop) ?? 0) < limit) outermost = loop;
    }
    if (outermost) this.hoisted.set(outermost, (this.hoisted.get(outermost) ?? 0) + 1);
    return outermost;
  }
}

const specialLoads = new Map<Literal, OpcodeName>([
  [undefined, "LoadUndefined"],
  [null, "LoadNull"],
  [true, "LoadTrue"],
  [false, "LoadFalse"],
  [hole, "LoadHole"],
]);

function isConvertible(literal: Literal): boolean {
  return literal === null || (typeof literal !== "object" && typeof literal !== "symbol");
}

/** Whether the 32 bits of a raw value stand for an unsigned number. */
export function isUnsigned(value: Node): boolean {
  return !includes(int32Type, value.type) && (includes(uint32Type, value.type) || value.op === "shiftRightUnsigned");
}

function conversion(value: Node, from: Register, to: Register): OpcodeName {
  if (to.representation === "raw") return from.representation === "wide" ? "TruncateWide" : "Truncate";
  if (from.representation !== "raw") return to.representation === "wide" ? "Widen" : "Narrow";
  if (to.representation === "wide") return isUnsigned(value) ? "WidenUnsigned" : "WidenSigned";
  return isUnsigned(value) ? "TagUnsigned" : "TagSigned";
}
