import type { CompiledUnit } from "../api.js";
import type { ModuleMetadata } from "../bytecode/format.js";
import { applyReplacements, forEachNode, orderBlocks, reachableFunctions } from "../ir/edit.js";
import type { IrFunction, IrModule, Slot } from "../ir/graph.js";
import { buildSsa } from "../ir/ssa.js";
import { validate } from "../ir/validate.js";
import { removeDeadCode } from "../optimize/dead-code.js";
import { optimizeModule } from "../optimize/index.js";
import { LargeNumbers } from "../optimize/large-numbers.js";
import { compileFunction } from "./compile-function.js";
import { LimitError } from "./limits.js";
import { groupCodes } from "./pools.js";
import { splitLists } from "./split-lists.js";
import { writeUnit } from "./unit-writer.js";

export { LimitError };

export interface AssembleOptions {
  readonly optimize?: boolean;
  readonly positions?: boolean;
  /** Prefers small code outside loops. */
  readonly compact?: boolean;
}

/** Gives the module's metadata. A slot whose number it asks for is one that the linker reaches. */
export type Describe = (slotNumber: (slot: Slot) => number) => ModuleMetadata;

const maxSlots = 0xffff;

/** Turns a module's IR, which it uses up, into a unit. Throws a `LimitError` if the format cannot hold it. */
export function assemble(module: IrModule, describe: Describe, options: AssembleOptions = {}): CompiledUnit {
  const { optimize = true, positions = true, compact = false } = options;
  const roots = [module.instantiate, module.evaluate];
  const external = new Set<Slot>();
  const { requests = [] } = describe((slot) => {
    slot.external = true;
    external.add(slot);
    return 0;
  });
  for (const fn of reachableFunctions(roots)) {
    orderBlocks(fn);
    validate(fn);
    buildSsa(fn);
    splitLists(fn);
    applyReplacements(fn);
    removeDeadCode(fn);
  }
  const mayBeInCycle = requests.some((id) => id !== "native:");
  if (optimize) optimizeModule(module, { mayBeInCycle, compact });

  const functions = reachableFunctions(roots);
  const largeNumbers = optimize ? new LargeNumbers(module, functions) : undefined;
  const compile = (nearPrivateNames: boolean) =>
    groupCodes(
      functions.map((fn) =>
        compileFunction(fn, { positions, largeNumbers, nearPrivateNames, runsOnce: fn === module.evaluate }),
      ),
    );
  let groups = compile(true);
  // A private name has one cell, which only the functions of one pool could reach.
  if (groups.length > 1) groups = compile(false);

  const slots = numberSlots(external, functions);
  if (slots.size > maxSlots) {
    throw new LimitError(module.evaluate.signature, `A module is limited to ${maxSlots} variables. Split it up.`);
  }
  const metadata = describe((slot) => slots.get(slot) as number);
  return { bytes: writeUnit({ module, groups, slots, metadata: JSON.stringify(metadata) }), metadata };
}

function numberSlots(external: ReadonlySet<Slot>, functions: readonly IrFunction[]): Map<Slot, number> {
  const used = new Set(external);
  for (const fn of functions) {
    forEachNode(fn, (node) => {
      if (node.op === "loadSlot" || node.op === "storeSlot") used.add(node.slot);
    });
  }
  const sharedFirst = [...used].sort((a, b) => Number(b.shared) - Number(a.shared));
  return new Map(sharedFirst.map((slot, number) => [slot, number]));
}
