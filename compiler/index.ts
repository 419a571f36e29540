/** The compiler: source text in, a unit of bytecode or diagnostics out. It reads no files and uses no type checker. */
import type { CompiledUnit, CompileResult, Diagnostic, MergedOptions, ModuleOptions, SourceModule } from "./api.js";
import { assemble, LimitError } from "./backend/index.js";
import { messages } from "./diagnostics.js";
import { addModule, finishAnalysis } from "./frontend/analysis/index.js";
import { Analysis } from "./frontend/analysis/model.js";
import { lowerUnit } from "./frontend/lower/index.js";
import { describeUnit } from "./frontend/lower/metadata.js";
import { evaluationOrder, resolveRequests } from "./frontend/requests.js";
import { parse } from "./frontend/source/parse.js";
import type { Source } from "./frontend/source/source.js";

export type * from "./api.js";

/** Each stage runs only if those before it have found nothing wrong. The last of `sources` is the entry. */
function compileSources(
  sources: readonly Source[],
  options: Omit<MergedOptions, "load">,
  merged: boolean,
  diagnostics: Diagnostic[],
): CompiledUnit | undefined {
  if (diagnostics.length > 0) return undefined;
  const analysis = new Analysis(diagnostics);
  for (const source of sources) resolveRequests(addModule(analysis, source), options, diagnostics);
  const entry = analysis.modules.at(-1);
  if (!entry || diagnostics.length > 0) return undefined;
  const exports = finishAnalysis(analysis, entry, merged);
  if (diagnostics.length > 0) return undefined;
  const { unit, module } = lowerUnit(analysis, entry, { ...options, merged });
  if (diagnostics.length > 0) return undefined;
  return assemble(module, (slotNumber) => describeUnit(unit, entry, exports, slotNumber), options);
}

function collect(id: string, compile: (diagnostics: Diagnostic[]) => CompiledUnit | undefined): CompileResult {
  const diagnostics: Diagnostic[] = [];
  try {
    const unit = compile(diagnostics);
    if (unit) return { unit };
  } catch (error) {
    if (error instanceof LimitError) {
      diagnostics.push({ file: error.file, start: error.start, length: 1, message: error.message });
    } else if (error instanceof RangeError && error.message.includes("call stack")) {
      diagnostics.push({ file: id, start: 0, length: 1, message: messages.tooDeep });
    } else {
      throw error;
    }
  }
  return { diagnostics: diagnostics.sort((a, b) => a.file.localeCompare(b.file) || a.start - b.start) };
}

export function compileModule(source: SourceModule, options: ModuleOptions): CompileResult {
  return collect(source.id, (diagnostics) => {
    const parsed = parse(source, options, diagnostics);
    return parsed && compileSources([parsed], options, false, diagnostics);
  });
}

export function compileMerged(entryId: string, options: MergedOptions): CompileResult {
  return collect(entryId, (diagnostics) =>
    compileSources(evaluationOrder(entryId, options, diagnostics), options, true, diagnostics),
  );
}
