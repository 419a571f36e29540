/** A user's `NAME.native.ts`: its exported functions declare natives, and their bodies stand in for the C. */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import ts from "typescript";
import type { Diagnostic } from "../api.js";
import { hasModifier } from "../frontend/syntax.js";
import { maxParameters, type NativeType, snakeCase } from "./declarations.js";

export const nativeSuffix = ".native.ts";

export interface UserType {
  /** As TypeScript spells it. */
  readonly name: string;
  readonly glue: NativeType;
  /** The C type, or for a typed array that of its elements. */
  readonly c: string;
  /** For a typed array, its `CsClass`. */
  readonly arrayClass?: string;
}

export interface UserNative {
  readonly name: string;
  /** The C function. */
  readonly symbol: string;
  /** What a bundle asks the firmware for. It changes with the signature, so stale C is never called. */
  readonly linkName: string;
  readonly signature: string;
  readonly parameters: readonly UserType[];
  readonly result: UserType;
  readonly hasStandIn: boolean;
}

export interface UserModule {
  readonly path: string;
  /** The file's name, less its suffix. */
  readonly name: string;
  /** Starts the name of each of its C functions. */
  readonly prefix: string;
  readonly natives: readonly UserNative[];
  /** The ESP-IDF components that its `@requires` comments name. */
  readonly requires: readonly string[];
  readonly problems: readonly Omit<Diagnostic, "file">[];
}

/** As much of a name as a device reads. */
const maxLinkName = 64;

const arrayElements = {
  ...{ Uint8: "uint8_t", Int8: "int8_t", Uint16: "uint16_t", Int16: "int16_t" },
  ...{ Uint32: "uint32_t", Int32: "int32_t", Float32: "float", Float64: "double" },
};

const valueTypes: readonly UserType[] = [
  { name: "Int", glue: { kind: "int" }, c: "int32_t" },
  { name: "Uint", glue: { kind: "uint" }, c: "uint32_t" },
  { name: "number", glue: { kind: "double" }, c: "double" },
  { name: "boolean", glue: { kind: "bool" }, c: "bool" },
  { name: "string", glue: { kind: "handle", check: "string" }, c: "const char *" },
];
const resultTypes: readonly UserType[] = [...valueTypes, { name: "void", glue: { kind: "void" }, c: "void" }];
const parameterTypes: readonly UserType[] = [
  ...valueTypes,
  ...Object.entries(arrayElements).map(([kind, c]): UserType => {
    const glue = { kind: "handle", check: "typed_array" } as const;
    return { name: `${kind}Array`, glue, c, arrayClass: `CS_CLASS_${kind.toUpperCase()}` };
  }),
];

class Refusal extends Error {
  constructor(
    readonly node: ts.Node,
    message: string,
  ) {
    super(message);
  }
}

function exportsValue(node: ts.Statement): boolean {
  if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) return false;
  if (ts.isExportDeclaration(node)) {
    const named = node.exportClause && ts.isNamedExports(node.exportClause) ? node.exportClause : undefined;
    return !node.isTypeOnly && !named?.elements.every(({ isTypeOnly }) => isTypeOnly);
  }
  return ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.ExportKeyword);
}

function readType(type: ts.TypeNode | undefined, place: ts.Node, role: "parameter" | "result"): UserType {
  const allowed = role === "result" ? resultTypes : parameterTypes;
  const name = type && (ts.isTypeReferenceNode(type) ? type.typeName : type).getText();
  const found = allowed.find((each) => each.name === name);
  if (found) return found;
  const hint = role === "result" ? " To give more, fill a typed array that the caller passes." : "";
  const names = allowed.map((each) => each.name).join(", ");
  throw new Refusal(type ?? place, `A native's ${role} must be written as one of ${names}.${hint}`);
}

function readNative(node: ts.Statement, moduleName: string, prefix: string): UserNative {
  if (!ts.isFunctionDeclaration(node) || !node.name || hasModifier(node, ts.SyntaxKind.DefaultKeyword)) {
    const rule = `A ${nativeSuffix} file exports only types, and natives as "export function NAME".`;
    throw new Refusal(node.getFirstToken() ?? node, `${rule} Move this to another module.`);
  }
  const name = node.name.text;
  if (!/^\w+$/.test(name)) throw new Refusal(node.name, "C needs a name of ASCII letters, digits and underscores.");
  if (node.asteriskToken || hasModifier(node, ts.SyntaxKind.AsyncKeyword)) {
    throw new Refusal(node.name, "A native returns at once, so it cannot be async or a generator.");
  }
  const parameters = node.parameters.map((parameter, index) => {
    if (index >= maxParameters) throw new Refusal(parameter, `A native has at most ${maxParameters} parameters.`);
    if (parameter.dotDotDotToken || parameter.questionToken || parameter.initializer) {
      throw new Refusal(parameter, "Every parameter of a native is required. Wrap it in a function of another module.");
    }
    return readType(parameter.type, parameter, "parameter");
  });
  const result = readType(node.type, node.name, "result");
  const types = [...parameters, result].map((type) => type.name).join();
  const linkName = `${moduleName}.${name}#${createHash("sha256").update(types).digest("hex").slice(0, 6)}`;
  if (linkName.length > maxLinkName) {
    throw new Refusal(node.name, `Shorten this name, or the file's, by ${linkName.length - maxLinkName} characters.`);
  }
  const listed = node.parameters.map((parameter) => parameter.getText().replace(/\s+/g, " ")).join(", ");
  const signature = `${name}(${listed}): ${result.name}`;
  const symbol = `${prefix}_${snakeCase(name)}`;
  return { name, symbol, linkName, signature, parameters, result, hasStandIn: node.body !== undefined };
}

/** The function that a module's C may define, to let go of what it holds. */
export function appEndSymbol({ prefix }: Pick<UserModule, "prefix">): string {
  return `${prefix}_on_app_end`;
}

export function readUserModule(path: string, text: string): UserModule {
  const name = basename(path, nativeSuffix);
  const prefix = snakeCase(name).replaceAll("-", "_");
  const natives: UserNative[] = [];
  const problems: Omit<Diagnostic, "file">[] = [];
  if (!/^[a-z]\w*$/.test(prefix)) {
    const message = "This file's name starts the names of its C functions. Use ASCII letters, digits, - and _.";
    problems.push({ start: 0, length: 0, message });
  }
  for (const node of ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).statements.filter(exportsValue)) {
    try {
      const native = readNative(node, name, prefix);
      if ([appEndSymbol({ prefix }), ...natives.map(({ symbol }) => symbol)].includes(native.symbol)) {
        throw new Refusal(
          node,
          `The C function ${native.symbol} is taken. A native has one signature and its own name.`,
        );
      }
      natives.push(native);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push({ start: error.node.getStart(), length: error.node.getWidth(), message: error.message });
    }
  }
  const lists = text.matchAll(/^[ \t]*(?:\/\/|\/?\*+)[ \t]*@requires((?:[ \t,]+[\w-]+)+)/gm);
  const requires = [...lists].flatMap(([, list = ""]) => list.match(/[\w-]+/g) ?? []);
  return { path, name, prefix, natives, requires, problems };
}
