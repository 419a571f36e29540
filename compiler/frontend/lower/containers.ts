/** Enums and namespaces. */
import ts from "typescript";
import type { Value } from "../../ir/index.js";
import { enumValue } from "../analysis/constants.js";
import { type Container, enumMemberName, isNamespaceMember } from "../analysis/containers.js";
import type { Binding } from "../analysis/model.js";
import { Kind } from "../syntax.js";
import { initialize, load, readReference } from "./bindings.js";
import { enterScope, lowerStatements } from "./blocks.js";
import { shortCircuit } from "./conditions.js";
import { known, type Lowerer } from "./lowerer.js";
import type { StatementRules } from "./unit.js";

/** Copies an exported function, class or alias to the namespace that it is declared in, if any. */
export function publishMember(l: Lowerer, declaration: ts.Node): void {
  const reference = l.analysis.references.get(declaration);
  const object = reference?.scope.container?.object;
  if (reference && object) l.ir.set(load(l, object), l.constant(reference.name), readReference(l, reference));
}

function bindingOf(l: Lowerer, node: Container): Binding {
  return known(l.analysis.declarations.get(node.name));
}

/** The object that earlier declarations of the same name have made, or else a new one. */
function containerObject(l: Lowerer, node: Container): Value {
  const { ir } = l;
  const binding = bindingOf(l, node);
  const room = Math.min(255, known(binding.members).names.size);
  const outer = isNamespaceMember(node) ? binding.scope.container?.object : undefined;
  const earlier = l.analysis.references.get(node);
  if (earlier) return readReference(l, earlier);
  const key = l.constant(binding.name);
  const object = outer
    ? shortCircuit(l, "or", ir.get(load(l, outer), key), () => ir.newObject(room))
    : ir.newObject(room);
  if (outer) ir.set(load(l, outer), key, object);
  initialize(l, binding, object);
  return object;
}

function enterContainer(l: Lowerer, node: Container): Value {
  const object = containerObject(l, node);
  const scope = known(l.analysis.scopes.get(node));
  initialize(l, scope.container?.object, object);
  enterScope(l, scope);
  return object;
}

/** An enum of constants is one literal, or nothing if every use of it has been folded. */
function lowerConstantEnum(l: Lowerer, node: ts.EnumDeclaration): boolean {
  if (isNamespaceMember(node) || l.analysis.references.has(node)) return false;
  const entries = new Map<string, Value>();
  for (const member of node.members) {
    const constant = enumValue(l.analysis, member);
    if (!constant) return false;
    entries.set(enumMemberName(member), l.constant(constant.value));
    if (typeof constant.value !== "string") entries.set(String(constant.value), l.constant(enumMemberName(member)));
  }
  const binding = bindingOf(l, node);
  if (binding.used || binding.exported)
    initialize(l, binding, l.ir.newRecord([...entries.keys()], [...entries.values()]));
  return true;
}

function lowerEnum(l: Lowerer, node: ts.EnumDeclaration): void {
  const { ir } = l;
  l.at(node);
  if (lowerConstantEnum(l, node)) return;
  const object = enterContainer(l, node);
  let value = l.constant(-1);
  for (const member of node.members) {
    const name = l.constant(enumMemberName(member));
    const current = member.initializer ? l.value(member.initializer) : ir.unary("increment", value);
    ir.set(object, name, current);
    l.when(ir.unary("not", l.is(ir.unary("typeOf", current), "string")), () => ir.set(object, current, name));
    value = current;
  }
}

function lowerNamespace(l: Lowerer, node: ts.ModuleDeclaration): void {
  l.at(node);
  enterContainer(l, node);
  const body = known(node.body);
  if (ts.isModuleBlock(body)) lowerStatements(l, body.statements);
  else l.statement(body as ts.ModuleDeclaration);
}

/** `import alias = A.b`, which may name a type if nothing uses it. */
function lowerAlias(l: Lowerer, node: ts.ImportEqualsDeclaration): void {
  const valueOfName = (name: ts.EntityName): Value =>
    ts.isIdentifier(name) ? l.value(name) : l.ir.get(valueOfName(name.left), l.constant(name.right.text));
  const binding = known(l.analysis.declarations.get(node.name));
  if (!binding.used && !binding.exported) return;
  l.at(node);
  initialize(l, binding, valueOfName(node.moduleReference as ts.EntityName));
  publishMember(l, node);
}

export const containerRules: StatementRules = {
  [Kind.EnumDeclaration]: lowerEnum,
  [Kind.ModuleDeclaration]: lowerNamespace,
  [Kind.ImportEqualsDeclaration]: lowerAlias,
};
