import ts from "typescript";
import { hole, type Value } from "../../ir/index.js";
import type { ClassInfo } from "../analysis/model.js";
import { privateFunctionBinding } from "../analysis/private-names.js";
import { isStatic, Kind, parentClass } from "../syntax.js";
import { initialize, load } from "./bindings.js";
import { enterScope, lowerBlock } from "./blocks.js";
import { defineField, makeConstructor } from "./constructors.js";
import { publishMember } from "./containers.js";
import { known, type Lowerer } from "./lowerer.js";
import { defineMethod, methodClosure, propertyKey } from "./objects.js";
import type { ExpressionRules, StatementRules } from "./unit.js";

function evaluateKeys(l: Lowerer, info: ClassInfo): Map<ts.ClassElement, Value> {
  for (const key of info.privateKeys) {
    if (key.storage !== "privateName") initialize(l, key, l.helper("newPrivateName", l.constant(key.name)));
  }
  const keys = new Map<ts.ClassElement, Value>();
  for (const member of info.members) {
    if (!member.name || ts.isPrivateIdentifier(member.name)) continue;
    const key = propertyKey(l, member.name);
    keys.set(member, key);
    initialize(l, info.computedKeys.get(member), key);
  }
  return keys;
}

function runStatics(l: Lowerer, info: ClassInfo, object: Value): void {
  if (info.staticBrand) l.ir.define(object, load(l, info.staticBrand), l.constant(true));
  for (const member of info.members) {
    if (ts.isClassStaticBlockDeclaration(member)) lowerBlock(l, member.body);
    else if (ts.isPropertyDeclaration(member) && isStatic(member)) defineField(l, info, object, member);
  }
}

/** `name` is for a class that has none of its own. */
export function lowerClass(l: Lowerer, node: ts.ClassLikeDeclaration, name: string | Value): Value {
  const info = known(l.analysis.classes.get(node));
  enterScope(l, info.scope);
  const heritage = parentClass(node);
  const parent = heritage ? l.value(heritage) : l.constant(hole);
  const keys = evaluateKeys(l, info);
  const object = makeConstructor(l, info, node.name?.text ?? (typeof name === "string" ? name : ""));
  if (typeof name !== "string") l.helper("nameFunction", object, name);
  const prototype = l.at(heritage ?? node).callHelper("defineClass", [object, parent]);
  initialize(l, info.object, object);
  initialize(l, info.ownName, object);
  initialize(l, info.prototype, prototype);
  for (const member of info.members) {
    if (!ts.isMethodDeclaration(member) && !ts.isAccessor(member)) continue;
    const key = keys.get(member);
    if (key) defineMethod(l, isStatic(member) ? object : prototype, key, member, false);
    else initialize(l, privateFunctionBinding(info, member), methodClosure(l, member));
  }
  runStatics(l, info, object);
  return object;
}

export const classRules: ExpressionRules = {
  [Kind.ClassExpression]: (l, node: ts.ClassExpression) => lowerClass(l, node, ""),
};

export const classStatementRules: StatementRules = {
  [Kind.ClassDeclaration]: (l, node: ts.ClassDeclaration) => {
    initialize(l, l.analysis.declarations.get(node), lowerClass(l, node, "default"));
    publishMember(l, node);
  },
};
