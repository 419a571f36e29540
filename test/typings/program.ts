import ts from "typescript";
import { packagePath } from "../../compiler/package-path.js";

/** A program of these modules and the typings, as an editor sees it. */
export function createProgram(sources: Record<string, string>): ts.Program {
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    noLib: true,
    types: [],
    strict: true,
    noEmit: true,
  };
  const host = ts.createCompilerHost(options);
  const read = host.readFile;
  host.readFile = (name) => sources[name] ?? read(name);
  return ts.createProgram([packagePath("runtime", "typings", "index.d.ts"), ...Object.keys(sources)], options, host);
}

export function errorsOf(program: ts.Program, name?: string): string[] {
  return ts
    .getPreEmitDiagnostics(program, name === undefined ? undefined : program.getSourceFile(name))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
}
