/** Finds the declaration that each name refers to. */
import ts from "typescript";
import { leftOutGlobals } from "../../diagnostics.js";
import { isAccess, wrapped } from "../syntax.js";
import { accessOn } from "./link.js";
import { Binding, type Primitive, type Reference, type Scope } from "./model.js";
import type { Walker } from "./walker.js";

const constantGlobals: ReadonlyMap<string, Primitive> = new Map([
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);

/** Globals that live in a device module, so that only a program that names one pays for it. */
const importedGlobals: ReadonlyMap<string, string> = new Map([
  ...["fetch", "Headers", "Request", "Response"].map((name) => [name, "chipscript/fetch"] as const),
  ...["URL", "URLSearchParams"].map((name) => [name, "chipscript/url"] as const),
]);

function importGlobal({ module }: Walker, name: string): Binding | undefined {
  const specifier = importedGlobals.get(name);
  if (!specifier) return undefined;
  const request = { specifier: ts.factory.createStringLiteral(specifier), needed: true };
  const binding = new Binding(name, "import", module.scope);
  binding.initializedAt = 0;
  binding.imported = { request, name };
  module.requests.unshift(request);
  module.scope.bindings.set(name, binding);
  return binding;
}

/** Why this use of a global cannot work, if it cannot. */
export function leftOutReason({ node, name }: Reference): string | undefined {
  const reason = leftOutGlobals.get(name);
  if (!reason || !node) return undefined;
  const use = wrapped(node);
  if (ts.isTypeOfExpression(use.parent)) return undefined;
  const called = (ts.isCallExpression(use.parent) || ts.isNewExpression(use.parent)) && use.parent.expression === use;
  return name !== "Function" || called ? reason : undefined;
}

/** `globalThis.Proxy` alone is a feature test. Going on to call it or to read from it is a use. */
function refuseThroughGlobalThis(walker: Walker, reference: Reference): void {
  const access = accessOn(reference);
  const reason = access && access.name !== "Function" && leftOutGlobals.get(access.name);
  if (!access || !reason || walker.module.testedGlobals.has(access.name)) return;
  const use = wrapped(access.node);
  const { parent } = use;
  const goesOn = isAccess(parent) || ts.isCallExpression(parent) || ts.isNewExpression(parent);
  if (goesOn && parent.expression === use && !ts.isOptionalChain(parent)) walker.leftOut(access.node, reason);
}

function resolveGlobal(walker: Walker, reference: Reference): void {
  const { name, node } = reference;
  if (constantGlobals.has(name) && !reference.write) reference.constant = { value: constantGlobals.get(name) };
  if (name === "globalThis") refuseThroughGlobalThis(walker, reference);
  const reason = leftOutReason(reference);
  // After a feature test, the use may well be in a branch that is never taken.
  const tested = name !== "Function" && walker.module.testedGlobals.has(name);
  if (reason && node && !tested) walker.leftOut(node, reason);
}

export function resolveName(walker: Walker, reference: Reference): void {
  for (let scope: Scope | undefined = reference.scope; scope && !reference.binding; scope = scope.parent) {
    reference.binding = scope.bindings.get(reference.name);
    if (!reference.binding && scope.container?.members.names.has(reference.name)) {
      reference.binding = scope.container.object;
      reference.property = reference.name;
    }
  }
  if (!reference.write) reference.binding ??= importGlobal(walker, reference.name);
  if (!reference.binding) resolveGlobal(walker, reference);
  else if (reference.binding.imported) reference.binding.imported.request.needed = true;
}
