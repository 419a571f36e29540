/** CommonJS without "use strict". Old packages lean on a few of sloppy mode's rules, and those are kept. */
import ts from "typescript";
import { Binding, type Reference, type Scope } from "./model.js";
import type { Walker } from "./walker.js";

export function hasUseStrict(body: ts.Node | undefined): boolean {
  if (!body || !(ts.isBlock(body) || ts.isSourceFile(body))) return false;
  for (const statement of body.statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    if (statement.expression.text === "use strict") return true;
  }
  return false;
}

/** When a function declared in a block is reached, it is also assigned to a `var` of its name. */
export function noteBlockFunction(walker: Walker, node: ts.FunctionDeclaration, binding: Binding): void {
  if (!walker.place.sloppy || binding.scope.holdsVars || !node.name) return;
  walker.use(binding, node);
  walker.blockFunctions.push(walker.refer(node.name, binding.name, true));
}

function varScopeFor({ scope: block, name }: Reference): Scope | undefined {
  for (let scope = block.parent; scope; scope = scope.parent) {
    const kind = scope.bindings.get(name)?.kind;
    if (scope.holdsVars) return kind === undefined || kind === "var" || kind === "function" ? scope : undefined;
    if (kind && kind !== "catch") return undefined;
  }
  return undefined;
}

/** Adds those `var`s, except where one would collide with another declaration. */
export function declareBlockFunctions(walker: Walker): void {
  for (const reference of walker.blockFunctions) {
    const { name } = reference;
    const scope = varScopeFor(reference);
    if (!scope || scope.parent?.bindings.get(name)?.kind === "parameter") {
      reference.binding = walker.internal(name, reference.scope);
      continue;
    }
    reference.binding = scope.bindings.get(name) ?? new Binding(name, "var", scope);
    if (reference.binding.kind === "var") reference.binding.initializedAt = 0;
    scope.bindings.set(name, reference.binding);
  }
}
