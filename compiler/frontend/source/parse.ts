import ts from "typescript";
import type { Diagnostic, ModuleOptions, SourceModule } from "../../api.js";
import { messages } from "../../diagnostics.js";
import { jsonProgram } from "./json.js";
import { needsRewriting, rewrite } from "./rewrite.js";
import { Source } from "./source.js";

/** Fields that the parser sets, and that only a whole `ts.Program` would otherwise show. */
interface ParsedFile extends ts.SourceFile {
  parseDiagnostics: readonly ts.DiagnosticWithLocation[];
  externalModuleIndicator?: true;
}

/** Octal literals and escapes, which older packages use and whose values the parser gets right. */
const sloppyOnlyCodes: ReadonlySet<number> = new Set([1121, 1487, 1488, 1489]);

/** `a?.#b` is valid JavaScript, which TypeScript's parser objects to. */
const privateInChainCode = 18030;

/** Gives undefined after adding the syntax errors to `diagnostics`. */
export function parse(module: SourceModule, options: ModuleOptions, diagnostics: Diagnostic[]): Source | undefined {
  if (module.id.endsWith(".json")) return parseJson(module, diagnostics);
  const typescript = !options.embedded && !/\.[cm]?jsx?$/.test(module.id);
  const kind = module.id.endsWith(".tsx") ? ts.ScriptKind.TSX : typescript ? ts.ScriptKind.TS : ts.ScriptKind.JS;
  const file = parseText(module, module.text, kind);
  const isError = ({ code }: ts.Diagnostic): boolean =>
    code !== privateInChainCode && !(module.commonjs && sloppyOnlyCodes.has(code));
  const errors = file.parseDiagnostics.filter(isError);
  for (const { start, length, messageText } of errors) {
    diagnostics.push({ file: module.id, start, length, message: ts.flattenDiagnosticMessageText(messageText, "\n") });
  }
  if (errors.length > 0) return undefined;
  if (options.embedded) return new Source(module, file, false, { file, offsetOf: () => undefined });
  if (!needsRewriting(file)) return new Source(module, file, typescript);
  const rewritten = rewrite(file, options, (text) => parseText(module, text, ts.ScriptKind.JS));
  if (rewritten && !(rewritten.file as ParsedFile).parseDiagnostics.some(isError)) {
    return new Source(module, rewritten.file, false, rewritten.origin);
  }
  diagnostics.push({ file: module.id, start: 0, length: 1, message: messages.notRewritten });
  return undefined;
}

function parseText(module: SourceModule, text: string, kind: ts.ScriptKind): ParsedFile {
  const options: ts.CreateSourceFileOptions = {
    languageVersion: ts.ScriptTarget.ESNext,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    // Makes `await` a keyword at the top level of a file without imports or exports.
    setExternalModuleIndicator: (file) => {
      if (!module.commonjs) (file as ParsedFile).externalModuleIndicator = true;
    },
  };
  return ts.createSourceFile(module.id, text, options, true, kind) as ParsedFile;
}

function parseJson(module: SourceModule, diagnostics: Diagnostic[]): Source | undefined {
  const program = jsonProgram(module, diagnostics);
  if (program === undefined) return undefined;
  const file = parseText(module, program, ts.ScriptKind.JS);
  return new Source(module, file, false, { file, offsetOf: () => 0 });
}
