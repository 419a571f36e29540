/** What type annotations claim, read from their syntax alone. */
import ts from "typescript";
import type { Hint } from "../../ir/index.js";
import type { Analysis, Binding } from "../analysis/model.js";
import { Kind, unwrap } from "../syntax.js";

const byName: ReadonlyMap<string, Hint> = new Map([
  ["Float32Array", "floatArray"],
  ["Float64Array", "floatArray"],
  ["Int32Array", "wordArray"],
  ["Uint32Array", "wordArray"],
]);

function hintOf(type: ts.TypeNode | undefined, initializer: ts.Expression | undefined): Hint | undefined {
  if (type) {
    if (type.kind === Kind.NumberKeyword) return "number";
    if (type.kind === Kind.StringKeyword) return "string";
    return ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) ? byName.get(type.typeName.text) : undefined;
  }
  const value = initializer && unwrap(initializer);
  if (!value) return undefined;
  if (ts.isNumericLiteral(value)) return "number";
  if (ts.isStringLiteralLike(value) || ts.isTemplateExpression(value)) return "string";
  return ts.isNewExpression(value) && ts.isIdentifier(value.expression) ? byName.get(value.expression.text) : undefined;
}

export function bindingHint(binding: Binding): Hint | undefined {
  return hintOf(binding.type, binding.initializer);
}

function declaredFields(node: ts.Node): readonly ts.Node[] {
  if (ts.isInterfaceDeclaration(node)) return node.members;
  if (ts.isTypeAliasDeclaration(node)) return ts.isTypeLiteralNode(node.type) ? node.type.members : [];
  if (!ts.isClassLike(node)) return [];
  return node.members.flatMap((member): readonly ts.Node[] =>
    ts.isConstructorDeclaration(member)
      ? member.parameters.filter((item) => ts.isParameterPropertyDeclaration(item, member))
      : [member],
  );
}

/** For the property names on which the unit's classes and top-level types agree. */
export function fieldHints(analysis: Analysis): Map<string, Hint> {
  const claims = new Map<string, Hint | undefined>();
  const statements = analysis.modules.flatMap(({ source }) => source.file.statements);
  for (const field of [...statements, ...analysis.classes.keys()].flatMap(declaredFields)) {
    if (!ts.isPropertyDeclaration(field) && !ts.isPropertySignature(field) && !ts.isParameter(field)) continue;
    if (!ts.isMemberName(field.name)) continue;
    const hint = hintOf(field.type, ts.isPropertySignature(field) ? undefined : field.initializer);
    claims.set(
      field.name.text,
      !claims.has(field.name.text) || claims.get(field.name.text) === hint ? hint : undefined,
    );
  }
  return new Map([...claims].filter((claim): claim is [string, Hint] => claim[1] !== undefined));
}
