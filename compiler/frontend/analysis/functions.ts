import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { boundNames, hasModifier, isSimpleParameter, Kind, realParameters } from "../syntax.js";
import { declareFunction, declareLexical } from "./declare.js";
import { type Binding, FunctionInfo } from "./model.js";
import { exportDeclaration } from "./modules.js";
import { visitBinding } from "./patterns.js";
import { hasUseStrict, noteBlockFunction } from "./sloppy.js";
import { sealed, type Visitors, type Walker } from "./walker.js";

export function implicitBinding(
  walker: Walker,
  info: FunctionInfo,
  name: "this" | "new.target" | "arguments" | "callee",
): Binding {
  let binding = info.implicit.get(name);
  if (!binding) {
    binding = walker.internal(name, info.parameterScope);
    binding.initializedAt = 0;
    info.implicit.set(name, binding);
  }
  return binding;
}

/** Runs `action` inside a function whose closure is made now. */
export function inFunction(walker: Walker, info: FunctionInfo, home: Binding | undefined, action: () => void): void {
  const { node } = info;
  info.createdAt = walker.tick();
  if (node) walker.analysis.functions.set(node, info);
  info.sloppy = walker.place.sloppy && !hasUseStrict(node?.body);
  walker.within({ ...sealed, sloppy: info.sloppy, function: info, loop: undefined, updating: undefined }, () => {
    if (node && ts.isFunctionExpression(node) && node.name) {
      walker.place = { ...walker.place, scope: walker.newScope("block", node) };
      const ownName = declareLexical(walker, node.name, "const");
      walker.initialize(ownName);
    }
    const scope = walker.newScope("parameters");
    info.parameterScope = scope;
    const arrow = node?.kind === Kind.ArrowFunction;
    const receiver = arrow
      ? walker.place.receiver
      : { this: implicitBinding(walker, info, "this"), function: info, home };
    walker.within({ scope, receiver }, action);
  });
}

function checkSignature(walker: Walker, node: ts.FunctionLikeDeclaration): void {
  const parameters = realParameters(node);
  for (const parameter of parameters) {
    if (!parameter.dotDotDotToken) continue;
    if (parameter !== parameters.at(-1) || node.parameters.hasTrailingComma)
      walker.error(parameter, messages.restNotLast);
    if (parameter.initializer) walker.error(parameter, messages.restWithInitializer);
  }
  if (ts.isGetAccessor(node) && parameters.length > 0) walker.error(node.name, messages.getterParameters);
  if (ts.isSetAccessor(node) && (parameters.length !== 1 || parameters[0]?.dotDotDotToken)) {
    walker.error(node.name, messages.setterParameters);
  }
  if (hasUseStrict(node.body) && !parameters.every(isSimpleParameter))
    walker.error(node, messages.useStrictWithParameters);
}

export function visitParameters(walker: Walker, node: ts.FunctionLikeDeclaration): void {
  checkSignature(walker, node);
  for (const parameter of realParameters(node)) {
    for (const name of boundNames(parameter.name)) {
      const binding = declareLexical(walker, name, "parameter");
      if (name === parameter.name && !parameter.questionToken) binding.type = parameter.type;
    }
    walker.visit(parameter.initializer);
    visitBinding(walker, parameter.name);
  }
}

export function visitFunctionBody(walker: Walker, node: ts.FunctionLikeDeclaration): void {
  const { body } = node;
  const scope = walker.newScope("body");
  walker.place.function.bodyScope = scope;
  const canAwait = hasModifier(node, Kind.AsyncKeyword);
  walker.within({ scope, canReturn: true, canAwait, canYield: node.asteriskToken !== undefined }, () => {
    if (!body) walker.error(node, messages.missingBody);
    else if (ts.isBlock(body)) walker.visitStatements(body.statements);
    else walker.visit(body);
  });
}

export function visitFunction(walker: Walker, node: ts.FunctionLikeDeclaration, home?: Binding): FunctionInfo {
  const info = new FunctionInfo(node, walker.place.function);
  inFunction(walker, info, home, () => {
    visitParameters(walker, node);
    visitFunctionBody(walker, node);
  });
  return info;
}

function visitFunctionDeclaration(walker: Walker, node: ts.FunctionDeclaration): void {
  const binding = node.name ? declareFunction(walker, node.name) : walker.internal("default");
  const info = visitFunction(walker, node);
  info.declares = binding;
  binding.holds = info;
  walker.analysis.declarations.set(node, binding);
  walker.analysis.declaredFunctions.push(info);
  exportDeclaration(walker, node, binding);
  noteBlockFunction(walker, node, binding);
}

export const functionVisitors: Visitors = {
  [Kind.FunctionDeclaration]: visitFunctionDeclaration,
  [Kind.FunctionExpression]: (walker, node: ts.FunctionExpression) => void visitFunction(walker, node),
  [Kind.ArrowFunction]: (walker, node: ts.ArrowFunction) => void visitFunction(walker, node),
};
