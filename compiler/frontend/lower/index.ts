import type { IrFunction, IrModule } from "../../ir/index.js";
import { commonJsParameters } from "../analysis/index.js";
import type { Analysis, ModuleInfo } from "../analysis/model.js";
import { initialize, load, resetBindings, store } from "./bindings.js";
import { lowerStatements, makeDeclaredFunctions } from "./blocks.js";
import { callRules } from "./calls.js";
import { classRules, classStatementRules } from "./classes.js";
import { containerRules } from "./containers.js";
import { coroutineRules, startAsync } from "./coroutines.js";
import { functionRules, functionStatementRules } from "./functions.js";
import { fieldHints } from "./hints.js";
import { literalRules } from "./literals.js";
import { loopRules } from "./loops.js";
import { Lowerer } from "./lowerer.js";
import { moduleExpressionRules, moduleRules } from "./modules.js";
import { objectRules } from "./objects.js";
import { operatorRules } from "./operators.js";
import { statementRules } from "./statements.js";
import { type ExpressionRules, type StatementRules, Unit, type UnitOptions } from "./unit.js";
import { variableRules } from "./variables.js";

const expressions: ExpressionRules = {
  ...literalRules,
  ...objectRules,
  ...operatorRules,
  ...callRules,
  ...functionRules,
  ...classRules,
  ...coroutineRules,
  ...moduleExpressionRules,
};

const statements: StatementRules = {
  ...statementRules,
  ...loopRules,
  ...variableRules,
  ...functionStatementRules,
  ...classStatementRules,
  ...containerRules,
  ...moduleRules,
};

/** What exists before any module of a cycle runs: the `var`s and the declared functions. */
function lowerInstantiate(unit: Unit, entry: ModuleInfo): IrFunction {
  const { main, modules } = unit.analysis;
  const l = new Lowerer(unit, main, entry.source, {
    name: "",
    file: entry.source.id,
    kind: "method",
    parameterCount: 0,
  });
  unit.options.embedded?.instantiate(l.ir);
  for (const { source, scope } of modules) {
    l.source = source;
    for (const binding of scope.bindings.values()) {
      if (binding.kind === "var" && binding.storage !== "variable") store(l, binding, l.undefined);
    }
    makeDeclaredFunctions(l, scope.hoisted);
  }
  return l.ir.finish();
}

function lowerEvaluate(unit: Unit, entry: ModuleInfo): IrFunction {
  const { main, modules, topLevelAwait } = unit.analysis;
  const { commonjs, id } = entry.source;
  const kind = topLevelAwait ? "async" : "method";
  const parameterCount = commonjs ? commonJsParameters.length : 0;
  const l = new Lowerer(unit, main, entry.source, { name: "", file: id, start: 0, kind, parameterCount });
  const ir = l.at(0);
  if (topLevelAwait) startAsync(l);
  for (const { source, scope } of modules) {
    l.source = source;
    resetBindings(l, scope);
    if (commonjs) {
      for (const [index, name] of commonJsParameters.entries())
        initialize(l, scope.bindings.get(name), ir.parameter(index));
      initialize(l, main.implicit.get("this"), ir.parameter(commonJsParameters.indexOf("exports")));
    }
    lowerStatements(l, source.file.statements);
  }
  // State that only the body uses has stayed in registers until now.
  for (const { binding } of unit.state)
    if (binding.storage === "variable") ir.storeSlot(unit.slot(binding), load(l, binding));
  return ir.finish();
}

export function lowerUnit(
  analysis: Analysis,
  entry: ModuleInfo,
  options: UnitOptions,
): { unit: Unit; module: IrModule } {
  const unit = new Unit(analysis, options, expressions, statements);
  const instantiate = lowerInstantiate(unit, entry);
  const evaluate = lowerEvaluate(unit, entry);
  return { unit, module: { instantiate, evaluate, fieldHints: fieldHints(analysis) } };
}
