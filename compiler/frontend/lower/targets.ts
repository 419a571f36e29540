/** Variables and properties, as things that are read and assigned. */
import ts from "typescript";
import type { Block, Value } from "../../ir/index.js";
import { type Access, isAccess, Kind, unwrap } from "../syntax.js";
import { load, readReference, writeReference } from "./bindings.js";
import { chainObject } from "./chains.js";
import { known, type Lowerer } from "./lowerer.js";
import { readPrivate, writePrivate } from "./private-names.js";

export interface Target {
  read(): Value;
  /** An error is reported at `operator`, if there is one. */
  write(value: Value, operator?: ts.Node): void;
}

export interface Property extends Target {
  /** The `this` of a call through it. */
  readonly receiver: Value;
}

export function accessPosition(node: Access): ts.Node | number {
  return ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression.pos - 1;
}

export function accessKey(l: Lowerer, node: Access): Value {
  return ts.isPropertyAccessExpression(node) ? l.constant(node.name.text) : l.value(node.argumentExpression);
}

function superProperty(l: Lowerer, node: Access): Property {
  const receiver = l.value(node.expression);
  const key = accessKey(l, node);
  const parent = l.ir.unary("getPrototype", load(l, known(l.analysis.homes.get(node.expression))));
  return {
    receiver,
    read: () => l.at(accessPosition(node)).getWithReceiver(parent, key, receiver),
    write: (value, operator) =>
      void l.at(operator ?? accessPosition(node)).callHelper("setWithReceiver", [parent, key, value, receiver]),
  };
}

/** Evaluates the object and the key. In an optional chain, a nullish object goes to `exit`. */
export function prepareProperty(l: Lowerer, node: Access, exit?: Block): Property {
  if (node.expression.kind === Kind.SuperKeyword) return superProperty(l, node);
  const receiver = chainObject(l, node, exit);
  const named = ts.isPropertyAccessExpression(node) ? node.name : undefined;
  const privateName = named && l.analysis.privateNames.get(named);
  const key = accessKey(l, node);
  return {
    receiver,
    read: () => {
      l.at(accessPosition(node));
      return privateName ? readPrivate(l, receiver, privateName) : l.ir.get(receiver, key);
    },
    write: (value, operator) => {
      l.at(operator ?? accessPosition(node));
      if (named && node.expression.kind === Kind.ThisKeyword) l.assignedFields.add(named.text);
      if (privateName) writePrivate(l, receiver, privateName, value);
      else l.ir.set(receiver, key, value);
    },
  };
}

export function prepareTarget(l: Lowerer, target: ts.Expression): Target {
  const node = unwrap(target);
  if (isAccess(node)) return prepareProperty(l, node);
  const reference = known(l.analysis.references.get(node));
  return {
    read: () => readReference(l, reference),
    write: (value, operator) => writeReference(l, reference, value, operator),
  };
}
