/** Expressions that choose what to evaluate. */
import ts from "typescript";
import type { Block, Value } from "../../ir/index.js";
import { evaluate } from "../analysis/constants.js";
import { Kind, unwrap } from "../syntax.js";
import type { Lowerer } from "./lowerer.js";

export function branchOn(l: Lowerer, condition: ts.Expression, ifTruthy: Block, ifFalsy: Block): void {
  const node = unwrap(condition);
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) {
    branchOn(l, node.operand, ifFalsy, ifTruthy);
  } else if (
    ts.isBinaryExpression(node) &&
    (operator === Kind.AmpersandAmpersandToken || operator === Kind.BarBarToken)
  ) {
    const right = l.ir.block();
    if (operator === Kind.BarBarToken) branchOn(l, node.left, ifTruthy, right);
    else branchOn(l, node.left, right, ifFalsy);
    l.ir.enter(right);
    branchOn(l, node.right, ifTruthy, ifFalsy);
  } else {
    const decided = evaluate(l.analysis, node);
    if (decided) l.ir.jump(decided.value ? ifTruthy : ifFalsy);
    else l.ir.branch(l.value(node), ifTruthy, ifFalsy);
  }
}

export type LogicalOperator = "and" | "or" | "coalesce";

export function shortCircuit(l: Lowerer, operator: LogicalOperator, left: Value, right: () => Value): Value {
  const goesOn = operator === "and" ? left : l.ir.unary(operator === "or" ? "not" : "isNullish", left);
  return l.replaceIf(goesOn, left, right);
}

export function lowerConditional(l: Lowerer, node: ts.ConditionalExpression): Value {
  const { ir } = l;
  const decided = evaluate(l.analysis, node.condition);
  if (decided) return l.value(decided.value ? node.whenTrue : node.whenFalse);
  const result = ir.variable();
  const [then, otherwise, end] = [ir.block(), ir.block(), ir.block()];
  branchOn(l, node.condition, then, otherwise);
  ir.enter(then);
  ir.write(result, l.value(node.whenTrue));
  ir.jump(end);
  ir.enter(otherwise);
  ir.write(result, l.value(node.whenFalse));
  ir.enter(end);
  return ir.read(result);
}
