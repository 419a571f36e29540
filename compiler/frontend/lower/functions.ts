import ts from "typescript";
import { type FunctionKind, hole, type Signature, type Value } from "../../ir/index.js";
import type { FunctionInfo } from "../analysis/model.js";
import { hasModifier, isAnonymousDefinition, Kind, realParameters, unwrap } from "../syntax.js";
import { capturable, initialize, load, readReference, resetBindings, store, writeReference } from "./bindings.js";
import { enterScopeOf, lowerStatements, makeDeclaredFunctions } from "./blocks.js";
import { lowerClass } from "./classes.js";
import { publishMember } from "./containers.js";
import { leaveFunction } from "./control.js";
import { startAsync } from "./coroutines.js";
import { bindingHint } from "./hints.js";
import { known, Lowerer } from "./lowerer.js";
import { bindPattern, withDefault } from "./patterns.js";
import type { ExpressionRules, StatementRules } from "./unit.js";

function kindOf({ node, class: owner }: FunctionInfo): FunctionKind {
  if (owner) return owner.derived ? "derivedConstructor" : "baseConstructor";
  const async = node !== undefined && hasModifier(node, Kind.AsyncKeyword);
  if (node?.asteriskToken) return async ? "asyncGenerator" : "generator";
  if (async) return "async";
  return node && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) ? "function" : "method";
}

function signatureOf(l: Lowerer, info: FunctionInfo, name: string): Signature {
  const parameters = info.node ? realParameters(info.node) : [];
  const forwards = !info.node && info.class?.derived === true;
  const hasRest = parameters.at(-1)?.dotDotDotToken !== undefined;
  const usesArguments = info.implicit.has("arguments");
  const optional = parameters.findIndex((parameter) => parameter.initializer || parameter.dotDotDotToken);
  return {
    name,
    file: l.source.id,
    start: (info.node ?? info.class?.node)?.getStart(l.source.file),
    kind: kindOf(info),
    parameterCount: parameters.length - (hasRest ? 1 : 0),
    length: optional < 0 ? parameters.length : optional,
    rest: forwards || (hasRest && !usesArguments),
    arguments: usesArguments,
    newTarget: forwards || info.implicit.has("new.target"),
    classConstructor: info.class !== undefined,
  };
}

function restArray(l: Lowerer): Value {
  const { ir, signature } = l;
  if (signature.rest) return ir.argumentArray();
  const cursor = ir.iterOpen(ir.argumentArray());
  for (let skipped = 0; skipped < signature.parameterCount; skipped++) ir.iterNext(cursor);
  return l.helper("iterRest", cursor);
}

function receiverOf(l: Lowerer): Value {
  const { ir } = l;
  const passed = ir.thisValue();
  return l.info.sloppy ? l.replaceIf(ir.unary("isNullish", passed), passed, () => ir.loadGlobal("globalThis")) : passed;
}

/** Sets up what a function has before its parameters, and gives the array for its rest parameter. */
function enterFunction(l: Lowerer): Value | undefined {
  const { ir, info } = l;
  const { node, implicit } = info;
  if (l.signature.kind === "async") startAsync(l);
  if (node && ts.isFunctionExpression(node) && node.name) {
    enterScopeOf(l, node);
    initialize(l, l.analysis.declarations.get(node.name), ir.callee());
  }
  resetBindings(l, known(info.parameterScope));
  const rest = node?.parameters.at(-1)?.dotDotDotToken && restArray(l);
  const sources = {
    this: () => (info.class?.derived ? l.constant(hole) : receiverOf(l)),
    "new.target": () => ir.newTarget(),
    arguments: () => l.helper("makeArguments", ir.argumentArray()),
    callee: () => ir.callee(),
  };
  for (const [name, binding] of implicit) if (binding.used) initialize(l, binding, sources[name]());
  return rest;
}

export function bindParameters(l: Lowerer, rest: Value | undefined): void {
  for (const [index, { name, initializer, dotDotDotToken }] of realParameters(known(l.info.node)).entries()) {
    const binding = l.analysis.declarations.get(name);
    const passed = dotDotDotToken
      ? known(rest)
      : l.ir.parameter(index, binding && !initializer ? bindingHint(binding) : undefined);
    bindPattern(l, name, withDefault(l, passed, initializer, name));
  }
}

/** Leaves out the first `skipped` statements, which the caller has dealt with. */
export function lowerBody(l: Lowerer, skipped = 0): void {
  const { ir, info } = l;
  const scope = known(info.bodyScope);
  const body = known(info.node?.body);
  resetBindings(l, scope);
  for (const binding of scope.bindings.values()) {
    const parameter = binding.kind === "var" && scope.parent?.bindings.get(binding.name);
    if (parameter) store(l, binding, load(l, parameter));
  }
  makeDeclaredFunctions(l, scope.hoisted);
  if (l.signature.kind === "generator") ir.start("startGenerator");
  if (l.signature.kind === "asyncGenerator") ir.start("startAsyncGenerator");
  if (ts.isBlock(body)) {
    lowerStatements(l, body.statements.slice(skipped));
    l.at(body.end - 1);
    leaveFunction(l, l.undefined);
  } else {
    ir.return(l.value(body));
  }
}

function lowerPlainFunction(l: Lowerer, rest: Value | undefined): void {
  bindParameters(l, rest);
  lowerBody(l);
  if (l.signature.kind === "function") expectFields(l, l.assignedFields.size);
}

export function expectFields(l: Lowerer, count: number): void {
  Object.assign(l.signature, { fieldCount: Math.min(count, 255) });
}

/** `name` is for a function that has none of its own. */
export function makeClosure(l: Lowerer, info: FunctionInfo, name: string, lower = lowerPlainFunction): Value {
  const { node } = info;
  const ownName =
    node && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) ? node.name?.text : undefined;
  const inner = new Lowerer(l.unit, info, l.source, signatureOf(l, info, ownName ?? name));
  inner.at(node ?? info.class?.node ?? 0);
  lower(inner, enterFunction(inner));
  const captures = [...info.captures.keys()].map((binding) => capturable(l, binding));
  return l.ir.closure(inner.ir.finish(), captures);
}

/** Evaluates an expression, and names it after a variable or a key if it is an anonymous function or class. */
export function namedValue(l: Lowerer, expression: ts.Expression, name: string | Value): Value {
  if (!isAnonymousDefinition(expression)) return l.value(expression);
  const node = unwrap(expression);
  if (ts.isClassExpression(node)) return lowerClass(l, node, name);
  const info = known(l.analysis.functions.get(node));
  return typeof name === "string"
    ? makeClosure(l, info, name)
    : l.helper("nameFunction", makeClosure(l, info, ""), name);
}

const lowerFunction = (l: Lowerer, node: ts.Node): Value => makeClosure(l, known(l.analysis.functions.get(node)), "");

export const functionRules: ExpressionRules = {
  [Kind.FunctionExpression]: lowerFunction,
  [Kind.ArrowFunction]: lowerFunction,
  // Wherever `this` is not undefined, the analysis has made it a reference.
  [Kind.ThisKeyword]: (l) => l.undefined,
};

/** The function itself was made earlier. */
function lowerFunctionDeclaration(l: Lowerer, node: ts.FunctionDeclaration): void {
  const { references } = l.analysis;
  const sloppyVar = node.name && references.get(node.name);
  if (sloppyVar) writeReference(l, sloppyVar, readReference(l, known(references.get(node))));
  else publishMember(l, node);
}

export const functionStatementRules: StatementRules = { [Kind.FunctionDeclaration]: lowerFunctionDeclaration };
