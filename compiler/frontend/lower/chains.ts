/** Optional chains. Each `?.` that meets a nullish value jumps to the exit of the whole chain. */
import ts from "typescript";
import type { Block, Value } from "../../ir/index.js";
import { type Access, isAccess } from "../syntax.js";
import { lowerCall } from "./calls.js";
import type { Lowerer } from "./lowerer.js";
import { prepareProperty } from "./targets.js";

/** Evaluates the chain that ends in `node`, or gives `skipped` if it is cut short. */
export function inChain(l: Lowerer, node: ts.Node, skipped: Value, evaluate: (exit?: Block) => Value): Value {
  if (!ts.isOptionalChain(node)) return evaluate();
  const { ir } = l;
  const result = ir.variable();
  const [exit, end] = [ir.block(), ir.block()];
  ir.write(result, evaluate(exit));
  ir.jump(end);
  ir.enter(exit);
  ir.write(result, skipped);
  ir.enter(end);
  return ir.read(result);
}

export function exitIfNullish(l: Lowerer, value: Value, exit: Block): void {
  const next = l.ir.block();
  l.ir.branch(l.ir.unary("isNullish", value), exit, next);
  l.ir.enter(next);
}

/** Evaluates an earlier link of the chain that `exit` belongs to, or any other expression. */
export function chainLink(l: Lowerer, node: ts.Expression, exit: Block | undefined): Value {
  if (!exit || !ts.isOptionalChain(node) || l.analysis.references.has(node)) return l.value(node);
  if (isAccess(node)) return prepareProperty(l, node, exit).read();
  return ts.isCallExpression(node) ? lowerCall(l, node, exit) : chainLink(l, node.expression, exit);
}

export function chainObject(l: Lowerer, node: Access, exit: Block | undefined): Value {
  const object = chainLink(l, node.expression, exit);
  if (exit && node.questionDotToken) exitIfNullish(l, object, exit);
  return object;
}
