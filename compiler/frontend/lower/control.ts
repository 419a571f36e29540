/** Leaving statements early: `break`, `continue` and `return`, through any `finally` and open iterator on the way. */
import ts from "typescript";
import type { Block, Value, Variable } from "../../ir/index.js";
import { load } from "./bindings.js";
import { known, type Lowerer } from "./lowerer.js";

export interface JumpTarget {
  readonly kind: "target";
  readonly statement: ts.Statement;
  readonly breakTo: Block;
  readonly continueTo?: Block;
}

/** Short code that is repeated at every way out. */
export interface Cleanup {
  readonly kind: "cleanup";
  /** Where a throw goes outside the statement. */
  readonly handler: Block | undefined;
  readonly run: () => void;
}

/** A `finally` block exists once. It ends by going on to the exit whose index is in `reason`. */
export interface Finally {
  readonly kind: "finally";
  readonly entry: Block;
  readonly reason: Variable;
  readonly value: Variable;
  readonly exits: Exit[];
}

export type Control = JumpTarget | Cleanup | Finally;

export interface Exit {
  /** How many of the controls remain at the destination. */
  readonly depth: number;
  readonly to: Block | "return" | "throw";
}

export function withControl(l: Lowerer, control: Control, action: () => void): void {
  l.controls.push(control);
  action();
  l.controls.pop();
}

export function enterFinally(l: Lowerer, control: Finally, exit: Exit, value: Value): void {
  let index = control.exits.findIndex(({ to }) => to === exit.to);
  if (index < 0) index = control.exits.push(exit) - 1;
  l.ir.write(control.reason, l.constant(index));
  l.ir.write(control.value, value);
  l.ir.jump(control.entry);
}

function emitReturn(l: Lowerer, value: Value): void {
  const self = l.info.implicit.get("this");
  if (self?.kind !== "this") {
    l.ir.return(value);
    return;
  }
  // A derived constructor's result is checked after it has left, where its own `catch` cannot see the error.
  l.ir.setHandler(undefined);
  l.ir.return(value === l.undefined ? load(l, self, true) : l.helper("derivedResult", value, load(l, self)));
}

export function leave(l: Lowerer, exit: Exit, value: Value): void {
  const { ir, controls } = l;
  const { handler } = ir;
  for (let index = controls.length - 1; index >= exit.depth && ir.isOpen; index--) {
    const control = known(controls[index]);
    if (control.kind === "finally") {
      enterFinally(l, control, exit, value);
    } else if (control.kind === "cleanup") {
      ir.setHandler(control.handler);
      control.run();
    }
  }
  if (exit.to === "return") emitReturn(l, value);
  else if (exit.to === "throw") ir.throw(value);
  else ir.jump(exit.to);
  ir.setHandler(handler);
}

export function leaveFunction(l: Lowerer, value: Value): void {
  leave(l, { depth: 0, to: "return" }, value);
}

function hasLabel(statement: ts.Statement, label: string): boolean {
  const { parent } = statement;
  return ts.isLabeledStatement(parent) && (parent.label.text === label || hasLabel(parent, label));
}

export function lowerJump(l: Lowerer, node: ts.BreakOrContinueStatement): void {
  const continues = ts.isContinueStatement(node);
  const label = node.label?.text;
  const index = l.controls.findLastIndex((control) => {
    if (control.kind !== "target") return false;
    const { statement, continueTo } = control;
    if (continues) return continueTo !== undefined && (label === undefined || hasLabel(statement, label));
    return ts.isLabeledStatement(statement) ? statement.label.text === label : label === undefined;
  });
  const target = known(l.controls[index]) as JumpTarget;
  leave(l, { depth: index + 1, to: continues ? known(target.continueTo) : target.breakTo }, l.undefined);
}

/** Runs `body`, and `onThrow` with what it throws. Each goes on after both unless it leaves. */
export function tryCatch(l: Lowerer, body: () => void, onThrow: (error: Value) => void): void {
  const { ir } = l;
  const outer = ir.handler;
  const [handler, end] = [ir.block(), ir.block()];
  ir.enterTry(handler);
  body();
  ir.jump(end);
  ir.setHandler(outer);
  onThrow(ir.enterHandler(handler));
  ir.enter(end);
}

/** Runs `body`, and closes an iterator if it throws (quietly) or jumps out. */
export function closing(l: Lowerer, close: (quiet: boolean) => void, body: () => void): void {
  const cleanup: Cleanup = { kind: "cleanup", handler: l.ir.handler, run: () => close(false) };
  tryCatch(
    l,
    () => withControl(l, cleanup, body),
    (error) => {
      close(true);
      l.ir.throw(error);
    },
  );
}
