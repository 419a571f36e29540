import type { HelperName } from "../bytecode/helpers.js";
import {
  Block,
  type Hint,
  IrFunction,
  type Literal,
  type Node,
  type Position,
  type Signature,
  type Slot,
  type Value,
  Variable,
} from "./graph.js";
import type { BinaryOperator, Operation, Terminator, UnaryOperator } from "./operations.js";

/**
 * Builds one function, in the order in which its code runs.
 *
 * A value may be used wherever its definition dominates; to merge values, write them to a variable. A handler may only
 * use values from before its `enterTry`. Code after a terminator, and blocks that nothing reaches, are dropped.
 */
export class FunctionBuilder {
  /** Usable in `closure` at once. Its body must be finished before the module is assembled. */
  readonly code: IrFunction;
  /** Given to the nodes made from now on. */
  position: Position | undefined;
  private current: Block | undefined;
  private activeHandler: Block | undefined;
  private readonly parameters = new Map<number, Value>();

  constructor(signature: Signature) {
    this.code = new IrFunction(signature);
    this.enter(this.block());
  }

  // Control

  block(): Block {
    return new Block();
  }

  /** Continues in `block`, which each block must be given to once. An unterminated block runs on into it. */
  enter(block: Block): void {
    if (block.index >= 0) throw new Error("a block was entered twice");
    this.jump(block);
    block.handler = this.activeHandler;
    block.index = this.code.blocks.push(block) - 1;
    this.current = block;
  }

  /** False after a terminator, until the next `enter`. */
  get isOpen(): boolean {
    return this.current !== undefined;
  }

  jump(target: Block): void {
    this.terminate("jump", [], [target]);
  }

  /** By truthiness. */
  branch(condition: Value, ifTruthy: Block, ifFalsy: Block): void {
    if (ifTruthy === ifFalsy) this.jump(ifTruthy);
    else this.terminate("branch", [condition], [ifTruthy, ifFalsy]);
  }

  return(value: Value = this.constant(undefined)): void {
    this.terminate("return", [value], []);
  }

  throw(value: Value): void {
    this.terminate("throw", [value], []);
  }

  /** Where a throw goes at present. */
  get handler(): Block | undefined {
    return this.activeHandler;
  }

  /** Sends throws to `handler`, a new block that nothing jumps to, until `setHandler`. */
  enterTry(handler: Block): void {
    const body = this.block();
    this.terminate("try", [], [body, handler]);
    this.activeHandler = handler;
    this.enter(body);
  }

  /** Leaves a region for an outer one, or goes back into it after code that ran outside (a `finally` on a `break`). */
  setHandler(handler: Block | undefined): void {
    this.activeHandler = handler;
    if (this.current) this.enter(this.block());
  }

  /** Continues in a handler, after `setHandler` has left its region, and gives what was thrown. */
  enterHandler(handler: Block): Value {
    if (this.current) throw new Error("a block runs into a handler");
    this.enter(handler);
    return this.emit("caught", []);
  }

  /** Returns undefined if the last block is unterminated. */
  finish(): IrFunction {
    this.return();
    return this.code;
  }

  // Values and variables

  constant(literal: Literal): Value {
    return this.code.constant(literal);
  }

  thisValue(): Value {
    return this.incoming(0);
  }

  /** The argument as it was passed, counting from 0. */
  parameter(index: number, hint?: Hint): Value {
    return this.hint(this.incoming(1 + index), hint);
  }

  /** The array that the signature's `rest` or `arguments` asks for. */
  argumentArray(): Value {
    return this.incoming(1 + this.code.signature.parameterCount);
  }

  newTarget(): Value {
    const { signature } = this.code;
    return this.incoming(1 + signature.parameterCount + (signature.rest || signature.arguments ? 1 : 0));
  }

  /** The running function. */
  callee(): Value {
    return this.emit("callee", []);
  }

  hint(value: Value, hint: Hint | undefined): Value {
    if (hint && value.op !== "constant") value.hint = hint;
    return value;
  }

  variable(hint?: Hint): Variable {
    return new Variable(hint);
  }

  read(variable: Variable): Value {
    return this.emit("read", [], { subject: variable });
  }

  write(variable: Variable, value: Value): void {
    this.emit("write", [value], { subject: variable });
  }

  /** Throws the ReferenceError for `name` if `value` is the hole. The name "this" gives the one about `super()`. */
  checkInitialized(value: Value, name: string): void {
    this.emit("checkInitialized", [value], { name });
  }

  /** With a name, the load is checked as by `checkInitialized`. A shared slot needs one. */
  loadSlot(slot: Slot, checkedName?: string): Value {
    return this.hint(this.emit("loadSlot", [], { subject: slot, name: checkedName }), slot.hint);
  }

  storeSlot(slot: Slot, value: Value): void {
    this.emit("storeSlot", [value], { subject: slot });
  }

  /** Throws a ReferenceError if the global object lacks `name`. */
  loadGlobal(name: string): Value {
    return this.emit("loadGlobal", [], { name });
  }

  // Closures

  /** Captures are copied: capture a box for a variable that changes, or that is not initialised yet. */
  closure(code: IrFunction, captures: readonly Value[]): Value {
    code.captureCount = captures.length;
    return this.emit("closure", [...captures], { subject: code });
  }

  capture(index: number, hint?: Hint): Value {
    return this.hint(this.emit("capture", [], { index }), hint);
  }

  newBox(value: Value): Value {
    return this.emit("newBox", [value]);
  }

  loadBox(box: Value, hint?: Hint): Value {
    return this.hint(this.emit("loadBox", [box]), hint);
  }

  storeBox(box: Value, value: Value): void {
    this.emit("storeBox", [box, value]);
  }

  // Operators

  /** `-a` is a multiplication by -1, `~a` is `a ^ -1`, `--a` is `a - 1` and `a !== b` is the `not` of `a === b`. */
  binary(operator: BinaryOperator, a: Value, b: Value): Value {
    return this.emit(operator, [a, b]);
  }

  unary(operator: UnaryOperator, a: Value): Value {
    return this.emit(operator, [a]);
  }

  /** Joins any number of values that are already strings. */
  concat(strings: readonly Value[]): Value {
    return this.emit("concat", [...strings]);
  }

  // Objects. A key is any value: constants of every kind get the best instruction.

  /** An empty object that expects `capacity` properties. */
  newObject(capacity: number): Value {
    return this.emit("newObject", [], { index: capacity });
  }

  /** A literal with any keys in any number, that expects `spare` more. */
  newRecord(keys: readonly string[], values: readonly Value[], spare = 0): Value {
    return this.emit("newRecord", [...values], { subject: keys, index: spare });
  }

  /** Any number of items. The hole is an elision. */
  newArray(items: readonly Value[]): Value {
    return this.emit("newArray", [...items]);
  }

  /** Adds to a plain array. */
  append(array: Value, item: Value): void {
    this.emit("append", [array, item]);
  }

  get(object: Value, key: Value): Value {
    return this.emit("get", [object, key]);
  }

  set(object: Value, key: Value, value: Value): void {
    this.emit("set", [object, key, value]);
  }

  /** Makes an own property, as a literal or a class field does. */
  define(object: Value, key: Value, value: Value): void {
    this.emit("define", [object, key, value]);
  }

  getWithReceiver(object: Value, key: Value, receiver: Value): Value {
    return this.emit("getWithReceiver", [object, key, receiver]);
  }

  // Calls, with any number of arguments

  /** For `a.f(x)`: `get`, then the arguments, then this with `a` as the receiver. A plain call's is undefined. */
  call(callee: Value, receiver: Value, args: readonly Value[]): Value {
    return this.emit("call", [callee, receiver, ...args]);
  }

  apply(callee: Value, receiver: Value, array: Value): Value {
    return this.emit("apply", [callee, receiver, array]);
  }

  construct(callee: Value, newTarget: Value, args: readonly Value[]): Value {
    return this.emit("construct", [callee, newTarget, ...args]);
  }

  constructApply(callee: Value, newTarget: Value, array: Value): Value {
    return this.emit("constructApply", [callee, newTarget, array]);
  }

  callHelper(name: HelperName, args: readonly Value[]): Value {
    return this.emit("callHelper", [...args], { name });
  }

  callNative(index: number, args: readonly Value[]): Value {
    return this.emit("callNative", [...args], { index });
  }

  // Iteration and coroutines, as the instructions of the same names describe them

  iterOpen(iterable: Value): Value {
    return this.emit("iterOpen", [iterable]);
  }

  /** To test for the end, compare the result with the constant `hole` by `strictEqual`. */
  iterNext(cursor: Value): Value {
    return this.emit("iterNext", [cursor]);
  }

  iterClose(cursor: Value, quiet: boolean): void {
    this.emit("iterClose", [cursor], { index: quiet ? 1 : 0 });
  }

  start(name: Extract<HelperName, `start${string}`>): void {
    this.emit("start", [], { name });
  }

  suspend(name: "await" | "yield" | "yieldStar", value: Value): Value {
    return this.emit("suspend", [value], { name });
  }

  resume(coroutine: Value, value: Value): Value {
    return this.emit("resume", [coroutine, value]);
  }

  resumeThrow(coroutine: Value, error: Value): Value {
    return this.emit("resumeThrow", [coroutine, error]);
  }

  private incoming(index: number): Value {
    let node = this.parameters.get(index);
    if (!node) {
      node = this.code.node("parameter", []);
      node.index = index;
      node.block = this.code.entry;
      this.code.entry.nodes.unshift(node);
      this.parameters.set(index, node);
    }
    return node;
  }

  /** For builders of further operations, such as `WordBuilder`. */
  emit(op: Operation, inputs: Value[], details?: Partial<Pick<Node, "name" | "index" | "subject">>): Node {
    const node = this.code.node(op, inputs);
    node.position = this.position;
    node.block = this.current;
    if (details) {
      node.name = details.name;
      node.index = details.index ?? 0;
      node.subject = details.subject;
    }
    this.current?.nodes.push(node);
    return node;
  }

  private terminate(op: Terminator, inputs: Value[], successors: Block[]): void {
    const block = this.current;
    if (!block) return;
    this.emit(op, inputs);
    block.successors = successors;
    for (const successor of successors) successor.predecessors.push(block);
    this.current = undefined;
  }
}
