import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { assigns, isPattern, isProtoSetter, Kind, operatorChain, unwrap } from "../syntax.js";
import { visitPrivateName, visitSuperCall } from "./classes.js";
import { checkIdentifier } from "./declare.js";
import { implicitBinding, visitFunction } from "./functions.js";
import { visitPropertyName, visitTarget, visitTargetParts, visitTargetWrite } from "./patterns.js";
import type { Visitors, Walker } from "./walker.js";

function visitIdentifier(walker: Walker, node: ts.Identifier): void {
  const { receiver } = walker.place;
  if (node.text === "arguments" && receiver.function) {
    walker.use(implicitBinding(walker, receiver.function, "arguments"), node);
    return;
  }
  if (node.text === "arguments" && receiver.inClassInitializer) walker.error(node, messages.illegalArguments);
  checkIdentifier(walker, node, false);
  walker.refer(node, node.text);
}

function visitSuperProperty(walker: Walker, node: ts.SuperExpression): void {
  const { home, this: self } = walker.place.receiver;
  if (!home) {
    walker.error(node, messages.illegalSuperProperty);
    return;
  }
  walker.use(self, node);
  walker.use(home);
  walker.analysis.homes.set(node, home);
}

function visitMetaProperty(walker: Walker, node: ts.MetaProperty): void {
  const { receiver } = walker.place;
  const text = `${ts.tokenToString(node.keywordToken)}.${node.name.text}`;
  if (text === "import.meta") {
    if (walker.source.commonjs) walker.error(node, messages.illegalImportMeta);
  } else if (text !== "new.target") {
    walker.error(node, messages.unknownMetaProperty(text));
  } else if (receiver.function) {
    walker.use(implicitBinding(walker, receiver.function, "new.target"), node);
  } else if (!receiver.inClassInitializer) {
    walker.strictError(node, messages.illegalNewTarget);
  }
}

function visitCall(walker: Walker, node: ts.CallExpression): void {
  const { kind } = node.expression;
  if (kind !== Kind.SuperKeyword && kind !== Kind.ImportKeyword) walker.visit(node.expression);
  walker.visitAll(node.arguments);
  if (kind === Kind.SuperKeyword) visitSuperCall(walker, node);
}

function isLogical(node: ts.Node): boolean {
  const operator = ts.isBinaryExpression(node) && node.operatorToken.kind;
  return operator === Kind.BarBarToken || operator === Kind.AmpersandAmpersandToken;
}

function isCoalescing(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.QuestionQuestionToken;
}

function mixesCoalescing(node: ts.BinaryExpression): boolean {
  return isCoalescing(node)
    ? isLogical(node.left) || isLogical(node.right)
    : isLogical(node) && isCoalescing(node.left);
}

function visitBinary(walker: Walker, node: ts.BinaryExpression): void {
  const { left, right } = node;
  const operator = node.operatorToken.kind;
  if (operator === Kind.EqualsToken && isPattern(left)) {
    walker.visit(right);
    visitTarget(walker, left);
  } else if (assigns(node)) {
    visitTargetParts(walker, left);
    walker.visit(right);
    visitTargetWrite(walker, left);
  } else {
    const { first, links } = operatorChain(node);
    if (links[0]?.operatorToken.kind === Kind.InKeyword && ts.isPrivateIdentifier(first))
      visitPrivateName(walker, first);
    else walker.visit(first);
    for (const link of links) {
      if (mixesCoalescing(link)) walker.error(link.operatorToken, messages.mixedCoalescing);
      walker.visit(link.right);
    }
  }
}

function visitUnary(walker: Walker, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): void {
  if (node.operator !== Kind.PlusPlusToken && node.operator !== Kind.MinusMinusToken) {
    walker.visit(node.operand);
    return;
  }
  visitTargetParts(walker, node.operand);
  visitTargetWrite(walker, node.operand);
}

function visitDelete(walker: Walker, node: ts.DeleteExpression): void {
  const operand = unwrap(node.expression);
  if (ts.isIdentifier(operand)) walker.strictError(node, messages.deleteVariable);
  if (ts.isPropertyAccessExpression(operand) && ts.isPrivateIdentifier(operand.name)) {
    walker.error(node, messages.deletePrivate);
  }
  walker.visit(operand);
}

function visitObjectLiteral(walker: Walker, node: ts.ObjectLiteralExpression): void {
  const secondProto = node.properties.filter(isProtoSetter)[1];
  if (secondProto) walker.error(secondProto, messages.duplicateProto);
  const hasMethods = node.properties.some(ts.isFunctionLike);
  const scope = hasMethods ? walker.newScope("block", node) : undefined;
  const home = scope && walker.internal("home", scope);
  if (home) walker.analysis.declarations.set(node, home);
  walker.initialize(home);
  for (const property of node.properties) {
    visitPropertyName(walker, property.name);
    if (ts.isPropertyAssignment(property)) {
      walker.visit(property.initializer);
    } else if (ts.isShorthandPropertyAssignment(property)) {
      if (property.equalsToken) walker.error(property.equalsToken, messages.shorthandInitializer);
      walker.visit(property.name);
    } else if (ts.isSpreadAssignment(property)) {
      walker.visit(property.expression);
    } else {
      visitFunction(walker, property, home);
    }
  }
}

function visitRegExp(walker: Walker, node: ts.RegularExpressionLiteral): void {
  const end = node.text.lastIndexOf("/");
  const flags = node.text.slice(end + 1);
  if (flags.includes("v")) walker.leftOut(node, messages.regExpSetsFlag);
  try {
    new RegExp(node.text.slice(1, end), flags);
  } catch (error) {
    walker.error(node, messages.invalidRegExp((error as Error).message));
  }
}

const nothing = (): void => {};
const visitOperand = (walker: Walker, node: { expression: ts.Expression }): void => walker.visit(node.expression);
const refuseJsx = (walker: Walker, node: ts.Node): void => walker.error(node, messages.jsx);

export const expressionVisitors: Visitors = {
  [Kind.NumericLiteral]: nothing,
  [Kind.StringLiteral]: nothing,
  [Kind.NoSubstitutionTemplateLiteral]: nothing,
  [Kind.TrueKeyword]: nothing,
  [Kind.FalseKeyword]: nothing,
  [Kind.NullKeyword]: nothing,
  [Kind.OmittedExpression]: nothing,
  [Kind.ParenthesizedExpression]: visitOperand,
  [Kind.AsExpression]: visitOperand,
  [Kind.SatisfiesExpression]: visitOperand,
  [Kind.NonNullExpression]: visitOperand,
  [Kind.TypeAssertionExpression]: visitOperand,
  [Kind.ExpressionWithTypeArguments]: visitOperand,
  [Kind.SpreadElement]: visitOperand,
  [Kind.VoidExpression]: visitOperand,
  [Kind.JsxElement]: refuseJsx,
  [Kind.JsxSelfClosingElement]: refuseJsx,
  [Kind.JsxFragment]: refuseJsx,
  [Kind.Identifier]: visitIdentifier,
  [Kind.SuperKeyword]: visitSuperProperty,
  [Kind.MetaProperty]: visitMetaProperty,
  [Kind.CallExpression]: visitCall,
  [Kind.BinaryExpression]: visitBinary,
  [Kind.PrefixUnaryExpression]: visitUnary,
  [Kind.PostfixUnaryExpression]: visitUnary,
  [Kind.DeleteExpression]: visitDelete,
  [Kind.ObjectLiteralExpression]: visitObjectLiteral,
  [Kind.RegularExpressionLiteral]: visitRegExp,
  [Kind.BigIntLiteral]: (walker, node: ts.Node) => walker.leftOut(node, messages.bigIntLiteral),
  [Kind.PrivateIdentifier]: (walker, node: ts.PrivateIdentifier) =>
    walker.error(node, messages.misplacedPrivate(node.text)),
  [Kind.ThisKeyword]: (walker, node: ts.Node) => walker.use(walker.place.receiver.this, node),
  [Kind.ArrayLiteralExpression]: (walker, node: ts.ArrayLiteralExpression) => walker.visitAll(node.elements),
  [Kind.TypeOfExpression]: (walker, node: ts.TypeOfExpression) => {
    const operand = unwrap(node.expression);
    if (ts.isIdentifier(operand)) walker.module.testedGlobals.add(operand.text);
    walker.visit(operand);
  },
  [Kind.PropertyAccessExpression]: (walker, node: ts.PropertyAccessExpression) => {
    walker.visit(node.expression);
    if (!ts.isPrivateIdentifier(node.name)) return;
    if (node.expression.kind === Kind.SuperKeyword) walker.visit(node.name);
    else visitPrivateName(walker, node.name);
  },
  [Kind.ElementAccessExpression]: (walker, node: ts.ElementAccessExpression) => {
    walker.visit(node.expression);
    walker.visit(node.argumentExpression);
  },
  [Kind.NewExpression]: (walker, node: ts.NewExpression) => {
    if (node.expression.kind === Kind.SuperKeyword) walker.error(node.expression, messages.illegalSuperCall);
    else walker.visit(node.expression);
    walker.visitAll(node.arguments);
  },
  [Kind.ConditionalExpression]: (walker, node: ts.ConditionalExpression) =>
    walker.visitAll([node.condition, node.whenTrue, node.whenFalse]),
  [Kind.TemplateExpression]: (walker, node: ts.TemplateExpression) =>
    walker.visitAll(node.templateSpans.map((span) => span.expression)),
  [Kind.TaggedTemplateExpression]: (walker, node: ts.TaggedTemplateExpression) => {
    if (node.flags & ts.NodeFlags.OptionalChain) walker.error(node.template, messages.taggedOptionalChain);
    walker.visitAll([node.tag, node.template]);
  },
  [Kind.AwaitExpression]: (walker, node: ts.AwaitExpression) => {
    walker.noteAwait(node);
    walker.visit(node.expression);
  },
  [Kind.YieldExpression]: (walker, node: ts.YieldExpression) => {
    if (!walker.place.canYield) walker.error(node, messages.illegalYield);
    walker.visit(node.expression);
  },
};
