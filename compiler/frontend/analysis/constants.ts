/** The values of literal `const`s and enum members, and of expressions over them. */
import ts from "typescript";
import { isExactPower } from "../../ir/powers.js";
import { accessedName, assigns, isAccess, isPattern, Kind, operatorChain, unwrap, wrapped } from "../syntax.js";
import { accessOn, extendReference } from "./link.js";
import type { Analysis, Constant, Members, Primitive, Reference } from "./model.js";

/** The operands are really any primitives, on which the host's operators do what the device's would. */
const binary: Partial<Record<ts.SyntaxKind, (a: number, b: number) => Primitive>> = {
  [Kind.PlusToken]: (a, b) => a + b,
  [Kind.MinusToken]: (a, b) => a - b,
  [Kind.AsteriskToken]: (a, b) => a * b,
  [Kind.SlashToken]: (a, b) => a / b,
  [Kind.PercentToken]: (a, b) => a % b,
  [Kind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [Kind.AmpersandToken]: (a, b) => a & b,
  [Kind.BarToken]: (a, b) => a | b,
  [Kind.CaretToken]: (a, b) => a ^ b,
  [Kind.LessThanLessThanToken]: (a, b) => a << b,
  [Kind.GreaterThanGreaterThanToken]: (a, b) => a >> b,
  [Kind.GreaterThanGreaterThanGreaterThanToken]: (a, b) => a >>> b,
  [Kind.EqualsEqualsEqualsToken]: (a, b) => a === b,
  [Kind.ExclamationEqualsEqualsToken]: (a, b) => a !== b,
};

const unary: Partial<Record<ts.SyntaxKind, (a: number) => Primitive>> = {
  [Kind.PlusToken]: (a) => +a,
  [Kind.MinusToken]: (a) => -a,
  [Kind.TildeToken]: (a) => ~a,
  [Kind.ExclamationToken]: (a) => !a,
};

/** Longer strings are joined at run time, so that constants built from each other cannot grow without bound. */
const maxFoldedLength = 256;

function joined(value: Primitive): Constant | undefined {
  return typeof value === "string" && value.length > maxFoldedLength ? undefined : { value };
}

function isProduction(analysis: Analysis, node: ts.Expression): boolean {
  if (!isAccess(node) || accessedName(node) !== "NODE_ENV") return false;
  const env = node.expression;
  if (!isAccess(env) || accessedName(env) !== "env") return false;
  const root = analysis.references.get(env.expression);
  return root?.name === "process" && !root.binding;
}

/** With `assumeInitialized`, the value that `node` has if it does not throw. Otherwise only if it cannot throw. */
export function evaluate(
  analysis: Analysis,
  expression: ts.Expression,
  assumeInitialized = false,
): Constant | undefined {
  const node = unwrap(expression);
  const operand = (inner: ts.Expression): Constant | undefined => evaluate(analysis, inner, assumeInitialized);
  const reference = analysis.references.get(node);
  if (reference) return assumeInitialized || !reference.checked ? constantOf(analysis, reference) : undefined;
  if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
  if (ts.isStringLiteralLike(node)) return { value: node.text };
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return { value: node.kind === Kind.TrueKeyword };
  if (node.kind === Kind.NullKeyword) return { value: null };
  if (ts.isPrefixUnaryExpression(node)) {
    const operate = unary[node.operator];
    const a = operate && operand(node.operand);
    return a && { value: operate(a.value as number) };
  }
  if (ts.isBinaryExpression(node)) {
    const { first, links } = operatorChain(node);
    let a = operand(first);
    for (const { operatorToken, right } of links) {
      const operate = binary[operatorToken.kind];
      const b = a && operate && operand(right);
      if (!a || !b) return undefined;
      if (operatorToken.kind === Kind.AsteriskAsteriskToken && !isExactPower(a.value, b.value)) return undefined;
      a = joined(operate(a.value as number, b.value as number));
    }
    return a;
  }
  if (ts.isTemplateExpression(node)) {
    let text = node.head.text;
    for (const span of node.templateSpans) {
      const part = operand(span.expression);
      if (!part) return undefined;
      text += `${part.value}${span.literal.text}`;
    }
    return joined(text);
  }
  return isProduction(analysis, node) ? { value: "production" } : undefined;
}

export function enumValue(analysis: Analysis, member: ts.EnumMember | undefined): Constant | undefined {
  if (member && !analysis.constants.has(member)) {
    const { members } = member.parent;
    for (const each of members) analysis.constants.set(each, undefined);
    let next: Constant | undefined = { value: 0 };
    for (const each of members) {
      const constant: Constant | undefined = each.initializer ? evaluate(analysis, each.initializer, true) : next;
      analysis.constants.set(each, constant);
      next = typeof constant?.value === "number" ? { value: constant.value + 1 } : undefined;
    }
  }
  return member && analysis.constants.get(member);
}

function constantOf(analysis: Analysis, reference: Reference): Constant | undefined {
  const { binding, property } = reference;
  if (reference.constant || !binding || reference.write) return reference.constant;
  if (property !== undefined) return enumValue(analysis, binding.scope.container?.members.enumMembers.get(property));
  const member = memberNamed(reference);
  if (member) return enumValue(analysis, member);
  const { initializer } = binding;
  if (!initializer) return undefined;
  if (!analysis.constants.has(initializer)) {
    analysis.constants.set(initializer, undefined);
    analysis.constants.set(initializer, evaluate(analysis, initializer, true));
  }
  return analysis.constants.get(initializer);
}

function memberNamed({ node, binding }: Reference): ts.EnumMember | undefined {
  return node && isAccess(node) ? binding?.members?.enumMembers.get(accessedName(node) ?? "") : undefined;
}

function isWritten(node: ts.Node): boolean {
  const use = wrapped(node);
  const { parent } = use;
  if (ts.isBinaryExpression(parent)) return parent.left === use && assigns(parent);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === use;
  // A part of a literal is written if the literal is a pattern.
  const isPart =
    isPattern(parent) || ts.isPropertyAssignment(parent) || ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent);
  return isPart ? isWritten(parent) : ts.isDeleteExpression(parent);
}

function enumOf(reference: Reference): Members | undefined {
  const members = reference.property === undefined ? reference.binding?.members : undefined;
  return members?.enumMembers.size ? members : undefined;
}

/** Sets `constant` on every reference that has one. */
export function foldReferences(analysis: Analysis): void {
  const toEnums = analysis.allReferences.filter(enumOf);
  for (const reference of toEnums) {
    const use = reference.node && wrapped(reference.node).parent;
    if (use && isAccess(use) && isWritten(use)) (enumOf(reference) as Members).mutated = true;
  }
  const extended = new Map<Reference, ts.Node>();
  for (const reference of toEnums) {
    const members = enumOf(reference) as Members;
    const access = accessOn(reference);
    if (!access || !reference.node || members.mutated || !members.enumMembers.has(access.name)) continue;
    extended.set(reference, reference.node);
    extendReference(analysis, reference, access.node);
  }
  for (const reference of analysis.allReferences) reference.constant = constantOf(analysis, reference);
  // A computed member is read from the enum's object after all.
  for (const [reference, node] of extended) {
    if (reference.constant || !reference.node) continue;
    analysis.references.delete(reference.node);
    reference.node = node;
  }
}
