import type ts from "typescript";
import type { HelperName } from "../../bytecode/helpers.js";
import { FunctionBuilder, hole, type Literal, type Signature, type Value, type Variable } from "../../ir/index.js";
import type { Analysis, Binding, FunctionInfo } from "../analysis/model.js";
import type { Source } from "../source/source.js";
import { isTypeOnly, Kind } from "../syntax.js";
import { readReference } from "./bindings.js";
import type { Control } from "./control.js";
import type { Unit } from "./unit.js";

/** Gives what the analysis is known to have recorded for a node. */
export function known<Item>(item: Item | undefined): Item {
  if (item === undefined) throw new Error("the analysis missed a node");
  return item;
}

/** Lowers the code of one function. The rules for each kind of syntax are in the files beside this one. */
export class Lowerer {
  readonly ir: FunctionBuilder;
  readonly analysis: Analysis;
  /** For a boxed binding, the variable holds the box. */
  readonly variables = new Map<Binding, Variable>();
  /** The statements around the current one that a jump must know about, innermost last. */
  controls: Control[] = [];
  /** The properties that it assigns on `this`. */
  readonly assignedFields = new Set<string>();

  constructor(
    readonly unit: Unit,
    readonly info: FunctionInfo,
    /** Changes within the body of a merged program. */
    public source: Source,
    readonly signature: Signature,
  ) {
    this.ir = new FunctionBuilder(signature);
    this.analysis = unit.analysis;
  }

  value(node: ts.Expression): Value {
    const reference = this.analysis.references.get(node);
    if (reference) return readReference(this, reference);
    const rule = this.unit.expressions[node.kind];
    if (!rule) throw new Error(`no rule lowers the expression ${Kind[node.kind]}`);
    return rule(this, node as never);
  }

  statement(node: ts.Statement): void {
    if (isTypeOnly(node)) return;
    const rule = this.unit.statements[node.kind];
    if (!rule) throw new Error(`no rule lowers the statement ${Kind[node.kind]}`);
    rule(this, node as never);
  }

  /** Gives the builder, with what it emits next placed at a node's first token or at an offset. */
  at(where: ts.Node | number): FunctionBuilder {
    const offset = typeof where === "number" ? where : where.getStart(this.source.file);
    this.ir.position = this.source.locate(offset) ?? this.ir.position;
    return this.ir;
  }

  constant(literal: Literal): Value {
    return this.ir.constant(literal);
  }

  get undefined(): Value {
    return this.ir.constant(undefined);
  }

  helper(name: HelperName, ...args: Value[]): Value {
    return this.ir.callHelper(name, args);
  }

  is(value: Value, literal: Literal): Value {
    return this.ir.binary("strictEqual", value, this.constant(literal));
  }

  isHole(value: Value): Value {
    return this.is(value, hole);
  }

  when(condition: Value, action: () => void): void {
    const { ir } = this;
    const [then, end] = [ir.block(), ir.block()];
    ir.branch(condition, then, end);
    ir.enter(then);
    action();
    ir.enter(end);
  }

  /** `condition ? replacement() : value`. */
  replaceIf(condition: Value, value: Value, replacement: () => Value): Value {
    const result = this.ir.variable();
    this.ir.write(result, value);
    this.when(condition, () => this.ir.write(result, replacement()));
    return this.ir.read(result);
  }

  /** Throws at run time. The value is only there for the expression around it. */
  fail(helper: "throwTypeError" | "throwReferenceError", message: string): Value {
    return this.helper(helper, this.constant(message));
  }

  error(node: ts.Node, message: string): Value {
    this.unit.error(this.source, node, message);
    return this.undefined;
  }
}
