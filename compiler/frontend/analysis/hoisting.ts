/**
 * Decides when each function declaration is made: just before the first statement that can reach it, and never if
 * none can. No program can tell that from hoisting.
 */
import type { Analysis, Binding, FunctionInfo, Reference, Scope } from "./model.js";

/** Orders the functions made before one statement without reaching the clock's next tick. */
const instant = 2 ** -20;

/** The function directly inside the binding's own through which the reference reaches it, if any. */
export function closureBetween(reference: Reference, binding: Binding): FunctionInfo | undefined {
  let closure: FunctionInfo | undefined;
  for (let at: FunctionInfo | undefined = reference.scope.owner; at && at !== binding.scope.owner; at = at.parent)
    closure = at;
  return closure;
}

function stepAt(scope: Scope, time: number): Scope["steps"][number] | undefined {
  let low = 0;
  let high = scope.steps.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((scope.steps[middle]?.time ?? 0) <= time) low = middle + 1;
    else high = middle;
  }
  return scope.steps[low - 1];
}

class Placement {
  private readonly needs = new Map<FunctionInfo, FunctionInfo[]>();
  private readonly placed = new Set<FunctionInfo>();
  private readonly seeds: [time: number, info: FunctionInfo][] = [];
  private order = 0;

  constructor(private readonly analysis: Analysis) {}

  run(exportsCallableAt: number): void {
    for (const info of this.analysis.declaredFunctions) {
      const binding = info.declares as Binding;
      if (binding.reassigned) {
        // It is a variable like any other, which is assigned when its scope is entered.
        if (binding.kind === "function") binding.kind = "var";
        binding.initializedAt = 0;
        binding.settledAt = Math.max(binding.settledAt, binding.scope.enteredAt + instant);
        info.createdAt = binding.scope.kind === "module" ? 0 : binding.scope.enteredAt;
        binding.scope.hoisted.push(info);
      } else {
        info.createdAt = Number.POSITIVE_INFINITY;
        this.needs.set(info, []);
        if (binding.exported) this.seeds.push([exportsCallableAt, info]);
      }
    }
    for (const reference of this.analysis.allReferences) {
      const { binding } = reference;
      if (!binding?.holds || !this.needs.has(binding.holds)) continue;
      const closure = closureBetween(reference, binding);
      const waiting = closure && this.needs.get(closure);
      if (waiting) waiting.push(binding.holds);
      else this.seeds.push([closure?.createdAt ?? reference.time, binding.holds]);
    }
    for (const [time, info] of this.seeds.sort(([a], [b]) => a - b)) this.placeWithNeeds(info, time);
  }

  /** Depth first, so that what a function refers to is made before it. */
  private placeWithNeeds(root: FunctionInfo, time: number): void {
    const stack: { info: FunctionInfo; next: number }[] = [];
    const push = (info: FunctionInfo, neededAt: number): void => {
      if (this.placed.has(info)) return;
      this.placed.add(info);
      const { scope } = info.declares as Binding;
      info.createdAt = scope.kind === "module" ? neededAt : (stepAt(scope, neededAt)?.time ?? scope.enteredAt);
      stack.push({ info, next: 0 });
    };
    push(root, time);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const needed = this.needs.get(top.info)?.[top.next++];
      if (needed) {
        push(needed, top.info.createdAt);
      } else {
        this.place(top.info);
        stack.pop();
      }
    }
  }

  private place(info: FunctionInfo): void {
    const binding = info.declares as Binding;
    const { scope } = binding;
    const step = scope.kind === "module" ? undefined : stepAt(scope, info.createdAt);
    if (scope.kind !== "module") info.createdAt += ++this.order * instant;
    binding.initializedAt = scope.kind === "module" ? 0 : info.createdAt;
    const list = step ? (this.analysis.madeBefore.get(step.statement) ?? []) : scope.hoisted;
    if (step) this.analysis.madeBefore.set(step.statement, list);
    list.push(info);
  }
}

export function placeFunctions(analysis: Analysis, exportsCallableAt: number): void {
  new Placement(analysis).run(exportsCallableAt);
}
