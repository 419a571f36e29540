import { forEachNode, reachableFunctions } from "../ir/edit.js";
import { Flow } from "../ir/flow.js";
import type { IrFunction, IrModule } from "../ir/graph.js";
import { Callees } from "./callees.js";
import { absorbConversions } from "./conversions.js";
import { removeDeadCode } from "./dead-code.js";
import { dissolveAllocations } from "./escape.js";
import { hoistInvariants } from "./hoist.js";
import { inferTypes } from "./infer-types.js";
import { Inliner, limitsForSize, limitsForSpeed } from "./inline.js";
import { recognizeMath } from "./math.js";
import { removeRedundancy } from "./redundancy.js";
import { simplify } from "./simplify.js";
import { simplifyFlow } from "./simplify-flow.js";
import { describeSlots, propagateSlots, removeUnusedSlots, settleSlots } from "./slots.js";

const maxRounds = 4;

export interface OptimizeOptions {
  /** Whether the module imports any other, which might call it before it has run. */
  readonly mayBeInCycle: boolean;
  readonly compact: boolean;
}

/** Optimises a module in SSA form, and leaves every node with its inferred type. */
export function optimizeModule(module: IrModule, { mayBeInCycle, compact }: OptimizeOptions): void {
  const roots = [module.instantiate, module.evaluate];
  recognizeMath(reachableFunctions(roots));
  settleSlots(module, mayBeInCycle);
  for (const root of roots) improve(root);
  describeSlots(module);

  const functions = reachableFunctions(roots);
  const callees = new Callees(compact ? [] : functions);
  const inliner = new Inliner(callees, compact ? limitsForSize : limitsForSpeed);
  for (const fn of calleesFirst(functions, callees)) {
    propagateSlots(fn);
    improve(fn);
    if (inliner.inlineCalls(fn, roots.includes(fn))) improve(fn);
  }
  for (const fn of removeUnusedSlots(module)) removeDeadCode(fn);
  for (const fn of reachableFunctions(roots)) finish(fn);
}

/** The passes that make work for each other, until they find no more. */
function improve(fn: IrFunction): void {
  simplifyFlow(fn);
  for (let round = 0, changed = true; changed && round < maxRounds; round++) {
    changed = simplify(fn, inferTypes(fn, new Flow(fn)));
    changed = removeRedundancy(fn, new Flow(fn)) || changed;
    removeDeadCode(fn);
    changed = simplifyFlow(fn) || changed;
    changed = dissolveAllocations(fn) || changed;
  }
}

function finish(fn: IrFunction): void {
  const flow = new Flow(fn);
  if (flow.loops.length > 0) {
    hoistInvariants(fn, flow);
    removeRedundancy(fn, flow);
  }
  absorbConversions(fn);
  inferTypes(fn, flow);
}

function calleesFirst(functions: readonly IrFunction[], callees: Callees): IrFunction[] {
  const order = new Set<IrFunction>();
  const opened = new Set<IrFunction>();
  const stack = functions.toReversed();
  for (let fn = stack.at(-1); fn; fn = stack.at(-1)) {
    if (opened.has(fn)) order.add(stack.pop() as IrFunction);
    else {
      opened.add(fn);
      forEachNode(fn, (node) => {
        for (const callee of callees.possible(node)) if (!opened.has(callee)) stack.push(callee);
      });
    }
  }
  return [...order];
}
