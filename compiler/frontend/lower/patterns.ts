/** Destructuring. Declarations and assignments have different syntax trees, and are both read as `Element`s. */
import ts from "typescript";
import type { Value } from "../../ir/index.js";
import { isAssignment, isPattern, literalKey, unwrap } from "../syntax.js";
import { closing } from "./control.js";
import { namedValue } from "./functions.js";
import type { Lowerer } from "./lowerer.js";
import { propertyKey } from "./objects.js";
import { prepareTarget } from "./targets.js";
import { bindName } from "./variables.js";

type Pattern = ts.BindingPattern | ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;

interface Element {
  /** Absent for an elision. */
  readonly target?: ts.Expression | ts.BindingName;
  readonly declares?: boolean;
  readonly key?: ts.PropertyName;
  readonly fallback?: ts.Expression | undefined;
  readonly rest?: boolean;
}

function withFallback(node: ts.Expression): Element {
  return isAssignment(node) ? { target: node.left, fallback: node.right } : { target: node };
}

function toElement(node: ts.Node): Element {
  if (ts.isBindingElement(node)) {
    const key = node.propertyName ?? (node.name as ts.Identifier);
    return { target: node.name, declares: true, key, fallback: node.initializer, rest: !!node.dotDotDotToken };
  }
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return { target: node.expression, rest: true };
  if (ts.isPropertyAssignment(node)) return { ...withFallback(node.initializer), key: node.name };
  if (ts.isShorthandPropertyAssignment(node)) {
    return { target: node.name, key: node.name, fallback: node.objectAssignmentInitializer };
  }
  return ts.isOmittedExpression(node) ? {} : withFallback(node as ts.Expression);
}

function elementsOf(pattern: Pattern): Element[] {
  const nodes: readonly ts.Node[] = ts.isObjectLiteralExpression(pattern) ? pattern.properties : pattern.elements;
  return nodes.map(toElement);
}

function isAnyPattern(node: ts.Node): node is Pattern {
  return isPattern(node) || ts.isArrayBindingPattern(node) || ts.isObjectBindingPattern(node);
}

function isArrayPattern(node: ts.Node): node is ts.ArrayBindingPattern | ts.ArrayLiteralExpression {
  return ts.isArrayBindingPattern(node) || ts.isArrayLiteralExpression(node);
}

export function withDefault(l: Lowerer, value: Value, fallback: ts.Expression | undefined, target: ts.Node): Value {
  if (!fallback) return value;
  const name = ts.isIdentifier(target) ? target.text : "";
  return l.replaceIf(l.is(value, undefined), value, () => namedValue(l, fallback, name));
}

/** The object and key of a property that is the target are evaluated before `read`. */
function assignElement(l: Lowerer, { target, declares, fallback }: Element, read: () => Value): void {
  if (!target) {
    read();
    return;
  }
  const place = isAnyPattern(target) || declares ? undefined : prepareTarget(l, target);
  const value = withDefault(l, read(), fallback, target);
  if (place) place.write(value);
  else if (isAnyPattern(target)) destructure(l, target, value);
  else bindName(l, target as ts.Identifier, () => value);
}

function destructureObject(l: Lowerer, pattern: Pattern, source: Value): void {
  const { ir } = l;
  const elements = elementsOf(pattern);
  const firstKey = elements[0]?.rest ? undefined : elements[0]?.key;
  l.at(firstKey ?? pattern);
  l.when(ir.unary("isNullish", source), () =>
    ir.throw(l.helper("requireDestructurable", source, l.constant(firstKey && literalKey(firstKey)))),
  );
  const taken: Value[] = [];
  for (const element of elements) {
    const { key: name } = element;
    if (element.rest || !name) {
      assignElement(l, element, () => l.helper("copyProperties", ir.newObject(4), source, ir.newArray(taken)));
    } else {
      const key = propertyKey(l, name);
      taken.push(key);
      assignElement(l, element, () => l.at(name).get(source, key));
    }
  }
}

/** Nothing can throw or jump between the steps of a pattern that only declares names. */
function onlyDeclares({ target, declares, fallback }: Element): boolean {
  return !target || (declares === true && !fallback && ts.isIdentifier(target));
}

function destructureArray(l: Lowerer, pattern: Pattern, source: Value): void {
  const elements = elementsOf(pattern);
  const cursor = l.at(pattern).iterOpen(source);
  const next = (): Value => {
    const item = l.at(pattern).iterNext(cursor);
    return l.replaceIf(l.isHole(item), item, () => l.undefined);
  };
  const assignAll = (): void => {
    for (const element of elements) assignElement(l, element, element.rest ? () => l.helper("iterRest", cursor) : next);
  };
  const close = (quiet: boolean): void => l.at(pattern).iterClose(cursor, quiet);
  if (elements.every(onlyDeclares)) assignAll();
  else closing(l, close, assignAll);
  if (!elements.at(-1)?.rest) close(false);
}

function destructure(l: Lowerer, pattern: Pattern, source: Value): void {
  (isArrayPattern(pattern) ? destructureArray : destructureObject)(l, pattern, source);
}

/** Does `[a, b] = [b, a]` without the array, if that is the form. */
export function destructureLiteral(l: Lowerer, pattern: ts.Node, source: ts.Expression): boolean {
  const literal = unwrap(source);
  if (!isArrayPattern(pattern) || !ts.isArrayLiteralExpression(literal)) return false;
  const elements = elementsOf(pattern);
  if (elements.some(({ rest }) => rest)) return false;
  if (literal.elements.some((item) => ts.isSpreadElement(item) || ts.isOmittedExpression(item))) return false;
  const values = literal.elements.map((item) => l.value(item));
  for (const [index, element] of elements.entries()) assignElement(l, element, () => values[index] ?? l.undefined);
  return true;
}

export function bindPattern(l: Lowerer, target: ts.BindingName, value: Value): void {
  assignElement(l, { target, declares: true }, () => value);
}

export function assignPattern(l: Lowerer, target: ts.Expression, value: Value): void {
  assignElement(l, { target }, () => value);
}
