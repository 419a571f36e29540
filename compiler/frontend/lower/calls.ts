import ts from "typescript";
import { type Block, Slot, type Value } from "../../ir/index.js";
import { evaluate } from "../analysis/constants.js";
import { isAccess, Kind, unwrap } from "../syntax.js";
import { chainLink, exitIfNullish, inChain } from "./chains.js";
import { lowerSuperCall } from "./constructors.js";
import { arrayOf } from "./literals.js";
import type { Lowerer } from "./lowerer.js";
import { lowerDynamicImport, lowerRequire } from "./modules.js";
import { lowerNativeCall } from "./natives.js";
import { prepareProperty } from "./targets.js";
import type { ExpressionRules } from "./unit.js";

/** V8 reports a call at the name just before its parenthesis, or else at the parenthesis. */
function callPosition(node: ts.CallExpression): ts.Node | number {
  const callee = node.expression;
  if (ts.isIdentifier(callee)) return callee;
  return ts.isPropertyAccessExpression(callee) ? callee.name : node.arguments.pos - 1;
}

function lowerCallee(l: Lowerer, expression: ts.Expression, exit: Block | undefined): [callee: Value, receiver: Value] {
  const node = unwrap(expression);
  if (!isAccess(node) || l.analysis.references.has(node)) return [chainLink(l, expression, exit), l.undefined];
  if (!ts.isOptionalChain(node) || (exit && ts.isOptionalChain(expression))) {
    const property = prepareProperty(l, node, exit);
    return [property.read(), property.receiver];
  }
  // `(a?.b)()`: the parentheses end the chain, and keep the receiver.
  const receiver = l.ir.variable();
  const callee = inChain(l, node, l.undefined, (innerExit) => {
    const property = prepareProperty(l, node, innerExit);
    l.ir.write(receiver, property.receiver);
    return property.read();
  });
  return [callee, l.ir.read(receiver)];
}

/** A list of values, or one array if any is spread. */
export function lowerArguments(l: Lowerer, nodes: readonly ts.Expression[] = []): Value[] | Value {
  return nodes.some(ts.isSpreadElement) ? arrayOf(l, nodes) : nodes.map((node) => l.value(node));
}

export function construct(l: Lowerer, callee: Value, newTarget: Value, args: Value[] | Value): Value {
  return Array.isArray(args) ? l.ir.construct(callee, newTarget, args) : l.ir.constructApply(callee, newTarget, args);
}

/** `Function("return this")()`, which is how older packages spell `globalThis`. */
function findsGlobalObject(l: Lowerer, node: ts.CallExpression): boolean {
  const inner = unwrap(node.expression);
  if (!ts.isCallExpression(inner) && !ts.isNewExpression(inner)) return false;
  const reference = l.analysis.references.get(inner.expression);
  const [body] = inner.arguments ?? [];
  if (reference?.name !== "Function" || reference.binding || !body || !ts.isStringLiteralLike(body)) return false;
  return /^return this;?$/.test(body.text);
}

export function lowerCall(l: Lowerer, node: ts.CallExpression, exit?: Block): Value {
  if (node.expression.kind === Kind.SuperKeyword) return lowerSuperCall(l, node);
  if (node.expression.kind === Kind.ImportKeyword) return lowerDynamicImport(l, node);
  if (findsGlobalObject(l, node)) return l.at(node).loadGlobal("globalThis");
  const special = lowerNativeCall(l, node) ?? lowerRequire(l, node);
  if (special) return special;
  const [callee, receiver] = lowerCallee(l, node.expression, exit);
  if (exit && node.questionDotToken) exitIfNullish(l, callee, exit);
  const args = lowerArguments(l, node.arguments);
  const ir = l.at(callPosition(node));
  return Array.isArray(args) ? ir.call(callee, receiver, args) : ir.apply(callee, receiver, args);
}

function lowerNew(l: Lowerer, node: ts.NewExpression): Value {
  const callee = l.value(node.expression);
  const args = lowerArguments(l, node.arguments);
  l.at(node);
  return construct(l, callee, callee, args);
}

/** Only a tagged template may have other escapes, and then has no cooked text. */
const validEscapes =
  /^(?:[^\\]|\\[^0-9ux]|\\0(?!\d)|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})*$/;

function lowerTaggedTemplate(l: Lowerer, node: ts.TaggedTemplateExpression): Value {
  const { ir } = l;
  const { template } = node;
  const [callee, receiver] = lowerCallee(l, node.tag, undefined);
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const parts = [ts.isTemplateExpression(template) ? template.head : template, ...spans.map((span) => span.literal)];
  const slot = new Slot({});
  l.at(template);
  l.when(l.isHole(ir.loadSlot(slot)), () => {
    const cooked = parts.map(({ text, rawText = "" }) => l.constant(validEscapes.test(rawText) ? text : undefined));
    const raw = parts.map(({ rawText = "" }) => l.constant(rawText.replace(/\r\n?/g, "\n")));
    ir.storeSlot(slot, l.helper("makeTemplate", ir.newArray(cooked), ir.newArray(raw)));
  });
  const args = [ir.loadSlot(slot), ...spans.map((span) => l.value(span.expression))];
  return l.at(template).call(callee, receiver, args);
}

const lowerAccess = (l: Lowerer, node: ts.PropertyAccessExpression | ts.ElementAccessExpression): Value => {
  const constant = evaluate(l.analysis, node);
  return constant
    ? l.constant(constant.value)
    : inChain(l, node, l.undefined, (exit) => prepareProperty(l, node, exit).read());
};

export const callRules: ExpressionRules = {
  [Kind.CallExpression]: (l, node: ts.CallExpression) =>
    inChain(l, node, l.undefined, (exit) => lowerCall(l, node, exit)),
  [Kind.NewExpression]: lowerNew,
  [Kind.TaggedTemplateExpression]: lowerTaggedTemplate,
  [Kind.PropertyAccessExpression]: lowerAccess,
  [Kind.ElementAccessExpression]: lowerAccess,
};
