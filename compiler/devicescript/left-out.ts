/** Finds a module's uses of Jacdac, so that each gets an error that says so, with or without the checker. */
import ts from "typescript";
import type { Diagnostic } from "../api.js";
import {
  exportsOfLayer,
  findLayer,
  leftOutMessage,
  namesBoard,
  namesDeviceScript,
  noLayerMessage,
} from "./packages.js";

/** Nearly all of it is Jacdac, so only an import by name can be allowed. */
const serversPackage = "@devicescript/servers";

/** What an import has given a name to, and the members that that has. */
interface Holder {
  readonly specifier: string;
  readonly members: ReadonlySet<string>;
}

function memberAccess(node: ts.Node): [owner: ts.Node, name: ts.MemberName] | undefined {
  if (ts.isPropertyAccessExpression(node)) return [node.expression, node.name];
  return ts.isQualifiedName(node) ? [node.left, node.right] : undefined;
}

/** `nodes` are all of the file's. A name in `shadowed` is also declared by something other than an import. */
export function findLeftOut(nodes: readonly ts.Node[], shadowed: ReadonlySet<string>): Omit<Diagnostic, "file">[] {
  const problems: Omit<Diagnostic, "file">[] = [];
  const holders = new Map<string, Holder>();
  const report = (node: ts.Node, message: string): void => {
    problems.push({ start: node.getStart(), length: node.getWidth(), message });
  };
  const requireMember = (name: ts.ModuleExportName | ts.MemberName, { specifier, members }: Holder): void => {
    if (!members.has(name.text)) report(name, leftOutMessage(`${name.text} of "${specifier}"`));
  };

  for (const node of nodes) {
    if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node)) continue;
    const literal = node.moduleSpecifier;
    if (!literal || !ts.isStringLiteral(literal) || !namesDeviceScript(literal.text)) continue;
    const specifier = literal.text;
    const layer = findLayer(specifier);
    const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : node.exportClause;
    const elements = bindings && "elements" in bindings ? bindings.elements : undefined;
    if (!layer || (specifier === serversPackage && !elements)) {
      report(literal, noLayerMessage(specifier));
      continue;
    }
    const holder = { specifier, members: exportsOfLayer(layer) };
    if (bindings && ts.isNamespaceImport(bindings)) holders.set(bindings.name.text, holder);
    for (const { propertyName, name } of elements ?? []) {
      requireMember(propertyName ?? name, holder);
      const isBoard = namesBoard(specifier) && (propertyName ?? name).text === "board";
      if (isBoard) holders.set(name.text, { specifier, members: new Set() });
    }
  }

  for (const node of nodes) {
    const [owner, name] = memberAccess(node) ?? [];
    const holder = owner && ts.isIdentifier(owner) && !shadowed.has(owner.text) && holders.get(owner.text);
    if (holder && name) requireMember(name, holder);
  }
  return problems;
}
