/** Rewrites a module of a DeviceScript program, for what DeviceScript's compiler did and a library cannot. */
import ts from "typescript";
import type { TextWithSchemas } from "../services/index.js";
import { Edits } from "./edits.js";
import { findLeftOut } from "./left-out.js";
import { dialectSpecifier, netPackage, netPartWith } from "./packages.js";

const timerNames = ["setTimeout", "setInterval", "clearTimeout", "clearInterval"];
const logMethods = new Set(["log", "info", "debug", "warn", "error"]);
const callbackTakers = new Set(["setTimeout", "setInterval", "subscribe"]);
const helpers = ["boundMember", "itemsAsText", "logLine", "toText"].map((name) => `${name} as $${name}`);

function allNodes(file: ts.SourceFile): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    // An enum's values must stay constant expressions.
    if (!ts.isEnumMember(node)) ts.forEachChild(node, visit);
  };
  visit(file);
  return nodes;
}

function namesDeclaredBy(nodes: readonly ts.Node[], kinds: readonly ((node: ts.Node) => boolean)[]): Set<string> {
  const declarations = nodes.filter((node) => kinds.some((isKind) => isKind(node))) as ts.NamedDeclaration[];
  return new Set(declarations.flatMap(({ name }) => (name && ts.isIdentifier(name) ? [name.text] : [])));
}

function isSum(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

/** Whether it is a string whatever the variables in it hold. */
function isText(node: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(node)) return isText(node.expression);
  if (isSum(node)) return isText(node.right) || isText(node.left);
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

/** A log has no space after text that is written to end in "=" or ":". */
function endsAsLabel(node: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(node)) return endsAsLabel(node.expression);
  if (isSum(node)) return endsAsLabel(node.right);
  const last = ts.isTemplateExpression(node)
    ? node.templateSpans.at(-1)?.literal
    : ts.isStringLiteralLike(node) && node;
  return !!last && /[=:]$/.test(last.text);
}

function mayAwait(node: ts.Node): boolean {
  const holder = ts.findAncestor(
    node,
    (each) => ts.isFunctionLike(each) || ts.isClassStaticBlockDeclaration(each) || ts.isModuleBlock(each),
  );
  return !holder || (ts.getCombinedModifierFlags(holder as ts.Declaration) & ts.ModifierFlags.Async) !== 0;
}

/** The operands that are turned into text, and are not text already. */
function operandsAsText(node: ts.Node): ts.Expression[] {
  const isPlainTemplate = ts.isTemplateExpression(node) && !ts.isTaggedTemplateExpression(node.parent);
  if (isPlainTemplate) return node.templateSpans.map(({ expression }) => expression).filter((each) => !isText(each));
  return isSum(node) && isText(node) ? [node.left, node.right].filter((each) => !isText(each)) : [];
}

function bindMember(edits: Edits, node: ts.Node | undefined): void {
  if (!node || !ts.isPropertyAccessExpression(node) || ts.isOptionalChain(node) || !ts.isIdentifier(node.name)) return;
  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return;
  edits.replace(node.getStart(), node.getStart(), "$boundMember(");
  edits.replace(node.expression.end, node.end, `, "${node.name.text}")`);
}

function rewriteCall(edits: Edits, call: ts.CallExpression, declared: ReadonlySet<string>): void {
  const { expression: callee, arguments: args } = call;
  const owner = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  const name = (ts.isPropertyAccessExpression(callee) ? callee.name : callee).getText();
  const isConsole = owner && ts.isIdentifier(owner) && owner.text === "console" && !declared.has("console");
  if (isConsole && logMethods.has(name) && !(args.length === 1 && args.every(isText))) {
    // With a spread there is no telling which value is which, so all get a space.
    const labels = args.some(ts.isSpreadElement) ? "" : args.map((each) => Number(endsAsLabel(each))).join("");
    edits.wrap(args.pos, call.end - 1, `$logLine("${labels}", `, ")");
  } else if (callbackTakers.has(name)) {
    bindMember(edits, args[0]);
  } else if (owner && name === "start") {
    bindMember(edits, owner);
  } else if (owner && name === "join" && !ts.isOptionalChain(call) && owner.kind !== ts.SyntaxKind.SuperKeyword) {
    edits.wrap(owner.getStart(), owner.end, "$itemsAsText(", ")");
  } else if (owner && name === "terminate" && ts.isExpressionStatement(call.parent) && mayAwait(call)) {
    edits.replace(call.getStart(), call.getStart(), "await ");
  }
}

/** So that a program which only fetches does not carry MQTT. */
function splitNetImport(edits: Edits, node: ts.ImportDeclaration): void {
  const { importClause: clause, moduleSpecifier } = node;
  if (!ts.isStringLiteral(moduleSpecifier) || moduleSpecifier.text !== netPackage) return;
  if (!clause?.namedBindings || !ts.isNamedImports(clause.namedBindings) || clause.name || clause.phaseModifier) return;
  const imports = clause.namedBindings.elements.map(({ isTypeOnly, name, propertyName = name }) => {
    const binding = `${isTypeOnly ? "type " : ""}${propertyName.getText()} as ${name.text}`;
    return `import { ${binding} } from "${netPartWith(propertyName.text)}";`;
  });
  edits.replace(node.getStart(), node.end, imports.join(" "));
}

/** No line moves. */
export function inDeviceScriptDialect(path: string, source: TextWithSchemas): TextWithSchemas {
  const nodes = allNodes(ts.createSourceFile(path, source.text, ts.ScriptTarget.Latest, true));
  const local = [ts.isVariableDeclaration, ts.isBindingElement, ts.isParameter, ts.isFunctionDeclaration];
  const declared = namesDeclaredBy(nodes, [...local, ts.isImportSpecifier, ts.isImportClause, ts.isNamespaceImport]);

  const edits = new Edits(source.text);
  const asText = new Set<ts.Node>();
  for (const node of nodes) {
    if (asText.has(node)) edits.wrap(node.getStart(), node.end, "$toText((", "))");
    for (const operand of operandsAsText(node)) asText.add(operand);
    if (ts.isCallExpression(node)) rewriteCall(edits, node, declared);
    if (ts.isImportDeclaration(node)) splitNetImport(edits, node);
  }
  const { text, originalOffset } = edits.apply();

  const imported = [...helpers, ...timerNames.filter((name) => !declared.has(name))];
  const leftOut = findLeftOut(nodes, namesDeclaredBy(nodes, local));
  return {
    text: `${text}\n;import "${dialectSpecifier}"; import { ${imported.join(", ")} } from "${dialectSpecifier}";`,
    problems: [...source.problems, ...leftOut.map((each) => ({ ...each, start: source.originalOffset(each.start) }))],
    originalOffset: (offset) => source.originalOffset(originalOffset(Math.min(offset, text.length))),
  };
}
