import type { OpcodeName } from "../bytecode/opcodes.js";
import { addTo, countUses } from "../ir/edit.js";
import { Effect, effectOf } from "../ir/effects.js";
import type { Flow } from "../ir/flow.js";
import { type Block, type IrFunction, type Node, type Position, PrivateName, type Variable } from "../ir/graph.js";
import { isTest } from "../ir/operations.js";
import { Kind } from "../ir/types.js";
import { suspendingLoops } from "../optimize/hoist.js";
import {
  type Instruction,
  instruction,
  MachineBlock,
  MachineFunction,
  type Operand,
  type Register,
  type Representation,
} from "./machine.js";
import { isArrayIndex } from "./split-lists.js";
import { type Cursor, Values } from "./values.js";

export interface SelectionOptions {
  /** The representation in which a node does its work. */
  readonly representationOf: (node: Node) => Representation;
  readonly frequencyOf: (block: Block) => number;
  /** False trades speed for the fewest registers. */
  readonly roomy: boolean;
  /** False where a private name's one cell may be out of a name operand's reach. */
  readonly nearPrivateNames: boolean;
}

/** The state of instruction selection for one function, and the means to write instructions. */
export class Selection implements Cursor {
  readonly target: MachineFunction;
  readonly values: Values;
  block: Block;
  position: Position | undefined;
  current: MachineBlock;
  /** The nodes that are part of a user's instruction, and have none of their own. */
  readonly absorbed = new Set<Node>();
  private readonly uses: Int32Array;
  private readonly firsts: MachineBlock[] = [];
  private readonly lasts: MachineBlock[] = [];
  private readonly highWords = new Map<Node, Node[]>();
  private readonly variables = new Map<Variable, Register>();

  constructor(
    readonly fn: IrFunction,
    flow: Flow,
    readonly options: SelectionOptions,
  ) {
    this.target = new MachineFunction(fn);
    this.uses = countUses(fn);
    for (const { nodes } of fn.blocks)
      for (const node of nodes) if (node.op === "highWord") addTo(this.highWords, node.a, node);
    // A handler's own handler comes later in the order, or is reached from an earlier block.
    const first = (block: Block): MachineBlock => {
      this.firsts[block.index] ??= new MachineBlock(
        block.handler && first(block.handler),
        options.frequencyOf(block),
        flow.loopOf(block),
      );
      return this.firsts[block.index] as MachineBlock;
    };
    for (const block of fn.blocks) first(block);
    this.block = fn.entry;
    this.current = this.first(fn.entry);

    const suspending = suspendingLoops(fn, flow);
    this.values = new Values(this.target, flow, this, {
      // These work on their inputs in some representation, but give a tagged value.
      representationOf: (node) =>
        isTest(node.op) || node.op === "bitsNumber" ? "tagged" : options.representationOf(node),
      mayHoistFrom: (loop) => options.roomy && !suspending.has(loop),
      reuse: options.roomy,
    });
  }

  get instructions(): Instruction[] {
    return this.current.instructions;
  }

  first(block: Block): MachineBlock {
    return this.firsts[block.index] as MachineBlock;
  }

  endOf(block: Block): Instruction[] {
    return (this.lasts[block.index] as MachineBlock).instructions;
  }

  /** Continues in `next`, as part of `block`. */
  enter(block: Block, next: MachineBlock): void {
    this.block = block;
    this.current = next;
    this.lasts[block.index] = next;
    this.target.blocks.push(next);
  }

  useCount(node: Node): number {
    return this.uses[node.id] ?? 0;
  }

  highWordsOf(low: Node): readonly Node[] {
    return this.highWords.get(low) ?? [];
  }

  variable(variable: Variable): Register {
    let register = this.variables.get(variable);
    if (!register) {
      register = this.target.register("tagged");
      this.variables.set(variable, register);
    }
    return register;
  }

  /** Only the nodes that can appear in a stack trace get a position. */
  locate(node: Node): void {
    const effect = effectOf(node);
    const isQuiet =
      effect === Effect.reads || (effect === Effect.writes && node.op !== "append" && node.op !== "storeMemory");
    const mayFail =
      !isQuiet && (effect !== Effect.none || (node.inputs.length > 1 && (node.type.kinds & Kind.string) !== 0));
    this.position = mayFail ? node.position : undefined;
  }

  tagged(value: Node): Register {
    return this.values.use(value, "tagged");
  }

  allTagged(values: readonly Node[]): Register[] {
    return values.map((value) => this.tagged(value));
  }

  /** Writes the instruction that gives `node` its value. */
  define(node: Node, op: OpcodeName, ...operands: Operand[]): Instruction {
    const made = instruction(op, this.values.home(node), operands, this.position);
    this.instructions.push(made);
    return made;
  }

  perform(op: Instruction["op"], ...operands: Operand[]): void {
    this.instructions.push(instruction(op, undefined, operands, this.position));
  }

  /** The key as a name operand, if it can be one. */
  nameOf({ literal }: Node): string | PrivateName | undefined {
    if (literal instanceof PrivateName) return this.options.nearPrivateNames ? literal : undefined;
    return typeof literal === "string" && literal.length <= maxNameLength && !isArrayIndex(literal)
      ? literal
      : undefined;
  }
}

const maxNameLength = 256;
