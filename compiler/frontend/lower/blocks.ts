import type ts from "typescript";
import type { FunctionInfo, Scope } from "../analysis/model.js";
import { initialize, resetBindings } from "./bindings.js";
import { makeClosure } from "./functions.js";
import { known, type Lowerer } from "./lowerer.js";

export function makeDeclaredFunctions(l: Lowerer, functions: readonly FunctionInfo[]): void {
  for (const info of functions) initialize(l, info.declares, makeClosure(l, info, "default"));
}

export function enterScope(l: Lowerer, scope: Scope): void {
  resetBindings(l, scope);
  makeDeclaredFunctions(l, scope.hoisted);
}

/** Enters the scope that `node` opens. */
export function enterScopeOf(l: Lowerer, node: ts.Node): Scope {
  const scope = known(l.analysis.scopes.get(node));
  enterScope(l, scope);
  return scope;
}

export function lowerStatements(l: Lowerer, statements: readonly ts.Statement[]): void {
  for (const statement of statements) {
    makeDeclaredFunctions(l, l.analysis.madeBefore.get(statement) ?? []);
    l.statement(statement);
  }
}

export function lowerBlock(l: Lowerer, node: ts.Block): void {
  enterScopeOf(l, node);
  lowerStatements(l, node.statements);
}
