/** Decorators, `accessor` and `using` are lowered by TypeScript itself, in the modules that have them. */
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import type { ModuleOptions } from "../../api.js";
import { Kind } from "../syntax.js";
import type { Origin } from "./source.js";

function contains(node: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return test(node) || (ts.forEachChild(node, (child) => contains(child, test)) ?? false);
}

export function needsRewriting(file: ts.SourceFile): boolean {
  if (!/@|\busing\b|\baccessor\b/.test(file.text)) return false;
  return contains(
    file,
    (node) =>
      node.kind === Kind.Decorator ||
      node.kind === Kind.AccessorKeyword ||
      (node.kind === Kind.VariableDeclarationList && (node.flags & ts.NodeFlags.Using) !== 0),
  );
}

/** Undefined if TypeScript gives up, as it does on some programs that its checker would refuse. */
function transpile(original: ts.SourceFile, options: ModuleOptions): ts.TranspileOutput | undefined {
  // Only the older kind of decorator can stand on a parameter.
  const experimentalDecorators =
    options.experimentalDecorators ?? contains(original, (node) => ts.isDecorator(node) && ts.isParameter(node.parent));
  const compilerOptions: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    newLine: ts.NewLineKind.LineFeed,
    experimentalDecorators,
    removeComments: true,
    sourceMap: true,
  };
  const fileName = /\.[cm]?js$/.test(original.fileName) ? "module.js" : "module.ts";
  try {
    return ts.transpileModule(original.text, { fileName, compilerOptions });
  } catch {
    return undefined;
  }
}

export function rewrite(
  original: ts.SourceFile,
  options: ModuleOptions,
  parseText: (text: string) => ts.SourceFile,
): { file: ts.SourceFile; origin: Origin } | undefined {
  const output = transpile(original, options);
  if (!output?.sourceMapText) return undefined;
  const file = parseText(output.outputText);
  const map = new TraceMap(output.sourceMapText);
  const offsetOf = (offset: number): number | undefined => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    const found = originalPositionFor(map, { line: line + 1, column: character });
    return found.line === null ? undefined : (original.getLineStarts()[found.line - 1] ?? 0) + found.column;
  };
  return { file, origin: { file: original, offsetOf } };
}
