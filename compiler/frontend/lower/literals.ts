import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { hole, Slot, type Value } from "../../ir/index.js";
import { Kind } from "../syntax.js";
import type { Lowerer } from "./lowerer.js";
import type { ExpressionRules } from "./unit.js";

/** Longer literals are filled one item at a time, so that the items do not all wait in registers. */
export const maxPendingItems = 32;

export function arrayOf(l: Lowerer, nodes: readonly ts.Expression[]): Value {
  const { ir } = l;
  const items: Value[] = [];
  let pending = 0;
  for (const node of nodes) {
    if (ts.isSpreadElement(node) || pending === maxPendingItems) break;
    const item = l.value(node);
    if (item.op !== "constant") pending++;
    items.push(item);
  }
  const array = ir.newArray(items);
  for (const node of nodes.slice(items.length)) {
    if (ts.isSpreadElement(node)) {
      const iterable = l.value(node.expression);
      l.at(node.expression).callHelper("appendAll", [array, iterable]);
    } else {
      ir.append(array, l.value(node));
    }
  }
  return array;
}

function lowerTemplate(l: Lowerer, node: ts.TemplateExpression): Value {
  let parts = node.head.text ? [l.constant(node.head.text)] : [];
  for (const { expression, literal } of node.templateSpans) {
    if (parts.length >= maxPendingItems) parts = [l.ir.concat(parts)];
    const value = l.value(expression);
    parts.push(l.at(expression).unary("toString", value));
    if (literal.text) parts.push(l.constant(literal.text));
  }
  return parts.length === 1 && parts[0] ? parts[0] : l.ir.concat(parts);
}

function lowerRegExp(l: Lowerer, node: ts.RegularExpressionLiteral): Value {
  const ir = l.at(node);
  const end = node.text.lastIndexOf("/");
  const text = [l.constant(node.text.slice(1, end)), l.constant(node.text.slice(end + 1))];
  const repeats =
    l.info.parent !== undefined || ts.findAncestor(node, (outer) => ts.isIterationStatement(outer, false));
  if (!repeats) return l.helper("makeRegExp", ...text, l.constant(hole));
  const slot = new Slot({});
  const cached = ir.loadSlot(slot);
  const made = l.helper("makeRegExp", ...text, cached);
  l.when(l.isHole(cached), () => ir.storeSlot(slot, made));
  return made;
}

const lowerString = (l: Lowerer, node: ts.StringLiteralLike): Value => l.constant(node.text);

export const literalRules: ExpressionRules = {
  [Kind.TrueKeyword]: (l) => l.constant(true),
  [Kind.FalseKeyword]: (l) => l.constant(false),
  [Kind.NullKeyword]: (l) => l.constant(null),
  [Kind.OmittedExpression]: (l) => l.constant(hole),
  [Kind.NumericLiteral]: (l, node: ts.NumericLiteral) => l.constant(Number(node.text)),
  [Kind.StringLiteral]: lowerString,
  [Kind.NoSubstitutionTemplateLiteral]: lowerString,
  [Kind.TemplateExpression]: lowerTemplate,
  [Kind.RegularExpressionLiteral]: lowerRegExp,
  [Kind.ArrayLiteralExpression]: (l, node: ts.ArrayLiteralExpression) => arrayOf(l, node.elements),
  [Kind.BigIntLiteral]: (l, node: ts.Node) => {
    l.at(node);
    return l.fail("throwTypeError", messages.bigIntLiteral);
  },
};
