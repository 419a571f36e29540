import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { evaluate } from "../analysis/constants.js";
import { Kind } from "../syntax.js";
import { enterScopeOf, lowerBlock, lowerStatements } from "./blocks.js";
import { branchOn } from "./conditions.js";
import { enterFinally, type Finally, leave, leaveFunction, lowerJump, tryCatch, withControl } from "./control.js";
import { known, type Lowerer } from "./lowerer.js";
import { bindPattern } from "./patterns.js";
import type { StatementRules } from "./unit.js";

function lowerIf(l: Lowerer, node: ts.IfStatement): void {
  const { ir } = l;
  // The branch not taken is not even looked at, so what it requires is not bundled.
  const decided = evaluate(l.analysis, node.expression);
  if (decided) {
    const taken = decided.value ? node.thenStatement : node.elseStatement;
    if (taken) l.statement(taken);
    return;
  }
  const [then, end] = [ir.block(), ir.block()];
  const otherwise = node.elseStatement ? ir.block() : end;
  branchOn(l, node.expression, then, otherwise);
  ir.enter(then);
  l.statement(node.thenStatement);
  if (node.elseStatement) {
    ir.jump(end);
    ir.enter(otherwise);
    l.statement(node.elseStatement);
  }
  ir.enter(end);
}

function lowerSwitch(l: Lowerer, node: ts.SwitchStatement): void {
  const { ir } = l;
  const value = l.value(node.expression);
  enterScopeOf(l, node);
  const end = ir.block();
  const clauses = node.caseBlock.clauses.map((clause) => ({ clause, body: ir.block() }));
  for (const { clause, body } of clauses) {
    if (!ts.isCaseClause(clause)) continue;
    const next = ir.block();
    ir.branch(ir.binary("strictEqual", value, l.value(clause.expression)), body, next);
    ir.enter(next);
  }
  ir.jump(clauses.find(({ clause }) => ts.isDefaultClause(clause))?.body ?? end);
  withControl(l, { kind: "target", statement: node, breakTo: end }, () => {
    for (const { clause, body } of clauses) {
      ir.enter(body);
      lowerStatements(l, clause.statements);
    }
  });
  ir.enter(end);
}

function lowerTryCatch(l: Lowerer, { tryBlock, catchClause }: ts.TryStatement): void {
  if (!catchClause) {
    lowerBlock(l, tryBlock);
    return;
  }
  tryCatch(
    l,
    () => lowerBlock(l, tryBlock),
    (error) => {
      enterScopeOf(l, catchClause);
      if (catchClause.variableDeclaration) bindPattern(l, catchClause.variableDeclaration.name, error);
      lowerBlock(l, catchClause.block);
    },
  );
}

function lowerTry(l: Lowerer, node: ts.TryStatement): void {
  const { ir } = l;
  if (!node.finallyBlock) {
    lowerTryCatch(l, node);
    return;
  }
  const control: Finally = {
    kind: "finally",
    entry: ir.block(),
    reason: ir.variable(),
    value: ir.variable(),
    exits: [],
  };
  const depth = l.controls.length;
  const end = ir.block();
  tryCatch(
    l,
    () => {
      withControl(l, control, () => lowerTryCatch(l, node));
      enterFinally(l, control, { depth, to: end }, l.undefined);
    },
    (error) => enterFinally(l, control, { depth, to: "throw" }, error),
  );
  // Nothing reaches the block that `tryCatch` ends in.
  ir.return();
  ir.enter(control.entry);
  const [reason, value] = [ir.read(control.reason), ir.read(control.value)];
  lowerBlock(l, node.finallyBlock);
  for (const [index, exit] of control.exits.slice(0, -1).entries())
    l.when(l.is(reason, index), () => leave(l, exit, value));
  leave(l, known(control.exits.at(-1)), value);
  ir.enter(end);
}

function lowerReturn(l: Lowerer, node: ts.ReturnStatement): void {
  let value = node.expression ? l.value(node.expression) : l.undefined;
  if (node.expression && l.signature.kind === "asyncGenerator") value = l.at(node).suspend("await", value);
  l.at(node);
  leaveFunction(l, value);
}

const nothing = (): void => {};

export const statementRules: StatementRules = {
  [Kind.EmptyStatement]: nothing,
  [Kind.DebuggerStatement]: nothing,
  [Kind.Block]: lowerBlock,
  [Kind.IfStatement]: lowerIf,
  [Kind.SwitchStatement]: lowerSwitch,
  [Kind.TryStatement]: lowerTry,
  [Kind.ReturnStatement]: lowerReturn,
  [Kind.BreakStatement]: lowerJump,
  [Kind.ContinueStatement]: lowerJump,
  [Kind.ExpressionStatement]: (l, node: ts.ExpressionStatement) => void l.value(node.expression),
  [Kind.ThrowStatement]: (l, node: ts.ThrowStatement) => {
    const error = l.value(node.expression);
    l.at(node).throw(error);
  },
  [Kind.LabeledStatement]: (l, node: ts.LabeledStatement) => {
    const end = l.ir.block();
    withControl(l, { kind: "target", statement: node, breakTo: end }, () => l.statement(node.statement));
    l.ir.enter(end);
  },
  [Kind.WithStatement]: (l, node: ts.WithStatement) => {
    l.at(node);
    l.fail("throwTypeError", messages.withStatement);
  },
};
