/** Variable declarations, and the values that a reload carries over into them. */
import ts from "typescript";
import { Slot, type Value } from "../../ir/index.js";
import type { Binding } from "../analysis/model.js";
import { Kind } from "../syntax.js";
import { initialize, writeReference } from "./bindings.js";
import { namedValue } from "./functions.js";
import { known, type Lowerer } from "./lowerer.js";
import { bindPattern, destructureLiteral } from "./patterns.js";
import type { StatementRules } from "./unit.js";

function keptOr(l: Lowerer, binding: Binding, fresh: () => Value): Value {
  const keep = new Slot({});
  l.unit.state.push({ binding, keep });
  const kept = l.ir.loadSlot(keep);
  return l.replaceIf(l.isHole(kept), kept, fresh);
}

/** Gives a declared name its first value. To a `var` that is an assignment. */
export function bindName(l: Lowerer, name: ts.Identifier, value: () => Value): void {
  const reference = l.analysis.references.get(name);
  if (reference) {
    writeReference(l, reference, value());
    return;
  }
  const binding = known(l.analysis.declarations.get(name));
  initialize(l, binding, binding.stateHash ? keptOr(l, binding, value) : value());
}

export function lowerDeclarations(l: Lowerer, list: ts.VariableDeclarationList): void {
  for (const { name, initializer } of list.declarations) {
    if (!ts.isIdentifier(name)) {
      if (!destructureLiteral(l, name, known(initializer))) bindPattern(l, name, l.value(known(initializer)));
    } else if (initializer) {
      bindName(l, name, () => namedValue(l, initializer, name.text));
    } else if (list.flags & ts.NodeFlags.BlockScoped && l.analysis.declarations.has(name)) {
      bindName(l, name, () => l.undefined);
    }
  }
}

export const variableRules: StatementRules = {
  [Kind.VariableStatement]: (l, node: ts.VariableStatement) => lowerDeclarations(l, node.declarationList),
};
