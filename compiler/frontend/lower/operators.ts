import ts from "typescript";
import { thrown } from "../../diagnostics.js";
import type { BinaryOperator, Value } from "../../ir/index.js";
import { assigns, isAccess, isPattern, Kind, operatorChain, unwrap, wrapped } from "../syntax.js";
import { globalName, load } from "./bindings.js";
import { chainObject, inChain } from "./chains.js";
import { type LogicalOperator, lowerConditional, shortCircuit } from "./conditions.js";
import { namedValue } from "./functions.js";
import { known, type Lowerer } from "./lowerer.js";
import { assignPattern, destructureLiteral } from "./patterns.js";
import { accessKey, prepareTarget } from "./targets.js";
import type { ExpressionRules } from "./unit.js";

type ByToken<Item> = Readonly<Partial<Record<ts.SyntaxKind, Item>>>;

const plain: ByToken<BinaryOperator> = {
  [Kind.PlusToken]: "add",
  [Kind.MinusToken]: "subtract",
  [Kind.AsteriskToken]: "multiply",
  [Kind.SlashToken]: "divide",
  [Kind.PercentToken]: "remainder",
  [Kind.AsteriskAsteriskToken]: "power",
  [Kind.AmpersandToken]: "bitAnd",
  [Kind.BarToken]: "bitOr",
  [Kind.CaretToken]: "bitXor",
  [Kind.LessThanLessThanToken]: "shiftLeft",
  [Kind.GreaterThanGreaterThanToken]: "shiftRight",
  [Kind.GreaterThanGreaterThanGreaterThanToken]: "shiftRightUnsigned",
  [Kind.LessThanToken]: "less",
  [Kind.LessThanEqualsToken]: "lessEqual",
  [Kind.GreaterThanToken]: "greater",
  [Kind.GreaterThanEqualsToken]: "greaterEqual",
  [Kind.EqualsEqualsToken]: "looseEqual",
  [Kind.EqualsEqualsEqualsToken]: "strictEqual",
  [Kind.InstanceOfKeyword]: "instanceOf",
};

const negated: ByToken<BinaryOperator> = {
  [Kind.ExclamationEqualsToken]: "looseEqual",
  [Kind.ExclamationEqualsEqualsToken]: "strictEqual",
};

const compound: ByToken<BinaryOperator> = {
  [Kind.PlusEqualsToken]: "add",
  [Kind.MinusEqualsToken]: "subtract",
  [Kind.AsteriskEqualsToken]: "multiply",
  [Kind.SlashEqualsToken]: "divide",
  [Kind.PercentEqualsToken]: "remainder",
  [Kind.AsteriskAsteriskEqualsToken]: "power",
  [Kind.AmpersandEqualsToken]: "bitAnd",
  [Kind.BarEqualsToken]: "bitOr",
  [Kind.CaretEqualsToken]: "bitXor",
  [Kind.LessThanLessThanEqualsToken]: "shiftLeft",
  [Kind.GreaterThanGreaterThanEqualsToken]: "shiftRight",
  [Kind.GreaterThanGreaterThanGreaterThanEqualsToken]: "shiftRightUnsigned",
};

const logical: ByToken<LogicalOperator> = {
  [Kind.AmpersandAmpersandToken]: "and",
  [Kind.BarBarToken]: "or",
  [Kind.QuestionQuestionToken]: "coalesce",
  [Kind.AmpersandAmpersandEqualsToken]: "and",
  [Kind.BarBarEqualsToken]: "or",
  [Kind.QuestionQuestionEqualsToken]: "coalesce",
};

function isDiscarded(node: ts.Node): boolean {
  const use = wrapped(node);
  const { parent } = use;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === Kind.CommaToken) {
    return parent.left === use || isDiscarded(parent);
  }
  return ts.isExpressionStatement(parent) || (ts.isForStatement(parent) && parent.condition !== use);
}

function lowerAssignment(l: Lowerer, node: ts.BinaryExpression): Value {
  const { left, right, operatorToken } = node;
  if (isPattern(left)) {
    if (isDiscarded(node) && destructureLiteral(l, left, right)) return l.undefined;
    const source = l.value(right);
    assignPattern(l, left, source);
    return source;
  }
  const target = prepareTarget(l, left);
  const assign = (value: Value): Value => {
    target.write(value, operatorToken);
    return value;
  };
  const operator = compound[operatorToken.kind];
  if (operator) {
    const [a, b] = [target.read(), l.value(right)];
    return assign(l.at(operatorToken).binary(operator, a, b));
  }
  const assignRight = (): Value => assign(namedValue(l, right, ts.isIdentifier(left) ? left.text : ""));
  const condition = logical[operatorToken.kind];
  return condition ? shortCircuit(l, condition, target.read(), assignRight) : assignRight();
}

function lowerBinary(l: Lowerer, node: ts.BinaryExpression): Value {
  if (assigns(node)) return lowerAssignment(l, node);
  const { first, links } = operatorChain(node);
  const start = ts.isPrivateIdentifier(first) ? load(l, known(l.analysis.privateNames.get(first)).key) : l.value(first);
  return links.reduce((a, link) => operate(l, a, link), start);
}

function operate(l: Lowerer, a: Value, { operatorToken, right }: ts.BinaryExpression): Value {
  const token = operatorToken.kind;
  const condition = logical[token];
  if (condition) return shortCircuit(l, condition, a, () => l.value(right));
  const b = l.value(right);
  if (token === Kind.CommaToken) return b;
  const ir = l.at(operatorToken);
  if (token === Kind.InKeyword) return l.helper("has", a, b);
  const operator = plain[token];
  return operator ? ir.binary(operator, a, b) : ir.unary("not", ir.binary(known(negated[token]), a, b));
}

function lowerUpdate(l: Lowerer, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const target = prepareTarget(l, node.operand);
  const read = target.read();
  const ir = l.at(node);
  const givesOld = ts.isPostfixUnaryExpression(node) && !isDiscarded(node);
  const old = givesOld ? ir.unary("toNumber", read) : read;
  const updated =
    node.operator === Kind.PlusPlusToken ? ir.unary("increment", old) : ir.binary("subtract", old, l.constant(1));
  target.write(updated);
  return givesOld ? old : updated;
}

function lowerPrefix(l: Lowerer, node: ts.PrefixUnaryExpression): Value {
  const { operator, operand } = node;
  if (operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken) return lowerUpdate(l, node);
  if (operator === Kind.MinusToken && ts.isNumericLiteral(operand)) return l.constant(-Number(operand.text));
  const value = l.value(operand);
  if (operator === Kind.ExclamationToken) return l.ir.unary("not", value);
  if (operator === Kind.PlusToken) return l.at(node).unary("toNumber", value);
  return l.at(node).binary(operator === Kind.MinusToken ? "multiply" : "bitXor", value, l.constant(-1));
}

function lowerTypeOf(l: Lowerer, node: ts.TypeOfExpression): Value {
  const reference = l.analysis.references.get(unwrap(node.expression));
  if (!reference || reference.binding || reference.constant) return l.ir.unary("typeOf", l.value(node.expression));
  return l.ir.unary("typeOf", l.at(node).callHelper("globalOrUndefined", [l.constant(globalName(l, reference))]));
}

function lowerDelete(l: Lowerer, node: ts.DeleteExpression): Value {
  const operand = unwrap(node.expression);
  // Only CommonJS gets this far with a variable.
  if (ts.isIdentifier(operand)) return l.constant(false);
  if (!isAccess(operand)) {
    l.value(operand);
    return l.constant(true);
  }
  return inChain(l, operand, l.constant(true), (exit) => {
    const [object, key] = [chainObject(l, operand, exit), accessKey(l, operand)];
    l.at(node);
    if (operand.expression.kind === Kind.SuperKeyword) return l.fail("throwReferenceError", thrown.deleteSuper);
    return l.helper("deleteProperty", object, key);
  });
}

const lowerInner = (l: Lowerer, node: ts.Expression): Value => l.value(unwrap(node));

export const operatorRules: ExpressionRules = {
  [Kind.ParenthesizedExpression]: lowerInner,
  [Kind.AsExpression]: lowerInner,
  [Kind.SatisfiesExpression]: lowerInner,
  [Kind.NonNullExpression]: lowerInner,
  [Kind.TypeAssertionExpression]: lowerInner,
  [Kind.ExpressionWithTypeArguments]: lowerInner,
  [Kind.BinaryExpression]: lowerBinary,
  [Kind.ConditionalExpression]: lowerConditional,
  [Kind.PrefixUnaryExpression]: lowerPrefix,
  [Kind.PostfixUnaryExpression]: lowerUpdate,
  [Kind.TypeOfExpression]: lowerTypeOf,
  [Kind.DeleteExpression]: lowerDelete,
  [Kind.VoidExpression]: (l, node: ts.VoidExpression) => {
    l.value(node.expression);
    return l.undefined;
  },
};
