import ts from "typescript";
import type { Block, Value } from "../../ir/index.js";
import { Kind } from "../syntax.js";
import { renewBoxes } from "./bindings.js";
import { enterScopeOf } from "./blocks.js";
import { branchOn } from "./conditions.js";
import { closing, leave, tryCatch, withControl } from "./control.js";
import { known, type Lowerer } from "./lowerer.js";
import { assignPattern, bindPattern } from "./patterns.js";
import type { StatementRules } from "./unit.js";
import { lowerDeclarations } from "./variables.js";

function lowerBody(l: Lowerer, node: ts.IterationStatement, breakTo: Block, continueTo: Block): void {
  withControl(l, { kind: "target", statement: node, breakTo, continueTo }, () => l.statement(node.statement));
}

function loop(
  l: Lowerer,
  node: ts.IterationStatement,
  condition: ts.Expression | undefined,
  update?: () => void,
): void {
  const { ir } = l;
  const [head, body, next, end] = [ir.block(), ir.block(), ir.block(), ir.block()];
  ir.enter(head);
  if (condition) branchOn(l, condition, body, end);
  ir.enter(body);
  lowerBody(l, node, end, next);
  ir.enter(next);
  update?.();
  l.at(node).jump(head);
  ir.enter(end);
}

function lowerFor(l: Lowerer, node: ts.ForStatement): void {
  const scope = enterScopeOf(l, node);
  const { initializer, incrementor } = node;
  if (initializer && ts.isVariableDeclarationList(initializer)) lowerDeclarations(l, initializer);
  else if (initializer) l.value(initializer);
  renewBoxes(l, scope);
  loop(l, node, node.condition, () => {
    renewBoxes(l, scope);
    if (incrementor) l.value(incrementor);
  });
}

function lowerDo(l: Lowerer, node: ts.DoStatement): void {
  const { ir } = l;
  const [body, next, end] = [ir.block(), ir.block(), ir.block()];
  ir.enter(body);
  lowerBody(l, node, end, next);
  ir.enter(next);
  branchOn(l, node.expression, body, end);
  ir.enter(end);
}

/** The loop's own variables are in their dead zone while its subject is evaluated. */
function subjectOf(l: Lowerer, node: ts.ForInOrOfStatement): Value {
  enterScopeOf(l, node);
  const subject = l.value(node.expression);
  l.at(node.expression);
  return subject;
}

/** One iteration. `break` leaves through the cleanup that the caller has pushed, if it says so. */
function iteration(l: Lowerer, node: ts.ForInOrOfStatement, item: Value, end: Block, closes: boolean): void {
  const { ir } = l;
  const { initializer } = node;
  const [broken, next] = [ir.block(), ir.block()];
  enterScopeOf(l, node);
  if (ts.isVariableDeclarationList(initializer)) bindPattern(l, known(initializer.declarations[0]).name, item);
  else assignPattern(l, initializer, item);
  lowerBody(l, node, broken, next);
  ir.jump(next);
  ir.enter(broken);
  leave(l, { depth: l.controls.length - (closes ? 1 : 0), to: end }, l.undefined);
  ir.enter(next);
}

function overCursor(l: Lowerer, node: ts.ForInOrOfStatement, cursor: Value, end: Block, closes: boolean): void {
  const { ir } = l;
  const [head, body] = [ir.block(), ir.block()];
  ir.enter(head);
  const item = l.at(node.initializer).iterNext(cursor);
  ir.branch(l.isHole(item), end, body);
  ir.enter(body);
  iteration(l, node, item, end, closes);
  ir.jump(head);
}

function lowerForIn(l: Lowerer, node: ts.ForInStatement): void {
  const end = l.ir.block();
  overCursor(l, node, l.helper("forInOpen", subjectOf(l, node)), end, false);
  l.ir.enter(end);
}

function lowerForOf(l: Lowerer, node: ts.ForOfStatement): void {
  const { ir } = l;
  const cursor = ir.iterOpen(subjectOf(l, node));
  const end = ir.block();
  const close = (quiet: boolean): void => l.at(node.initializer).iterClose(cursor, quiet);
  closing(l, close, () => overCursor(l, node, cursor, end, true));
  ir.jump(end);
  ir.enter(end);
}

function closeAsync(l: Lowerer, iterator: Value): void {
  const { ir } = l;
  const method = ir.get(iterator, l.constant("return"));
  l.when(ir.unary("not", ir.unary("isNullish", method)), () =>
    l.helper("checkIteratorResult", ir.suspend("await", ir.call(method, iterator, []))),
  );
}

function lowerForAwait(l: Lowerer, node: ts.ForOfStatement): void {
  const { ir } = l;
  const iterator = l.helper("asyncIterator", subjectOf(l, node));
  const next = ir.get(iterator, l.constant("next"));
  const [head, body, end] = [ir.block(), ir.block(), ir.block()];
  ir.enter(head);
  const result = l.helper("checkIteratorResult", ir.suspend("await", l.at(node.initializer).call(next, iterator, [])));
  ir.branch(ir.get(result, l.constant("done")), end, body);
  ir.enter(body);
  const item = ir.get(result, l.constant("value"));
  const close = (quiet: boolean): void => {
    l.at(node.initializer);
    if (quiet) tryCatch(l, () => closeAsync(l, iterator), ignore);
    else closeAsync(l, iterator);
  };
  closing(l, close, () => iteration(l, node, item, end, true));
  ir.jump(head);
  ir.enter(end);
}

const ignore = (): void => {};

export const loopRules: StatementRules = {
  [Kind.WhileStatement]: (l, node: ts.WhileStatement) => loop(l, node, node.expression),
  [Kind.DoStatement]: lowerDo,
  [Kind.ForStatement]: lowerFor,
  [Kind.ForInStatement]: lowerForIn,
  [Kind.ForOfStatement]: (l, node: ts.ForOfStatement) => (node.awaitModifier ? lowerForAwait : lowerForOf)(l, node),
};
