/** Finding the modules that a module needs. */
import type { Diagnostic, MergedOptions, Resolve } from "../api.js";
import { messages } from "../diagnostics.js";
import { addModule } from "./analysis/index.js";
import { isNative, nativeRequest } from "./analysis/link.js";
import { Analysis, type ModuleInfo } from "./analysis/model.js";
import { isBuiltInsOnly } from "./lower/natives.js";
import { parse } from "./source/parse.js";
import type { Source } from "./source/source.js";

/** Gives an id to each request that survives the removal of types. */
export function resolveRequests(
  { source, requests }: ModuleInfo,
  options: { readonly resolve: Resolve; readonly coreNatives?: unknown },
  diagnostics: Diagnostic[],
): void {
  for (const request of requests.filter(({ needed }) => needed)) {
    const { specifier } = request;
    const id = isNative(request) ? nativeRequest : options.resolve(specifier.text, source.id, "import");
    if (typeof id !== "string") diagnostics.push(source.diagnose(specifier, id.error));
    else request.id = id;
    if (isBuiltInsOnly(specifier.text) && !options.coreNatives) {
      diagnostics.push(source.diagnose(specifier, messages.builtInsOnly(specifier.text)));
    }
  }
}

/** The modules of a merged program, in the order of their evaluation. */
export function evaluationOrder(entryId: string, options: MergedOptions, diagnostics: Diagnostic[]): Source[] {
  const order: Source[] = [];
  const seen = new Set([nativeRequest]);
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    const source = parse(options.load(id), options, diagnostics);
    if (!source) return;
    if (source.commonjs) diagnostics.push(source.diagnose(source.file, messages.mergedFormat("CommonJS")));
    // Only an analysis tells which imports are more than types.
    const module = addModule(new Analysis(diagnostics), source);
    resolveRequests(module, options, diagnostics);
    for (const request of module.requests) if (request.id !== undefined) visit(request.id);
    order.push(source);
  };
  visit(entryId);
  return order;
}
