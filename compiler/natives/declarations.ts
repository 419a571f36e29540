/** Reads the signatures of natives from their declarations. runtime/natives/types.d.ts gives the convention. */
import ts from "typescript";

/** How a value crosses into C. With a handle, `check` names its `cs_is_…` test. */
export type NativeType =
  { readonly kind: "int" | "uint" | "double" | "bool" | "void" } | { readonly kind: "handle"; readonly check?: string };

export interface Native {
  readonly name: string;
  /** What bundles call it, if not by its name. */
  readonly linkName?: string;
  readonly parameters: readonly NativeType[];
  readonly result: NativeType;
}

export const maxParameters = 8;
const anything: NativeType = { kind: "handle" };

const typesByText: ReadonlyMap<string, NativeType> = new Map<string, NativeType>([
  ["Int", { kind: "int" }],
  ["Uint", { kind: "uint" }],
  ["number", { kind: "double" }],
  ["boolean", { kind: "bool" }],
  ["void", { kind: "void" }],
  ["never", { kind: "void" }],
  ["string", { kind: "handle", check: "string" }],
  ["symbol", { kind: "handle", check: "symbol" }],
  ["object", { kind: "handle", check: "object" }],
  ["Uint8Array", { kind: "handle", check: "typed_array" }],
]);

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z0-9])(?=[A-Z])/g, "_").toLowerCase();
}

function nativeType(node: ts.TypeNode, typeParameters: readonly string[]): NativeType {
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) {
    return nativeType(node.type, typeParameters);
  }
  if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return { kind: "handle", check: "array" };
  if (ts.isFunctionTypeNode(node)) return { kind: "handle", check: "function" };
  if (ts.isTypePredicateNode(node)) return { kind: "bool" };
  const name = (ts.isTypeReferenceNode(node) ? node.typeName : node).getText();
  const known = typesByText.get(name);
  if (known) return known;
  const isNamed = ts.isTypeReferenceNode(node) && !typeParameters.includes(name);
  return isNamed ? { kind: "handle", check: snakeCase(name) } : anything;
}

function readNative(declaration: ts.FunctionDeclaration): Native {
  const name = declaration.name?.text ?? "default";
  const refuse = (reason: string): never => {
    throw new Error(`${declaration.getSourceFile().fileName}: the native ${name} ${reason}.`);
  };
  const typeParameters = declaration.typeParameters?.map((parameter) => parameter.name.text) ?? [];
  if (declaration.parameters.length > maxParameters) refuse(`has more than ${maxParameters} parameters`);
  const parameters = declaration.parameters.map((parameter) => {
    if (parameter.dotDotDotToken) refuse("has a rest parameter");
    const type = nativeType(parameter.type ?? refuse("has a parameter without a type"), typeParameters);
    if (type.kind === "void") refuse("has a parameter that can have no value");
    return parameter.questionToken && type.kind !== "bool" ? anything : type;
  });
  return { name, parameters, result: nativeType(declaration.type ?? refuse("has no result type"), typeParameters) };
}

export function readNatives(path: string, text: string): Native[] {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  return source.statements.filter(ts.isFunctionDeclaration).map(readNative);
}
