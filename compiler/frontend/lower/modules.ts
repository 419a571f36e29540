/** `export default`, `import()`, `import.meta` and `require`. The other module syntax becomes metadata. */
import ts from "typescript";
import { messages } from "../../diagnostics.js";
import type { Value } from "../../ir/index.js";
import { evaluate } from "../analysis/constants.js";
import { Kind } from "../syntax.js";
import { initialize } from "./bindings.js";
import { namedValue } from "./functions.js";
import type { Lowerer } from "./lowerer.js";
import type { ExpressionRules, StatementRules } from "./unit.js";

function literalPath(l: Lowerer, node: ts.Expression | undefined): string | undefined {
  const value = node && evaluate(l.analysis, node)?.value;
  return typeof value === "string" ? value : undefined;
}

/** A package may well guard what it cannot load with a test or a `try`. */
function refuse(l: Lowerer, node: ts.Node, message: string): Value {
  l.at(node);
  return l.source.thirdParty ? l.fail("throwTypeError", message) : l.error(node, message);
}

function withModule(
  l: Lowerer,
  node: ts.Expression,
  specifier: string,
  kind: "import" | "require",
  load: (id: Value) => Value,
): Value {
  const id = l.unit.options.resolve(specifier, l.source.id, kind);
  if (typeof id !== "string") return refuse(l, node, id.error);
  l.unit.dynamic.add(id);
  return load(l.constant(id));
}

export function lowerDynamicImport(l: Lowerer, node: ts.CallExpression): Value {
  if (l.unit.options.merged) return l.error(node, messages.mergedFormat("import()"));
  const [path, ...others] = node.arguments;
  const specifier = literalPath(l, path);
  if (!path || specifier === undefined) return refuse(l, node, messages.computedImport);
  for (const other of others) if (!ts.isSpreadElement(other)) l.value(other);
  return withModule(l, path, specifier, "import", (id) => l.at(node).callHelper("importDynamic", [l.ir.callee(), id]));
}

/** Undefined unless the call is CommonJS's `require` of a literal path. */
export function lowerRequire(l: Lowerer, node: ts.CallExpression): Value | undefined {
  const binding = l.source.commonjs ? l.analysis.references.get(node.expression)?.binding : undefined;
  if (binding?.name !== "require" || binding.kind !== "parameter" || binding.scope.kind !== "module") return undefined;
  const [path] = node.arguments;
  const specifier = literalPath(l, path);
  if (!path || specifier === undefined) return refuse(l, node, messages.computedRequire);
  const callee = l.value(node.expression);
  return withModule(l, path, specifier, "require", (id) => l.at(node).call(callee, l.undefined, [id]));
}

export const moduleExpressionRules: ExpressionRules = {
  // A `new.target` that is not a reference is one in a field or a static block.
  [Kind.MetaProperty]: (l, node: ts.MetaProperty) =>
    node.keywordToken === Kind.NewKeyword ? l.undefined : l.at(node).callHelper("importMeta", [l.ir.callee()]),
};

const nothing = (): void => {};

export const moduleRules: StatementRules = {
  [Kind.ImportDeclaration]: nothing,
  [Kind.ExportDeclaration]: nothing,
  [Kind.ExportAssignment]: (l, node: ts.ExportAssignment) => {
    const binding = l.analysis.declarations.get(node);
    if (binding) initialize(l, binding, namedValue(l, node.expression, "default"));
  },
};
