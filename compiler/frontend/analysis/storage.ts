/** Decides which references need a dead-zone check, where each binding lives, and what each closure captures. */
import { closureBetween } from "./hoisting.js";
import { type Analysis, Binding, type FunctionInfo, type Reference, type Scope } from "./model.js";

/** Top-level bindings beyond this many go to slots even if no function uses them, since a frame has only so much room. */
const maxTopLevelVariables = 64;
const maxCapturedPerScope = 64;

export function noteWrites(analysis: Analysis): void {
  for (const reference of analysis.allReferences) {
    const { binding } = reference;
    if (!binding || !reference.write || binding.readOnly || reference.property !== undefined) continue;
    binding.reassigned = true;
    let { time } = reference;
    if (reference.scope.owner !== binding.scope.owner) {
      time = Number.POSITIVE_INFINITY;
    } else if (reference.updating !== binding.scope) {
      for (let loop = reference.loop; loop && loop !== binding.scope.loop; loop = loop.parent) time = loop.endsAt;
    }
    binding.settledAt = Math.max(binding.settledAt, time);
  }
}

function isSelf(closure: FunctionInfo | undefined, binding: Binding): boolean {
  return closure !== undefined && binding.holds === closure && !binding.reassigned;
}

function noteUse(reference: Reference, binding: Binding): void {
  const closure = closureBetween(reference, binding);
  const time = closure?.createdAt ?? reference.time;
  const self = isSelf(closure, binding);
  const early = !self && (time < binding.initializedAt || time > binding.initializedUntil);
  // A `const enum` has no declaration to wait for, and no enum is held back for a cycle of imports alone.
  const foldsAnyway = reference.constant && binding.kind === "container" && (binding.members?.constant || time === 0);
  reference.checked = early && binding.hasDeadZone && !foldsAnyway;
  if (reference.constant && !reference.checked) return;
  binding.used = true;
  binding.early ||= early;
  binding.usedInLoop ||= reference.loop !== undefined;
  binding.captured ||= closure !== undefined;
  if (closure && !self && (early || time < binding.settledAt) && binding.storage === "variable")
    binding.storage = "box";
}

function placeTopLevel(analysis: Analysis): void {
  const candidates: Binding[] = [];
  for (const scope of analysis.allScopes) {
    const lasting = scope.kind === "module" || scope.kind === "namespace" || scope.kind === "class";
    if (!lasting || !scope.runsOnce) continue;
    for (const binding of scope.bindings.values()) {
      if (binding.storage === "privateName") continue;
      const instantiated = scope.kind === "module" && binding.holds?.declares === binding;
      // A reload may come during any `await`, and must find the state in its slots.
      const awaited = binding.stateHash !== undefined && analysis.topLevelAwait;
      if (binding.exported) binding.storage = "shared";
      else if (binding.captured || instantiated || awaited) binding.storage = "slot";
      else if (scope.kind === "module" && (binding.used || binding.stateHash) && !binding.imported)
        candidates.push(binding);
    }
  }
  candidates.sort((a, b) => Number(b.usedInLoop) - Number(a.usedInLoop));
  for (const binding of candidates.slice(maxTopLevelVariables)) binding.storage = "slot";
}

/** The function around a bundled package may hold hundreds of variables: more than a frame or a closure can. */
function poolBoxes(scope: Scope): void {
  if (scope.bindings.size <= maxCapturedPerScope || scope.steps.length === 0) return;
  const captured = [...scope.bindings.values()].filter(
    ({ captured, storage }) => captured && (storage === "variable" || storage === "box"),
  );
  if (captured.length <= maxCapturedPerScope) return;
  const array = new Binding("environment", "internal", scope);
  for (const [index, binding] of captured.entries()) {
    binding.storage = "box";
    binding.early = true;
    binding.environment = { array, index };
  }
}

function capture(reference: Reference, binding: Binding): void {
  for (let at = reference.scope.owner; at.parent && at !== binding.scope.owner; at = at.parent) {
    if (binding.storage === "variable" && isSelf(at, binding)) at.ownNames.add(binding);
    else if (!at.captures.has(binding)) at.captures.set(binding, at.captures.size);
  }
}

export function assignStorage(analysis: Analysis): void {
  const live = analysis.allReferences.filter(({ scope }) => scope.owner.live);
  for (const reference of live)
    if (reference.binding && !reference.binding.imported) noteUse(reference, reference.binding);
  placeTopLevel(analysis);
  analysis.allScopes.forEach(poolBoxes);
  for (const reference of live) {
    const { binding } = reference;
    if (!binding || binding.imported || (reference.constant && !reference.checked)) continue;
    if (binding.storage === "variable" || binding.storage === "box")
      capture(reference, binding.environment?.array ?? binding);
  }
}
