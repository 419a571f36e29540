/** Gives each call of `defineService` its schema, as one more argument, before the module is compiled. */
import ts from "typescript";
import type { Diagnostic } from "../api.js";
import { findDeviceModule, runtimeDirectory } from "../project/device-modules.js";
import { isInside, withForwardSlashes } from "../project/paths.js";
import { deriveSchema, SchemaError } from "./service-schema.js";

export interface TextWithSchemas {
  /** No line moves, and no column before a call's closing bracket. */
  readonly text: string;
  /** Places in it are those of the original text. */
  readonly problems: readonly Omit<Diagnostic, "file">[];
  originalOffset(offset: number): number;
}

function isDefineService(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const symbol = checker.getTypeAtLocation(call.expression).symbol as ts.Symbol | undefined;
  const folder = withForwardSlashes(findDeviceModule("chipscript/services") ?? "").replace(/index\.ts$/, "");
  return symbol?.name === "defineService" && !!symbol.valueDeclaration?.getSourceFile().fileName.startsWith(folder);
}

function callsIn(node: ts.Node, found: ts.CallExpression[] = []): ts.CallExpression[] {
  if (ts.isCallExpression(node) && node.arguments.length === 1) found.push(node);
  ts.forEachChild(node, (child) => void callsIn(child, found));
  return found;
}

/** `program` is asked for only if the text names `defineService`, so other programs never load the checker for this. */
export function addServiceSchemas(path: string, original: string, program: () => ts.Program): TextWithSchemas {
  const insertions: { at: number; text: string }[] = [];
  const problems: Omit<Diagnostic, "file">[] = [];
  const isCandidate = original.includes("defineService") && !isInside(runtimeDirectory, path);
  const file = isCandidate ? program().getSourceFile(withForwardSlashes(path)) : undefined;
  for (const call of file ? callsIn(file) : []) {
    const checker = program().getTypeChecker();
    const definition = call.arguments[0] as ts.Expression;
    if (!isDefineService(checker, call)) continue;
    try {
      const literal = JSON.stringify(deriveSchema(checker, call, definition)).replace(/[\u2028\u2029]/g, " ");
      insertions.push({ at: definition.end, text: `, ${literal}` });
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      problems.push({ start: error.node.getStart(), length: error.node.getWidth(), message: error.message });
    }
  }
  insertions.sort((a, b) => a.at - b.at);
  return {
    text: insertions.reduceRight((text, { at, text: added }) => text.slice(0, at) + added + text.slice(at), original),
    problems,
    originalOffset: (offset) =>
      insertions.reduce((now, { at, text }) => (now > at ? Math.max(at, now - text.length) : now), offset),
  };
}
