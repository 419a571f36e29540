/** The calls that the built-ins make straight into the VM: core natives by number, and intrinsics as instructions. */
import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { hole, type Value } from "../../ir/index.js";
import type { Binding } from "../analysis/model.js";
import { unwrap } from "../syntax.js";
import type { Lowerer } from "./lowerer.js";

const intrinsicsSpecifier = "native:intrinsics";
export const embeddedSpecifier = "native:embedded";

export function isBuiltInsOnly(specifier: string): boolean {
  return specifier === intrinsicsSpecifier || specifier.startsWith("native:core/");
}

export function isInlineNative(l: Lowerer, { imported }: Binding): boolean {
  if (!imported) return false;
  const { coreNatives, embedded } = l.unit.options;
  const { text } = imported.request.specifier;
  return embedded ? text === embeddedSpecifier : coreNatives !== undefined && isBuiltInsOnly(text);
}

/** Each takes as many arguments as it declares after the lowerer, or more if it has a rest. A missing result is undefined. */
const intrinsics: Readonly<Record<string, (l: Lowerer, ...args: Value[]) => Value | undefined>> = {
  invoke: (l, callee, receiver, ...args) => l.ir.call(callee, receiver, args),
  apply: (l, callee, receiver, array) => l.ir.apply(callee, receiver, array),
  construct: (l, callee, newTarget, array) => l.ir.constructApply(callee, newTarget, array),
  append: (l, array, item) => void l.ir.append(array, item),
  defineField: (l, object, key, value) => void l.ir.define(object, key, value),
  getWithReceiver: (l, object, key, receiver) => l.ir.getWithReceiver(object, key, receiver),
  hole: (l) => l.constant(hole),
  isHole: (l, value) => l.isHole(value),
  cursorNext: (l, cursor) => l.ir.iterNext(cursor),
  resume: (l, coroutine, value) => l.ir.resume(coroutine, value),
  resumeThrow: (l, coroutine, error) => l.ir.resumeThrow(coroutine, error),
  imul: (l, a, b) => l.ir.binary("imul", a, b),
};

/** Undefined if the call is an ordinary one. */
export function lowerNativeCall(l: Lowerer, node: ts.CallExpression): Value | undefined {
  const binding = l.analysis.references.get(unwrap(node.expression))?.binding;
  if (!binding?.imported || !isInlineNative(l, binding)) return undefined;
  const { name, request } = binding.imported;
  if (node.arguments.some(ts.isSpreadElement)) return l.error(node, messages.nativeAsValue(name));
  const args = node.arguments.map((argument) => l.value(argument));
  l.at(node);
  if (l.unit.options.embedded) return l.unit.options.embedded.intrinsic(name, l.ir, args);
  if (request.specifier.text !== intrinsicsSpecifier) {
    const index = l.unit.options.coreNatives?.get(name);
    return index === undefined ? l.error(node, messages.unknownNative(name)) : l.ir.callNative(index, args);
  }
  const intrinsic = Object.hasOwn(intrinsics, name) ? intrinsics[name] : undefined;
  if (!intrinsic) return l.error(node, messages.unknownNative(name));
  if (args.length < intrinsic.length - 1) return l.error(node, messages.intrinsicArguments(name, intrinsic.length - 1));
  return intrinsic(l, ...args) ?? l.undefined;
}
