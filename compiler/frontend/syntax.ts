/** Questions about TypeScript's syntax tree that both the analysis and the lowering ask. */
import ts from "typescript";

export const Kind = ts.SyntaxKind;

/** A function for each kind of node. Each names the type of node that its kind stands for. */
export type Handlers<Context, Result> = Partial<Record<ts.SyntaxKind, (context: Context, node: never) => Result>>;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

const wrappers: ReadonlySet<ts.SyntaxKind> = new Set([
  Kind.ParenthesizedExpression,
  Kind.AsExpression,
  Kind.SatisfiesExpression,
  Kind.NonNullExpression,
  Kind.TypeAssertionExpression,
  Kind.ExpressionWithTypeArguments,
]);

/** The expression inside any parentheses and type assertions. */
export function unwrap(node: ts.Expression): ts.Expression {
  let inner = node;
  while (wrappers.has(inner.kind)) inner = (inner as ts.ParenthesizedExpression).expression;
  return inner;
}

/** The expression with all the parentheses and type assertions around it. */
export function wrapped(node: ts.Node): ts.Node {
  let outer = node;
  while (wrappers.has(outer.parent.kind)) outer = outer.parent;
  return outer;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export const isAmbient = (node: ts.Node): boolean => hasModifier(node, Kind.DeclareKeyword);
export const isExported = (node: ts.Node): boolean => hasModifier(node, Kind.ExportKeyword);
export const isStatic = (node: ts.Node): boolean => hasModifier(node, Kind.StaticKeyword);

export function isAccess(node: ts.Node): node is Access {
  return node.kind === Kind.PropertyAccessExpression || node.kind === Kind.ElementAccessExpression;
}

export function isPattern(node: ts.Node): node is ts.ArrayLiteralExpression | ts.ObjectLiteralExpression {
  return node.kind === Kind.ArrayLiteralExpression || node.kind === Kind.ObjectLiteralExpression;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.EqualsToken;
}

export function assigns({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

/** `a + b - c …` nests to the left as deep as it is long. Gives `a`, and each operation from the innermost on. */
export function operatorChain(node: ts.BinaryExpression): { first: ts.Expression; links: ts.BinaryExpression[] } {
  const links = [node];
  let first = node.left;
  for (; ts.isBinaryExpression(first) && !assigns(first); first = first.left) links.push(first);
  return { first, links: links.reverse() };
}

/** The key of `a.b` or `a["b"]`. */
export function accessedName(node: Access): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node.name) ? node.name.text : undefined;
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
}

/** The key that a property's name spells, unless it is computed. */
export function literalKey(name: ts.PropertyName): string | undefined {
  if (ts.isComputedPropertyName(name)) return undefined;
  return ts.isNumericLiteral(name) ? String(Number(name.text)) : name.text;
}

/** A function or class that takes its name from what it is assigned to. */
export function isAnonymousDefinition(node: ts.Expression): boolean {
  const inner = unwrap(node);
  return ts.isArrowFunction(inner) || ((ts.isFunctionExpression(inner) || ts.isClassExpression(inner)) && !inner.name);
}

export function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : boundNames(element.name)));
}

/** Without TypeScript's `this` parameter. */
export function realParameters(node: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const first = node.parameters[0]?.name;
  return first && ts.isIdentifier(first) && first.text === "this" ? node.parameters.slice(1) : node.parameters;
}

export function isSimpleParameter(parameter: ts.ParameterDeclaration): boolean {
  return ts.isIdentifier(parameter.name) && !parameter.initializer && !parameter.dotDotDotToken;
}

export function parameterProperties(node: ts.ConstructorDeclaration | undefined): ts.ParameterDeclaration[] {
  return node?.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node)) ?? [];
}

/** The members that exist at run time. */
export function realMembers(node: ts.ClassLikeDeclaration): ts.ClassElement[] {
  return node.members.filter((member) => {
    if (ts.isPropertyDeclaration(member)) return !isAmbient(member) && !hasModifier(member, Kind.AbstractKeyword);
    return (member as ts.MethodDeclaration).body !== undefined;
  });
}

export function parentClass(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return node.heritageClauses?.find((clause) => clause.token === Kind.ExtendsKeyword)?.types[0]?.expression;
}

/** Whether a statement leaves nothing behind when types are removed. */
export function isTypeOnly(node: ts.Node): boolean {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return true;
  if (ts.isEnumDeclaration(node) && hasModifier(node, Kind.ConstKeyword)) return false;
  if (isAmbient(node) || ts.isNamespaceExportDeclaration(node)) return true;
  if (ts.isFunctionDeclaration(node)) return !node.body;
  if (ts.isImportEqualsDeclaration(node)) return node.isTypeOnly;
  if (ts.isModuleDeclaration(node)) return !node.body || isTypeOnly(node.body);
  return (
    ts.isModuleBlock(node) &&
    node.statements.every((inner) => isTypeOnly(inner) || (ts.isImportEqualsDeclaration(inner) && !isExported(inner)))
  );
}

export function isProtoSetter(node: ts.ObjectLiteralElementLike): boolean {
  return ts.isPropertyAssignment(node) && literalKey(node.name) === "__proto__";
}
