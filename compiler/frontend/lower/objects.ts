import ts from "typescript";
import { methodFlags } from "../../bytecode/helpers.js";
import type { Value } from "../../ir/index.js";
import { isProtoSetter, Kind, literalKey } from "../syntax.js";
import { initialize } from "./bindings.js";
import { enterScopeOf } from "./blocks.js";
import { makeClosure, namedValue } from "./functions.js";
import { maxPendingItems } from "./literals.js";
import { known, type Lowerer } from "./lowerer.js";
import type { ExpressionRules } from "./unit.js";

export type Method = ts.MethodDeclaration | ts.AccessorDeclaration;

/** The room left for properties whose number the literal does not show. */
const unknownRoom = 4;

export function propertyKey(l: Lowerer, name: ts.PropertyName): Value {
  if (!ts.isComputedPropertyName(name)) return l.constant(literalKey(name));
  const key = l.value(name.expression);
  return l.at(name).unary("toPropertyKey", key);
}

export function methodClosure(l: Lowerer, node: Method): Value {
  const prefix = ts.isGetAccessor(node) ? "get " : ts.isSetAccessor(node) ? "set " : "";
  const key = literalKey(node.name);
  return makeClosure(l, known(l.analysis.functions.get(node)), key === undefined ? "" : prefix + key);
}

export function defineMethod(l: Lowerer, object: Value, key: Value, node: Method, enumerable: boolean): void {
  let flags = ts.isGetAccessor(node) ? methodFlags.getter : ts.isSetAccessor(node) ? methodFlags.setter : 0;
  if (enumerable) flags |= methodFlags.enumerable;
  if (ts.isComputedPropertyName(node.name)) flags |= methodFlags.nameAfterKey;
  const closure = methodClosure(l, node);
  l.at(node).callHelper("defineMethod", [object, key, closure, l.constant(flags)]);
}

type DataProperty = ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.MethodDeclaration;

function dataValue(l: Lowerer, node: DataProperty, name: string | Value): Value {
  if (ts.isPropertyAssignment(node)) return namedValue(l, node.initializer, name);
  if (ts.isShorthandPropertyAssignment(node)) return l.value(node.name);
  const closure = methodClosure(l, node);
  return typeof name === "string" ? closure : l.helper("nameFunction", closure, name);
}

function addProperty(l: Lowerer, object: Value, node: ts.ObjectLiteralElementLike): void {
  if (ts.isSpreadAssignment(node)) {
    const source = l.value(node.expression);
    l.at(node).callHelper("copyProperties", [object, source, l.undefined]);
  } else if (ts.isPropertyAssignment(node) && isProtoSetter(node)) {
    l.helper("setLiteralPrototype", object, l.value(node.initializer));
  } else if (ts.isAccessor(node)) {
    defineMethod(l, object, propertyKey(l, node.name), node, true);
  } else {
    const key = propertyKey(l, node.name);
    l.ir.define(object, key, dataValue(l, node, literalKey(node.name) ?? key));
  }
}

function lowerObject(l: Lowerer, node: ts.ObjectLiteralExpression): Value {
  const home = l.analysis.declarations.get(node);
  if (home) enterScopeOf(l, node);
  // The leading plain properties are made in one step, unless a method needs the object for its `super`.
  const record = new Map<string, Value>();
  let pending = 0;
  for (const property of home?.used ? [] : node.properties) {
    if (ts.isSpreadAssignment(property) || ts.isAccessor(property) || isProtoSetter(property)) break;
    const key = literalKey(property.name);
    if (key === undefined || record.has(key) || pending === maxPendingItems) break;
    const value = dataValue(l, property, key);
    if (value.op !== "constant") pending++;
    record.set(key, value);
  }
  const rest = node.properties.slice(record.size);
  const open = node.properties.length === 0 || rest.some(ts.isSpreadAssignment);
  const spare = Math.min(255, rest.length + (open ? unknownRoom : 0));
  const object =
    record.size > 0 ? l.ir.newRecord([...record.keys()], [...record.values()], spare) : l.ir.newObject(spare);
  initialize(l, home, object);
  for (const property of rest) addProperty(l, object, property);
  return object;
}

export const objectRules: ExpressionRules = { [Kind.ObjectLiteralExpression]: lowerObject };
