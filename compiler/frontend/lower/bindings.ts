/** Reading and writing variables, wherever the analysis has put them. */
import type ts from "typescript";
import { messages, thrown } from "../../diagnostics.js";
import { hole, type Value, type Variable } from "../../ir/index.js";
import type { Binding, Reference, Scope } from "../analysis/model.js";
import { leftOutReason } from "../analysis/resolve.js";
import { bindingHint } from "./hints.js";
import { known, type Lowerer } from "./lowerer.js";
import { isInlineNative } from "./natives.js";

function variableOf(l: Lowerer, binding: Binding): Variable {
  let variable = l.variables.get(binding);
  if (!variable) {
    variable = l.ir.variable(binding.storage === "box" ? undefined : bindingHint(binding));
    l.variables.set(binding, variable);
  }
  return variable;
}

/** What a closure captures of a binding: its value, or its box. */
export function capturable(l: Lowerer, binding: Binding): Value {
  const { environment } = binding;
  if (environment) return l.ir.get(capturable(l, environment.array), l.constant(environment.index));
  if (binding.scope.owner === l.info) return l.ir.read(variableOf(l, binding));
  if (l.info.ownNames.has(binding)) return l.ir.callee();
  return l.ir.capture(
    known(l.info.captures.get(binding)),
    binding.storage === "box" ? undefined : bindingHint(binding),
  );
}

export function load(l: Lowerer, binding: Binding, checked = false): Value {
  const { ir, unit } = l;
  const { storage, name } = binding;
  if (binding.imported) return ir.loadSlot(unit.importSlot(binding.imported), name);
  if (storage === "privateName") return l.constant(unit.privateName(binding));
  if (storage === "slot" || storage === "shared") {
    return ir.loadSlot(unit.slot(binding), checked || storage === "shared" ? name : undefined);
  }
  const held = capturable(l, binding);
  const value = storage === "box" ? ir.loadBox(held, bindingHint(binding)) : held;
  if (checked) ir.checkInitialized(value, name);
  return value;
}

export function store(l: Lowerer, binding: Binding, value: Value): void {
  if (binding.storage === "variable") l.ir.write(variableOf(l, binding), value);
  else if (binding.storage === "box") l.ir.storeBox(capturable(l, binding), value);
  else l.ir.storeSlot(l.unit.slot(binding), value);
}

/** A box that nothing can reach before the declaration is made there, with its value. */
function boxedOnEntry(binding: Binding): boolean {
  return binding.early || binding.kind === "var";
}

export function initialize(l: Lowerer, binding: Binding | undefined, value: Value): void {
  if (!binding) return;
  if (binding.storage === "box" && !boxedOnEntry(binding)) l.ir.write(variableOf(l, binding), l.ir.newBox(value));
  else store(l, binding, value);
}

/** Gives the scope's bindings the state that they have before their declarations run. */
export function resetBindings(l: Lowerer, scope: Scope): void {
  for (const binding of scope.bindings.values()) {
    if (!boxedOnEntry(binding) || binding.imported) continue;
    const value = l.constant(binding.kind === "var" ? undefined : hole);
    const { environment } = binding;
    if (environment?.index === 0) store(l, environment.array, l.ir.newArray([]));
    if (environment) l.ir.append(load(l, environment.array), l.ir.newBox(value));
    else if (binding.storage === "box") l.ir.write(variableOf(l, binding), l.ir.newBox(value));
    else if (binding.storage === "variable") l.ir.write(variableOf(l, binding), value);
    else if (binding.kind === "var" && scope.kind !== "module") store(l, binding, value);
  }
}

/** Gives the next iteration of a `for` its own copies of the variables that closures share. */
export function renewBoxes(l: Lowerer, scope: Scope): void {
  for (const binding of scope.bindings.values()) {
    if (binding.storage === "box") l.ir.write(variableOf(l, binding), l.ir.newBox(load(l, binding)));
  }
}

/** Packages written for Node know the global object as `global`. */
export function globalName(l: Lowerer, { name }: Reference): string {
  return name === "global" && l.source.commonjs ? "globalThis" : name;
}

function readGlobal(l: Lowerer, reference: Reference): Value {
  const reason = leftOutReason(reference);
  if (reason) return l.fail("throwReferenceError", reason);
  return l.ir.loadGlobal(globalName(l, reference));
}

export function readReference(l: Lowerer, reference: Reference): Value {
  const { binding, constant, checked, property, node } = reference;
  if (constant && !checked) return l.constant(constant.value);
  if (node && (!binding || checked || binding.imported || binding.storage === "shared")) l.at(node);
  if (!binding) return readGlobal(l, reference);
  if (node && isInlineNative(l, binding)) return l.error(node, messages.nativeAsValue(binding.name));
  const value = load(l, binding, checked);
  if (constant) return l.constant(constant.value);
  return property === undefined ? value : l.ir.get(value, l.constant(property));
}

export function writeReference(l: Lowerer, reference: Reference, value: Value, operator?: ts.Node): void {
  const { binding, checked, property } = reference;
  const where = operator ?? reference.node;
  if (where && (!binding || checked || binding.readOnly)) l.at(where);
  if (!binding) {
    const name = l.constant(reference.name);
    if (l.info.sloppy) l.ir.set(l.ir.loadGlobal("globalThis"), name, value);
    else l.helper("storeGlobal", name, value);
  } else if (property !== undefined) {
    l.ir.set(load(l, binding), l.constant(property), value);
  } else {
    if (checked) load(l, binding, true);
    if (binding.readOnly) l.fail("throwTypeError", thrown.constantAssignment);
    else store(l, binding, value);
  }
}
