import type ts from "typescript";
import type { Value } from "../../ir/index.js";
import { Kind } from "../syntax.js";
import { leaveFunction } from "./control.js";
import type { Lowerer } from "./lowerer.js";
import type { ExpressionRules } from "./unit.js";

export function startAsync(l: Lowerer): void {
  l.ir.start(l.info.awaitsInLoop ? "startAsyncLoop" : "startAsync");
}

function lowerYield(l: Lowerer, node: ts.YieldExpression): Value {
  const value = node.expression ? l.value(node.expression) : l.undefined;
  const received = l.at(node).suspend(node.asteriskToken ? "yieldStar" : "yield", value);
  l.when(l.isHole(received), () => leaveFunction(l, l.helper("takeReturnValue")));
  return received;
}

function lowerAwait(l: Lowerer, node: ts.AwaitExpression): Value {
  const value = l.value(node.expression);
  return l.at(node).suspend("await", value);
}

export const coroutineRules: ExpressionRules = {
  [Kind.YieldExpression]: lowerYield,
  [Kind.AwaitExpression]: lowerAwait,
};
