import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { boundNames, Kind } from "../syntax.js";
import { checkIdentifier, declareLexical } from "./declare.js";
import type { Loop } from "./model.js";
import { declareVariables, visitBinding, visitInitializers, visitTarget } from "./patterns.js";
import type { Visitors, Walker } from "./walker.js";

/** Visits the body of an `if`, a loop or a label. */
function visitBody(walker: Walker, node: ts.Statement | undefined): void {
  if (!node) return;
  const lexical = ts.isVariableStatement(node) && node.declarationList.flags & ts.NodeFlags.BlockScoped;
  const declares = ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isEnumDeclaration(node);
  if (lexical || declares) walker.error(node, messages.declarationAsBody);
  else walker.visitStatement(node);
}

function inLoop(walker: Walker, action: () => void): void {
  const loop: Loop = { parent: walker.place.loop, endsAt: 0 };
  walker.within({ loop, canBreak: true, canContinue: true }, action);
  loop.endsAt = walker.tick();
}

function visitFor(walker: Walker, node: ts.ForStatement): void {
  walker.inScope("block", node, (scope) => {
    if (node.initializer && ts.isVariableDeclarationList(node.initializer)) {
      declareVariables(walker, node.initializer);
      visitInitializers(walker, node.initializer);
    } else {
      walker.visit(node.initializer);
    }
    inLoop(walker, () => {
      // The update works on a fresh copy of the loop's variables, so to them it is the first part of an iteration.
      walker.within({ updating: scope }, () => walker.visit(node.incrementor));
      walker.visit(node.condition);
      visitBody(walker, node.statement);
    });
  });
}

function visitForEach(walker: Walker, node: ts.ForInOrOfStatement): void {
  const { initializer } = node;
  inLoop(walker, () =>
    walker.inScope("block", node, () => {
      if (ts.isForOfStatement(node) && node.awaitModifier) walker.noteAwait(node.awaitModifier);
      walker.visit(node.expression);
      if (ts.isVariableDeclarationList(initializer)) {
        const [declaration, another] = initializer.declarations;
        if (!declaration || another || declaration.initializer) walker.error(initializer, messages.loopDeclaration);
        declareVariables(walker, initializer);
        if (declaration) visitBinding(walker, declaration.name);
      } else {
        visitTarget(walker, initializer);
      }
      visitBody(walker, node.statement);
    }),
  );
}

function visitSwitch(walker: Walker, node: ts.SwitchStatement): void {
  const { clauses } = node.caseBlock;
  const secondDefault = clauses.filter(ts.isDefaultClause)[1];
  if (secondDefault) walker.error(secondDefault, messages.duplicateDefault);
  walker.visit(node.expression);
  walker.inScope("block", node, (scope) => {
    for (const clause of clauses) if (ts.isCaseClause(clause)) walker.visit(clause.expression);
    walker.within({ canBreak: true }, () => {
      const declared = scope.bindings.values();
      let seen = 0;
      for (const clause of clauses) {
        for (const statement of clause.statements) walker.visitStatement(statement);
        for (; seen < scope.bindings.size; seen++) {
          const binding = declared.next().value;
          if (binding?.hasDeadZone) binding.initializedUntil = walker.tick();
        }
      }
    });
  });
}

function visitTry(walker: Walker, node: ts.TryStatement): void {
  walker.visit(node.tryBlock);
  const clause = node.catchClause;
  if (clause) {
    walker.inScope("catch", clause, () => {
      const { name, initializer } = clause.variableDeclaration ?? {};
      if (initializer) walker.error(initializer, messages.catchInitializer);
      if (name) {
        for (const identifier of boundNames(name))
          declareLexical(walker, identifier, identifier === name ? "catch" : "let");
        visitBinding(walker, name);
      }
      walker.visit(clause.block);
    });
  }
  walker.visit(node.finallyBlock);
}

function visitLabeled(walker: Walker, node: ts.LabeledStatement): void {
  const name = node.label.text;
  checkIdentifier(walker, node.label, false);
  if (walker.place.labels.has(name)) walker.error(node.label, messages.duplicateLabel(name));
  const labels = new Map(walker.place.labels).set(name, ts.isIterationStatement(node.statement, true));
  walker.within({ labels }, () => visitBody(walker, node.statement));
}

function visitJump(walker: Walker, node: ts.BreakOrContinueStatement): void {
  const { labels, canBreak, canContinue } = walker.place;
  const continues = node.kind === Kind.ContinueStatement;
  if (node.label) {
    const labelsLoop = labels.get(node.label.text);
    if (labelsLoop === undefined) walker.error(node.label, messages.undefinedLabel(node.label.text));
    else if (continues && !labelsLoop) walker.error(node.label, messages.labelNotLoop(node.label.text));
  } else if (!(continues ? canContinue : canBreak)) {
    walker.error(node, continues ? messages.illegalContinue : messages.illegalBreak);
  }
}

export const statementVisitors: Visitors = {
  [Kind.EmptyStatement]: () => {},
  [Kind.DebuggerStatement]: () => {},
  [Kind.ExpressionStatement]: (walker, node: ts.ExpressionStatement) => walker.visit(node.expression),
  [Kind.Block]: (walker, node: ts.Block) =>
    walker.inScope("block", node, () => walker.visitStatements(node.statements)),
  [Kind.IfStatement]: (walker, node: ts.IfStatement) => {
    walker.visit(node.expression);
    visitBody(walker, node.thenStatement);
    visitBody(walker, node.elseStatement);
  },
  [Kind.WhileStatement]: (walker, node: ts.WhileStatement) =>
    inLoop(walker, () => {
      walker.visit(node.expression);
      visitBody(walker, node.statement);
    }),
  [Kind.DoStatement]: (walker, node: ts.DoStatement) =>
    inLoop(walker, () => {
      visitBody(walker, node.statement);
      walker.visit(node.expression);
    }),
  [Kind.ForStatement]: visitFor,
  [Kind.ForInStatement]: visitForEach,
  [Kind.ForOfStatement]: visitForEach,
  [Kind.SwitchStatement]: visitSwitch,
  [Kind.TryStatement]: visitTry,
  [Kind.LabeledStatement]: visitLabeled,
  [Kind.BreakStatement]: visitJump,
  [Kind.ContinueStatement]: visitJump,
  [Kind.ReturnStatement]: (walker, node: ts.ReturnStatement) => {
    if (!walker.place.canReturn) walker.error(node, messages.illegalReturn);
    walker.visit(node.expression);
  },
  [Kind.ThrowStatement]: (walker, node: ts.ThrowStatement) => {
    if (node.expression.pos === node.expression.end) walker.error(node, messages.throwWithoutValue);
    else walker.visit(node.expression);
  },
  [Kind.WithStatement]: (walker, node: ts.WithStatement) => {
    walker.leftOut(node.getFirstToken() ?? node, messages.withStatement);
    visitBody(walker, node.statement);
  },
};
