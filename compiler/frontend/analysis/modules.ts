/** Import and export statements. */
import ts from "typescript";
import { messages } from "../../diagnostics.js";
import { boundNames, hasModifier, isExported, isTypeOnly, Kind } from "../syntax.js";
import { declareLexical } from "./declare.js";
import type { Binding, Request } from "./model.js";
import type { Visitors, Walker } from "./walker.js";

function isAllowed(walker: Walker, node: ts.Node): boolean {
  if (walker.place.scope.kind !== "module") walker.error(node, messages.nestedModuleSyntax);
  else if (walker.source.commonjs) walker.error(node, messages.moduleSyntaxInCommonJs);
  else return true;
  return false;
}

function addRequest(walker: Walker, specifier: ts.Expression, needed: boolean): Request {
  const request = { specifier: specifier as ts.StringLiteral, needed: needed || !walker.source.typescript };
  if (ts.isStringLiteralLike(specifier)) walker.module.requests.push(request);
  else walker.error(specifier, messages.computedImport);
  return request;
}

function checkUnique(walker: Walker, node: ts.Node, name: string, binding?: Binding): void {
  const { exports, reexports } = walker.module;
  if (reexports.has(name) || (exports.has(name) && exports.get(name) !== binding)) {
    walker.error(node, messages.duplicateExport(name));
  }
}

function addExport(walker: Walker, node: ts.Node, name: string, binding: Binding): void {
  checkUnique(walker, node, name, binding);
  walker.module.exports.set(name, binding);
}

/** Exports `binding` if `declaration` says so. */
export function exportDeclaration(walker: Walker, declaration: ts.Node, binding: Binding): void {
  if (!isExported(declaration)) return;
  const { container } = walker.place.scope;
  if (container) {
    container.members.names.add(binding.name);
    walker.use(binding, declaration);
  } else if (isAllowed(walker, declaration)) {
    addExport(walker, declaration, hasModifier(declaration, Kind.DefaultKeyword) ? "default" : binding.name, binding);
  }
}

function visitImport(walker: Walker, node: ts.ImportDeclaration): void {
  const clause = node.importClause;
  const typeOnly = clause?.phaseModifier === Kind.TypeKeyword;
  if (!typeOnly && !isAllowed(walker, node)) return;
  if (clause?.phaseModifier === Kind.DeferKeyword) walker.error(node, messages.deferredImport);
  const request = addRequest(walker, node.moduleSpecifier, !clause);
  const declare = (local: ts.Identifier, name: string, isType = false): void => {
    if (typeOnly || isType) walker.module.typeNames.add(local.text);
    else declareLexical(walker, local, "import").imported = { request, name };
  };
  if (clause?.name) declare(clause.name, "default");
  const named = clause?.namedBindings;
  if (named && ts.isNamespaceImport(named)) declare(named.name, "*");
  else
    for (const item of named?.elements ?? [])
      declare(item.name, (item.propertyName ?? item.name).text, item.isTypeOnly);
}

function visitExport(walker: Walker, node: ts.ExportDeclaration): void {
  if (node.isTypeOnly || !isAllowed(walker, node)) return;
  const { module } = walker;
  const clause = node.exportClause;
  const items = clause && ts.isNamedExports(clause) ? clause.elements.filter((item) => !item.isTypeOnly) : undefined;
  if (!node.moduleSpecifier) {
    for (const item of items ?? [])
      module.exportedNames.push({ local: item.propertyName ?? item.name, name: item.name.text });
    return;
  }
  const request = addRequest(walker, node.moduleSpecifier, items?.length !== 0);
  const reexport = (exported: ts.ModuleExportName, name: string): void => {
    checkUnique(walker, exported, exported.text);
    module.reexports.set(exported.text, { request, name });
  };
  if (!clause) module.stars.push(request);
  else if (ts.isNamespaceExport(clause)) reexport(clause.name, "*");
  for (const item of items ?? []) reexport(item.name, (item.propertyName ?? item.name).text);
}

function visitExportDefault(walker: Walker, node: ts.ExportAssignment): void {
  if (node.isExportEquals) walker.error(node, messages.exportEquals);
  if (node.isExportEquals || !isAllowed(walker, node) || exportsType(walker, node.expression)) return;
  walker.visit(node.expression);
  const binding = walker.internal("default");
  binding.holds = walker.analysis.functions.get(node.expression);
  walker.initialize(binding);
  walker.analysis.declarations.set(node, binding);
  addExport(walker, node, "default", binding);
}

function exportsType(walker: Walker, node: ts.Expression): boolean {
  if (!ts.isIdentifier(node)) return false;
  const { scope, typeNames } = walker.module;
  const declaresType = (statement: ts.Statement): boolean =>
    (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) && statement.name.text === node.text;
  const declaresFunction = (statement: ts.Statement): boolean =>
    ts.isFunctionDeclaration(statement) && statement.name?.text === node.text;
  const { statements } = walker.source.file;
  if (scope.bindings.has(node.text) || statements.some(declaresFunction)) return false;
  return statements.some(declaresType) || (typeNames.has(node.text) && !ambientValue(statements, node.text));
}

function ambientValue(statements: readonly ts.Statement[], name: string): boolean {
  return statements.some((statement) => ts.isVariableStatement(statement) && declaredNames(statement).includes(name));
}

function declaredNames(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name)).map(({ text }) => text);
  }
  const { name } = statement as ts.DeclarationStatement;
  return name ? [name.text] : [];
}

export function collectTypeNames(walker: Walker): void {
  for (const statement of walker.source.file.statements) {
    if (isTypeOnly(statement)) for (const name of declaredNames(statement)) walker.module.typeNames.add(name);
  }
}

/** The first name of `a.b.c`. */
export function rootName(name: ts.EntityName): ts.Identifier {
  return ts.isIdentifier(name) ? name : rootName(name.left);
}

/** `import alias = A.b`. */
function visitAlias(walker: Walker, node: ts.ImportEqualsDeclaration): void {
  if (ts.isExternalModuleReference(node.moduleReference)) {
    walker.error(node, messages.importRequire);
    return;
  }
  const root = rootName(node.moduleReference);
  walker.refer(root, root.text);
  const binding = declareLexical(walker, node.name, "const");
  walker.initialize(binding);
  exportDeclaration(walker, node, binding);
}

/** Settles `export { name }`, now that every declaration has been seen. */
export function finishExports(walker: Walker): void {
  const { module } = walker;
  for (const { local, name } of module.exportedNames) {
    const binding = ts.isIdentifier(local) ? module.scope.bindings.get(local.text) : undefined;
    if (binding?.imported) {
      checkUnique(walker, local, name);
      module.reexports.set(name, binding.imported);
      binding.imported.request.needed = true;
    } else if (binding) {
      checkUnique(walker, local, name);
      module.exports.set(name, binding);
    } else if (!module.typeNames.has(local.text)) {
      walker.error(local, messages.undefinedExport(local.text));
    }
  }
}

export const moduleVisitors: Visitors = {
  [Kind.ImportDeclaration]: visitImport,
  [Kind.ExportDeclaration]: visitExport,
  [Kind.ExportAssignment]: visitExportDefault,
  [Kind.ImportEqualsDeclaration]: visitAlias,
};
