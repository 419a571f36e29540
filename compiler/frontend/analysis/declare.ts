/** Adding names to scopes, with JavaScript's rules on which declarations may share one. */
import type ts from "typescript";
import { messages } from "../../diagnostics.js";
import { Binding, type BindingKind, type Scope } from "./model.js";
import type { Walker } from "./walker.js";

const reservedWords: ReadonlySet<string> = new Set(
  "await implements interface let package private protected public static yield".split(" "),
);

export function checkIdentifier(walker: Walker, node: ts.Identifier, written: boolean): void {
  const name = node.text;
  if (reservedWords.has(name)) walker.strictError(node, messages.reservedWord(name));
  else if (written && (name === "eval" || name === "arguments"))
    walker.strictError(node, messages.restrictedName(name));
}

function add(walker: Walker, node: ts.Identifier, kind: BindingKind, scope: Scope): Binding {
  const binding = new Binding(node.text, kind, scope);
  if (kind === "var" || kind === "import") binding.initializedAt = 0;
  scope.bindings.set(node.text, binding);
  walker.analysis.declarations.set(node, binding);
  return binding;
}

function reuse(walker: Walker, node: ts.Identifier, binding: Binding): Binding {
  walker.analysis.declarations.set(node, binding);
  return binding;
}

/** The parameter or catch variable that a declaration at the top of `scope` would collide with. */
function headerBinding(scope: Scope, name: string): Binding | undefined {
  const { parent } = scope;
  const isBody = parent?.kind === "catch" || (scope.kind === "body" && parent?.kind === "parameters");
  return isBody ? parent.bindings.get(name) : undefined;
}

export function declareLexical(walker: Walker, node: ts.Identifier, kind: BindingKind): Binding {
  const { scope } = walker.place;
  const name = node.text;
  checkIdentifier(walker, node, true);
  const existing = scope.bindings.get(name);
  if (existing?.kind === "parameter" && kind === "parameter") {
    walker.strictError(node, messages.duplicateParameter(name));
  } else if (existing?.kind === "import" && walker.source.typescript && kind !== "import") {
    // The import can only be a type, which may share its name with a value.
  } else if (existing || scope.varNames?.has(name) || headerBinding(scope, name)) {
    walker.error(node, messages.redeclared(name));
  }
  return add(walker, node, kind, scope);
}

export function declareVar(walker: Walker, node: ts.Identifier): Binding {
  const name = node.text;
  checkIdentifier(walker, node, true);
  let scope = walker.place.scope;
  for (; !scope.holdsVars && scope.parent; scope = scope.parent) {
    const kind = scope.bindings.get(name)?.kind;
    if (kind && kind !== "catch") walker.error(node, messages.redeclared(name));
    scope.varNames ??= new Set();
    scope.varNames.add(name);
  }
  const existing = scope.bindings.get(name);
  if (existing) {
    if (!canShare(walker, existing)) walker.error(node, messages.redeclared(name));
    return reuse(walker, node, existing);
  }
  // A `var` named after a parameter is a second variable that starts with the parameter's value.
  const parameter = headerBinding(scope, name);
  if (parameter) walker.use(parameter);
  return add(walker, node, "var", scope);
}

function canShare(walker: Walker, existing: Binding): boolean {
  if (existing.kind === "var" || existing.kind === "parameter") return true;
  return existing.kind === "function" && functionsAreVars(walker, existing.scope);
}

function functionsAreVars(walker: Walker, scope: Scope): boolean {
  return (
    scope.kind === "body" ||
    scope.kind === "namespace" ||
    (scope.kind === "module" ? walker.source.commonjs : walker.place.sloppy)
  );
}

export function declareFunction(walker: Walker, node: ts.Identifier): Binding {
  const { scope } = walker.place;
  if (!functionsAreVars(walker, scope)) return declareLexical(walker, node, "function");
  checkIdentifier(walker, node, true);
  const existing = scope.bindings.get(node.text);
  if (!existing) return add(walker, node, "function", scope);
  if (!canShare(walker, existing)) walker.error(node, messages.redeclared(node.text));
  existing.reassigned = true;
  return reuse(walker, node, existing);
}

/** An enum or a namespace joins an earlier function, class, enum or namespace of its name. */
export function declareContainer(walker: Walker, node: ts.Identifier): Binding {
  const existing = walker.place.scope.bindings.get(node.text);
  const joins = existing?.kind === "container" || existing?.kind === "function" || existing?.kind === "class";
  return joins ? reuse(walker, node, existing) : declareLexical(walker, node, "container");
}
