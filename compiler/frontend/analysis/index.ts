import type { Source } from "../source/source.js";
import { classVisitors } from "./classes.js";
import { foldReferences } from "./constants.js";
import { containerVisitors } from "./containers.js";
import { expressionVisitors } from "./expressions.js";
import { functionVisitors } from "./functions.js";
import { placeFunctions } from "./hoisting.js";
import { isNative, Linker } from "./link.js";
import { type Analysis, Binding, type ModuleInfo, Scope } from "./model.js";
import { collectTypeNames, finishExports, moduleVisitors } from "./modules.js";
import { variableVisitors } from "./patterns.js";
import { resolveName } from "./resolve.js";
import { declareBlockFunctions } from "./sloppy.js";
import { statementVisitors } from "./statements.js";
import { assignStorage, noteWrites } from "./storage.js";
import { type Visitors, Walker } from "./walker.js";

const visitors: Visitors = {
  ...statementVisitors,
  ...variableVisitors,
  ...expressionVisitors,
  ...functionVisitors,
  ...classVisitors,
  ...containerVisitors,
  ...moduleVisitors,
};

export const commonJsParameters = ["module", "exports", "require"] as const;

function declareCommonJs(walker: Walker): void {
  const { scope } = walker.module;
  for (const name of commonJsParameters) {
    const binding = new Binding(name, "parameter", scope);
    binding.initializedAt = 0;
    scope.bindings.set(name, binding);
  }
  const self = walker.internal("this");
  self.initializedAt = 0;
  walker.analysis.main.implicit.set("this", self);
  walker.place = { ...walker.place, receiver: { this: self } };
}

/** Adds a module to a unit. Modules are added in the order in which they are evaluated. */
export function addModule(analysis: Analysis, source: Source): ModuleInfo {
  const module: ModuleInfo = {
    source,
    scope: new Scope("module", undefined, analysis.main, undefined, ++analysis.clock),
    requests: [],
    exports: new Map(),
    reexports: new Map(),
    stars: [],
    exportedNames: [],
    typeNames: new Set(),
    testedGlobals: new Set(),
  };
  analysis.modules.push(module);
  analysis.allScopes.push(module.scope);
  const firstReference = analysis.allReferences.length;
  const walker = new Walker(analysis, module, visitors);
  if (source.commonjs) declareCommonJs(walker);
  collectTypeNames(walker);
  walker.visitStatements(source.file.statements);
  finishExports(walker);
  declareBlockFunctions(walker);
  for (const reference of analysis.allReferences.slice(firstReference)) resolveName(walker, reference);
  return module;
}

/** Whether another module can call this one's functions before its body has run to the end. */
function isExposedEarly(analysis: Analysis, module: ModuleInfo): boolean {
  const mayImportBack = module.requests.some(
    (request) => request.needed && !isNative(request) && !request.specifier.text.startsWith("chipscript/"),
  );
  return mayImportBack || analysis.topLevelAwait;
}

/** Completes the analysis once the requests have their ids, and gives what the unit exports. */
export function finishAnalysis(analysis: Analysis, entry: ModuleInfo, merged: boolean): ReadonlyMap<string, Binding> {
  const linker = new Linker(analysis, merged);
  for (const reference of analysis.allReferences) linker.link(reference);
  const exports = merged ? linker.exportsOf(entry) : entry.exports;
  for (const binding of exports.values()) binding.exported = true;
  if (merged)
    for (const { scope } of analysis.modules)
      for (const binding of scope.bindings.values()) binding.stateHash = undefined;
  foldReferences(analysis);
  noteWrites(analysis);
  placeFunctions(analysis, !merged && isExposedEarly(analysis, entry) ? 0 : ++analysis.clock);
  assignStorage(analysis);
  return exports;
}
