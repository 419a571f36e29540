/** Constructors, `super()` and fields. */
import ts from "typescript";
import { thrown } from "../../diagnostics.js";
import type { Value } from "../../ir/index.js";
import { evaluate } from "../analysis/constants.js";
import type { ClassInfo } from "../analysis/model.js";
import { isAssignment, isSimpleParameter, Kind, literalKey, parameterProperties } from "../syntax.js";
import { initialize, load, store } from "./bindings.js";
import { construct, lowerArguments } from "./calls.js";
import { bindParameters, expectFields, lowerBody, makeClosure, namedValue } from "./functions.js";
import { known, type Lowerer } from "./lowerer.js";

type Constructor = ts.ConstructorDeclaration | undefined;

const constructorOf = (info: ClassInfo): Constructor => info.constructorFunction.node as Constructor;

export function defineField(
  l: Lowerer,
  info: ClassInfo,
  object: Value,
  field: ts.PropertyDeclaration,
  early?: ts.Expression,
): void {
  const text = literalKey(field.name);
  const held = l.analysis.privateNames.get(field.name)?.key ?? info.computedKeys.get(field);
  const key = held ? load(l, held) : l.constant(text);
  const value = field.initializer
    ? namedValue(l, field.initializer, text ?? key)
    : early
      ? l.value(early)
      : l.undefined;
  l.at(field.name).define(object, key, value);
}

/** Without `values`, parameter properties start as undefined, like any field without an initialiser. */
function defineFields(l: Lowerer, info: ClassInfo, self: Value, values?: ReadonlyMap<string, ts.Expression>): void {
  if (info.brand) l.ir.define(self, load(l, info.brand), l.constant(true));
  for (const parameter of parameterProperties(constructorOf(info))) {
    const value = values ? parameterValue(l, parameter) : l.undefined;
    l.ir.define(self, l.constant(parameter.name.getText()), value);
  }
  for (const field of info.fields) defineField(l, info, self, field, values?.get(literalKey(field.name) ?? ""));
}

function parameterValue(l: Lowerer, parameter: ts.ParameterDeclaration): Value {
  return load(l, known(l.analysis.declarations.get(parameter.name)));
}

function assignParameterProperties(l: Lowerer, info: ClassInfo, self: Value): void {
  for (const parameter of parameterProperties(constructorOf(info))) {
    l.at(parameter).set(self, l.constant(parameter.name.getText()), parameterValue(l, parameter));
  }
}

/**
 * The `this.field = parameter` statements that open a constructor. While nothing can see the object, they may as well
 * be the fields' initialisers, which saves writing each field twice.
 */
function openingAssignments(l: Lowerer, info: ClassInfo, node: ts.ConstructorDeclaration): Map<string, ts.Expression> {
  const open = new Set(info.fields.map((field) => (field.initializer ? undefined : literalKey(field.name))));
  for (const field of info.fields) if (field.initializer) open.delete(literalKey(field.name));
  const values = new Map<string, ts.Expression>();
  if (info.computedKeys.size > 0) return values;
  for (const statement of known(node.body).statements) {
    if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) break;
    const { left, right } = statement.expression;
    if (!ts.isPropertyAccessExpression(left) || left.expression.kind !== Kind.ThisKeyword) break;
    const settled =
      l.analysis.references.get(right)?.binding?.scope === l.info.parameterScope && ts.isIdentifier(right);
    if (!(settled || evaluate(l.analysis, right)) || !open.delete(left.name.text)) break;
    values.set(left.name.text, right);
  }
  return values;
}

function lowerBaseConstructor(l: Lowerer, info: ClassInfo, rest: Value | undefined): void {
  const node = constructorOf(info);
  const self = l.ir.thisValue();
  const harmless = (parameter: ts.ParameterDeclaration): boolean =>
    isSimpleParameter(parameter) ||
    (ts.isIdentifier(parameter.name) && !!parameter.initializer && !!evaluate(l.analysis, parameter.initializer));
  if (node && !info.fieldsUseThis && node.parameters.every(harmless)) {
    const values = openingAssignments(l, info, node);
    bindParameters(l, rest);
    defineFields(l, info, self, values);
    lowerBody(l, values.size);
    return;
  }
  defineFields(l, info, self);
  if (!node) return;
  bindParameters(l, rest);
  assignParameterProperties(l, info, self);
  lowerBody(l);
}

function lowerDerivedConstructor(l: Lowerer, info: ClassInfo, rest: Value | undefined): void {
  const { ir } = l;
  if (constructorOf(info)) {
    bindParameters(l, rest);
    lowerBody(l);
    return;
  }
  const self = ir.constructApply(ir.unary("getPrototype", ir.callee()), ir.newTarget(), ir.argumentArray());
  store(l, known(l.info.implicit.get("this")), self);
  defineFields(l, info, self);
  ir.return(self);
}

function countFields(l: Lowerer, info: ClassInfo): number {
  // In TypeScript, what a subclass assigns without declaring it is its parent's.
  const names = new Set<unknown>(info.derived && l.source.typescript ? [] : l.assignedFields);
  for (const field of info.fields) names.add(literalKey(field.name) ?? field);
  for (const parameter of parameterProperties(constructorOf(info))) names.add(parameter.name.getText());
  return names.size + (info.brand ? 1 : 0);
}

export function makeConstructor(l: Lowerer, info: ClassInfo, name: string): Value {
  if (info.initializer) {
    const lower = (inner: Lowerer): void => defineFields(inner, info, inner.ir.thisValue());
    initialize(
      l,
      info.initializer.binding,
      makeClosure(l, info.initializer.function, "<instance_members_initializer>", lower),
    );
  }
  return makeClosure(l, info.constructorFunction, name, (inner, rest) => {
    (info.derived ? lowerDerivedConstructor : lowerBaseConstructor)(inner, info, rest);
    expectFields(inner, countFields(inner, info));
  });
}

export function lowerSuperCall(l: Lowerer, node: ts.CallExpression): Value {
  const { ir } = l;
  const info = known(l.analysis.superCalls.get(node.expression));
  const { implicit } = info.constructorFunction;
  const binding = known(implicit.get("this"));
  const parent = ir.unary("getPrototype", load(l, known(implicit.get("callee"))));
  const args = lowerArguments(l, node.arguments);
  l.at(node);
  const self = construct(l, parent, load(l, known(implicit.get("new.target"))), args);
  if (info.initializer) {
    l.when(ir.unary("not", l.isHole(load(l, binding))), () => l.fail("throwReferenceError", thrown.superCalledTwice));
  }
  store(l, binding, self);
  const inOneStep = !info.initializer && !info.fieldsUseThis;
  if (info.initializer) ir.call(load(l, info.initializer.binding), self, []);
  else defineFields(l, info, self, inOneStep ? new Map() : undefined);
  if (!inOneStep) assignParameterProperties(l, info, self);
  return self;
}
