/** Variable declarations, binding patterns and assignment targets. */
import { createHash } from "node:crypto";
import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { boundNames, isAccess, isAssignment, isExported, isPattern, unwrap } from "../syntax.js";
import { checkIdentifier, declareLexical, declareVar } from "./declare.js";
import { exportDeclaration } from "./modules.js";
import type { Visitors, Walker } from "./walker.js";

export function visitPropertyName(walker: Walker, name: ts.PropertyName | undefined): void {
  if (!name) return;
  if (ts.isComputedPropertyName(name)) walker.visit(name.expression);
  else if (ts.isPrivateIdentifier(name) || ts.isBigIntLiteral(name)) walker.visit(name);
}

function checkRest(walker: Walker, element: ts.Node, elements: ts.NodeArray<ts.Node>): void {
  if (element !== elements.at(-1) || elements.hasTrailingComma) walker.error(element, messages.restNotLast);
}

/** Visits a pattern whose names have been declared, and gives them their values. */
export function visitBinding(walker: Walker, name: ts.BindingName): void {
  if (ts.isIdentifier(name)) {
    const binding = walker.analysis.declarations.get(name);
    if (binding?.hasDeadZone && !isVarDeclaration(name)) walker.initialize(binding);
    else walker.refer(name, name.text, true);
    return;
  }
  for (const element of name.elements) {
    if (ts.isOmittedExpression(element)) continue;
    if (element.dotDotDotToken) {
      checkRest(walker, element, name.elements);
      if (element.initializer) walker.error(element, messages.restWithInitializer);
      if (ts.isObjectBindingPattern(name) && (element.propertyName || !ts.isIdentifier(element.name))) {
        walker.error(element, messages.objectRestTarget);
      }
    }
    visitPropertyName(walker, element.propertyName);
    walker.visit(element.initializer);
    visitBinding(walker, element.name);
  }
}

function isVarDeclaration(name: ts.Identifier): boolean {
  let node = name.parent;
  while (ts.isBindingElement(node)) node = node.parent.parent;
  return ts.isVariableDeclarationList(node.parent) && (node.parent.flags & ts.NodeFlags.BlockScoped) === 0;
}

export function declareVariables(walker: Walker, list: ts.VariableDeclarationList): void {
  const kind = list.flags & ts.NodeFlags.Const ? "const" : list.flags & ts.NodeFlags.Let ? "let" : "var";
  for (const declaration of list.declarations) {
    for (const name of boundNames(declaration.name)) {
      const binding = kind === "var" ? declareVar(walker, name) : declareLexical(walker, name, kind);
      if (name !== declaration.name) continue;
      binding.type ??= declaration.type;
      if (kind === "const") binding.initializer = declaration.initializer;
    }
  }
}

export function visitInitializers(walker: Walker, list: ts.VariableDeclarationList): void {
  if (list.declarations.length === 0) walker.error(list, messages.emptyDeclaration);
  for (const { name, initializer } of list.declarations) {
    if (!initializer) {
      if (!ts.isIdentifier(name)) walker.error(name, messages.patternWithoutInitializer);
      else if (list.flags & ts.NodeFlags.Const) walker.error(name, messages.constWithoutInitializer);
      if ((list.flags & ts.NodeFlags.BlockScoped) === 0) continue;
    }
    walker.visit(initializer);
    visitBinding(walker, name);
    const binding = walker.analysis.declarations.get(name);
    if (initializer && binding?.hasDeadZone) binding.holds = walker.analysis.functions.get(unwrap(initializer));
  }
}

/** Comments and layout do not count as a change. */
function hashDeclaration(declaration: ts.VariableDeclaration): string {
  const hash = createHash("sha256");
  const add = (node: ts.Node | undefined): void => {
    if (!node) return;
    const { text = "", operator = "" } = node as { text?: string; operator?: number };
    hash.update(`(${node.kind} ${operator} ${JSON.stringify(text)}`);
    ts.forEachChild(node, add);
    hash.update(")");
  };
  if (!ts.isIdentifier(declaration.name)) add(declaration.name);
  add(declaration.type);
  hash.update("=");
  add(declaration.initializer);
  return hash.digest("base64url").slice(0, 8);
}

function visitVariableStatement(walker: Walker, node: ts.VariableStatement): void {
  const list = node.declarationList;
  const { scope } = walker.place;
  if (scope.container && isExported(node)) {
    // A namespace's exported variables are nothing but its properties.
    for (const declaration of list.declarations) {
      for (const name of boundNames(declaration.name)) scope.container.members.names.add(name.text);
    }
    visitInitializers(walker, list);
    return;
  }
  declareVariables(walker, list);
  visitInitializers(walker, list);
  const { commonjs, thirdParty } = walker.source;
  const isState = scope.kind === "module" && list.flags & ts.NodeFlags.Let && !commonjs && !thirdParty;
  for (const declaration of list.declarations) {
    for (const name of boundNames(declaration.name)) {
      const binding = walker.analysis.declarations.get(name);
      if (!binding) continue;
      if (isState && !binding.holds) binding.stateHash = hashDeclaration(declaration);
      exportDeclaration(walker, node, binding);
    }
  }
}

/** Visits what must be evaluated before the value that is assigned to a variable or a property. */
export function visitTargetParts(walker: Walker, target: ts.Expression): void {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) {
    checkIdentifier(walker, node, true);
  } else if (isAccess(node) && !ts.isOptionalChain(node)) {
    walker.visit(node);
  } else {
    walker.error(target, messages.invalidTarget);
  }
}

export function visitTargetWrite(walker: Walker, target: ts.Expression): void {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) walker.refer(node, node.text, true);
}

/** Visits the left side of `=`, after the right. */
export function visitTarget(walker: Walker, target: ts.Expression, initializer?: ts.Expression): void {
  if (!isPattern(target)) visitTargetParts(walker, target);
  walker.visit(initializer);
  if (ts.isArrayLiteralExpression(target)) {
    for (const element of target.elements) {
      if (ts.isSpreadElement(element)) {
        checkRest(walker, element, target.elements);
        visitTarget(walker, element.expression);
      } else if (!ts.isOmittedExpression(element)) {
        visitElement(walker, element);
      }
    }
  } else if (ts.isObjectLiteralExpression(target)) {
    for (const property of target.properties) visitPropertyTarget(walker, property, target);
  } else {
    visitTargetWrite(walker, target);
  }
}

function visitElement(walker: Walker, element: ts.Expression): void {
  if (isAssignment(element)) visitTarget(walker, element.left, element.right);
  else visitTarget(walker, element);
}

function visitPropertyTarget(
  walker: Walker,
  property: ts.ObjectLiteralElementLike,
  pattern: ts.ObjectLiteralExpression,
): void {
  if (ts.isPropertyAssignment(property)) {
    visitPropertyName(walker, property.name);
    visitElement(walker, property.initializer);
  } else if (ts.isShorthandPropertyAssignment(property)) {
    visitTarget(walker, property.name, property.objectAssignmentInitializer);
  } else if (ts.isSpreadAssignment(property)) {
    checkRest(walker, property, pattern.properties);
    if (isPattern(property.expression)) walker.error(property, messages.objectRestTarget);
    else visitTarget(walker, property.expression);
  } else {
    walker.error(property, messages.invalidTarget);
  }
}

export const variableVisitors: Visitors = { [ts.SyntaxKind.VariableStatement]: visitVariableStatement };
