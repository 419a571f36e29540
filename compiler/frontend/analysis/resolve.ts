/** Finds the declaration that each name refers to. */
import ts from "typescript";
import { leftOutGlobals } from "../../diagnostics.js";
import { isAccess, wrapped } from "../syntax.js";
import { accessOn } from "./link.js";
import type { Primitive, Reference, Scope } from "./model.js";
import type { Walker } from "./walker.js";

const constantGlobals: ReadonlyMap<string, Primitive> = new Map([
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);

/** Globals that a device module defines, so that only a program that names one pays for it. */
const modulesOfGlobals: ReadonlyMap<string, string> = new Map([
  ...["fetch", "Headers", "Request", "Response"].map((name) => [name, "chipscript/fetch"] as const),
  ...["URL", "URLSearchParams"].map((name) => [name, "chipscript/url"] as const),
]);

/** The globals that a reference names: itself, or what it takes from the global object. */
function globalsNamed(reference: Reference): string[] {
  if (reference.name !== "globalThis" && reference.name !== "global") return [reference.name];
  const parent = reference.node && wrapped(reference.node).parent;
  if (parent && ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    const keys = parent.name.elements.map(({ propertyName, name }) => propertyName ?? name);
    return keys.filter(ts.isIdentifier).map(({ text }) => text);
  }
  return [accessOn(reference)?.name ?? ""];
}

/** As if the module began with `import "chipscript/fetch"`. */
function requestGlobals({ module }: Walker, reference: Reference): void {
  for (const name of globalsNamed(reference)) {
    const text = modulesOfGlobals.get(name);
    if (!text || module.requests.some(({ specifier, needed }) => needed && specifier.text === text)) continue;
    module.requests.unshift({ specifier: ts.factory.createStringLiteral(text), needed: true });
  }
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
  requestGlobals(walker, reference);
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
  if (!reference.binding) resolveGlobal(walker, reference);
  else if (reference.binding.imported) reference.binding.imported.request.needed = true;
}
