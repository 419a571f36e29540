/**
 * The IR: each function is a control-flow graph in SSA form, whose operations have JavaScript's meaning.
 * A front end makes one through `FunctionBuilder`.
 *
 * A handler has one predecessor, the block that ends in its `try`, so it only sees values from before the region.
 * Variables that change inside the region and are needed after a throw stay `read` and `write` nodes.
 */
import type { functionKinds } from "../bytecode/format.js";
import type { Operation } from "./operations.js";
import { anyType, type Type, typeOfLiteral } from "./types.js";

/** The value of a binding before its declaration, of an elision and of an exhausted cursor. */
export const hole: unique symbol = Symbol("hole");

/** The private name of a class that is evaluated once. Each instance of this class is a different name. */
export class PrivateName {
  constructor(readonly text: string) {}
}

export type Literal = undefined | null | boolean | number | string | typeof hole | PrivateName;

/**
 * What an annotation claims. A hint chooses between representations and may be wrong.
 * "floatArray" is Float32Array or Float64Array, and "wordArray" is Int32Array or Uint32Array.
 */
export type Hint = "number" | "string" | "floatArray" | "wordArray";

export interface Position {
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** Where the code was inlined from, and the call that it stands for. */
  readonly inlined?: { readonly callee: IrFunction; readonly call: Position | undefined };
}

/** A mutable local of one function. It starts as undefined. */
export class Variable {
  constructor(readonly hint?: Hint) {}
}

export interface SlotOptions {
  /** An import or an export: other modules reach it too. Every load of one is checked. */
  readonly shared?: boolean;
  /** Stored to at most once in the module's life: a `const`, or a function or class that is never reassigned. */
  readonly constant?: boolean;
  /** The front end stores nothing in it but words. */
  readonly word?: boolean;
  readonly hint?: Hint;
}

/** A variable of the module. It starts as the hole. */
export class Slot {
  readonly shared: boolean;
  readonly constant: boolean;
  readonly word: boolean;
  readonly hint: Hint | undefined;
  /** The linker reads or writes it. */
  external = false;
  /** What its one store is known to put there. */
  type: Type = anyType;
  value: Node | undefined = undefined;

  constructor(options: SlotOptions) {
    this.shared = options.shared ?? false;
    this.constant = options.constant ?? false;
    this.word = options.word ?? false;
    this.hint = options.hint;
  }
}

/** An operation, and the value that it gives. Constants belong to no block. */
export class Node {
  block: Block | undefined = undefined;
  position: Position | undefined = undefined;
  type: Type = anyType;
  hint: Hint | undefined = undefined;
  literal: Literal = undefined;
  name: string | undefined = undefined;
  index = 0;
  subject: Variable | Slot | IrFunction | readonly string[] | undefined = undefined;
  /** For a load of a constant slot: the store has happened, wherever in this function the load runs. */
  settled = false;
  /** Set when another value takes this one's place, until `applyReplacements` has rewritten its users. */
  replacement: Node | undefined = undefined;

  constructor(
    readonly id: number,
    public op: Operation,
    public inputs: Node[],
  ) {}

  get a(): Node {
    return this.inputs[0] as Node;
  }

  get b(): Node {
    return this.inputs[1] as Node;
  }

  get c(): Node {
    return this.inputs[2] as Node;
  }

  get variable(): Variable {
    return this.subject as Variable;
  }

  get slot(): Slot {
    return this.subject as Slot;
  }

  get code(): IrFunction {
    return this.subject as IrFunction;
  }

  get keys(): readonly string[] {
    return this.subject as readonly string[];
  }
}

export type Value = Node;

export class Block {
  phis: Node[] = [];
  /** The last one is the terminator. */
  nodes: Node[] = [];
  predecessors: Block[] = [];
  successors: Block[] = [];
  /** Where a throw in this block goes. */
  handler: Block | undefined = undefined;
  /** Its position in `IrFunction.blocks`. */
  index = -1;

  get terminator(): Node {
    return this.nodes[this.nodes.length - 1] as Node;
  }
}

export type FunctionKind = (typeof functionKinds)[number];

/** Parameter 0 is `this`. The declared ones follow, then the array of `rest` or `arguments`, then `new.target`. */
export interface Signature {
  readonly name: string;
  /** The id of the module that holds the source. */
  readonly file: string;
  /** Where the source is, for errors about limits. In UTF-16 units. */
  readonly start?: number;
  readonly kind: FunctionKind;
  /** Without a rest parameter. */
  readonly parameterCount: number;
  /** The function's `length`. The default is `parameterCount`. */
  readonly length?: number;
  readonly rest?: boolean;
  /** Not together with `rest`. */
  readonly arguments?: boolean;
  readonly newTarget?: boolean;
  readonly classConstructor?: boolean;
  /** How many properties a constructor expects to add to `this`. */
  readonly fieldCount?: number;
}

const negativeZero = Symbol("-0");

export class IrFunction {
  /** The entry is first, and has no predecessors. */
  blocks: Block[] = [];
  nodeCount = 0;
  captureCount = 0;
  /** It empties a variable, as a program does to let go of something large. */
  releases = false;
  private readonly constants = new Map<Literal | typeof negativeZero, Node>();

  constructor(readonly signature: Signature) {}

  get entry(): Block {
    return this.blocks[0] as Block;
  }

  /** A node that is in no block yet. */
  node(op: Operation, inputs: Node[]): Node {
    return new Node(this.nodeCount++, op, inputs);
  }

  constant(literal: Literal): Node {
    const key = Object.is(literal, -0) ? negativeZero : literal;
    let node = this.constants.get(key);
    if (!node) {
      node = this.node("constant", []);
      node.literal = literal;
      node.type = typeOfLiteral(literal);
      this.constants.set(key, node);
    }
    return node;
  }
}

export interface IrModule {
  /** Both run once, in this order, and have no captures. Other functions are found through their closures. */
  readonly instantiate: IrFunction;
  readonly evaluate: IrFunction;
  /** What the annotations in this module claim about properties of each name. */
  readonly fieldHints?: ReadonlyMap<string, Hint>;
}
