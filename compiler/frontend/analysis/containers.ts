/** Enums and namespaces: objects whose members their own bodies can name directly. */
import ts from "typescript";
import { boundNames, hasModifier, isAmbient, isExported, Kind, literalKey } from "../syntax.js";
import { declareContainer } from "./declare.js";
import { Members } from "./model.js";
import { exportDeclaration } from "./modules.js";
import type { Visitors, Walker } from "./walker.js";

export type Container = ts.EnumDeclaration | ts.ModuleDeclaration;

/** Whether it is a member of the namespace around it, as the B of `namespace A.B` is without saying so. */
export function isNamespaceMember(node: Container): boolean {
  return ts.isModuleDeclaration(node.parent) || (ts.isModuleBlock(node.parent) && isExported(node));
}

export function enumMemberName(member: ts.EnumMember): string {
  const { name } = member;
  return ts.isComputedPropertyName(name) ? (name.expression as ts.StringLiteral).text : (literalKey(name) ?? "");
}

function inContainer(walker: Walker, node: Container, action: (members: Members) => void): void {
  const name = node.name as ts.Identifier;
  const binding = declareContainer(walker, name);
  const outer = isNamespaceMember(node) ? walker.place.scope.container : undefined;
  const members = binding.members ?? outer?.members.nested.get(name.text) ?? new Members();
  const first = binding.kind === "container" && !binding.members;
  binding.members = members;
  if (first) walker.initialize(binding);
  else walker.use(binding, node);
  if (outer) {
    outer.members.names.add(name.text);
    outer.members.nested.set(name.text, members);
    binding.used = true;
  } else if (first) {
    exportDeclaration(walker, node, binding);
  }
  walker.inScope("namespace", node, (scope) => {
    scope.container = { object: walker.internal(name.text), members };
    walker.initialize(scope.container.object);
    action(members);
  });
}

function visitEnum(walker: Walker, node: ts.EnumDeclaration): void {
  inContainer(walker, node, (members) => {
    members.constant = hasModifier(node, Kind.ConstKeyword);
    for (const member of node.members) {
      members.names.add(enumMemberName(member));
      members.enumMembers.set(enumMemberName(member), member);
      walker.visit(member.initializer);
    }
  });
}

function visitNamespace(walker: Walker, node: ts.ModuleDeclaration): void {
  inContainer(walker, node, (members) => {
    const { body } = node;
    if (!body || !ts.isModuleBlock(body)) {
      walker.visit(body);
      return;
    }
    for (const statement of body.statements) {
      if (!ts.isVariableStatement(statement) || !isAmbient(statement) || !isExported(statement)) continue;
      for (const name of statement.declarationList.declarations.flatMap(({ name }) => boundNames(name))) {
        members.names.add(name.text);
      }
    }
    walker.visitStatements(body.statements);
  });
}

export const containerVisitors: Visitors = {
  [Kind.EnumDeclaration]: visitEnum,
  [Kind.ModuleDeclaration]: visitNamespace,
};
