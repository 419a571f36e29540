/** Writes the JavaScript half of a module. See ../linkage.ts. */
import { functionsReaching } from "../call-graph.js";
import { type Exported, exportIndex } from "../interface.js";
import type { Linkage } from "../linkage.js";
import { pageSize, type WasmModule } from "../module.js";
import { exportAll } from "./exports.js";
import { helperSource } from "./helpers.js";
import { importFunction } from "./imports.js";
import { declareGlobals, declareMemory, declareReferences, declareTables, globalWords, storeGlobal } from "./state.js";
import { Glue, type Surroundings } from "./writer.js";

export type { Provider, Surroundings } from "./writer.js";

export interface GlueResult {
  readonly text: string;
  /** The bytes of heap that the memory and the tables take at the start. */
  readonly memoryBytes: number;
}

/** So many entries are lost among what any program needs. */
const smallTable = 256;

const stackPointerName = "~lib/memory/__stack_pointer";

/** Whether JavaScript can get hold of a funcref. */
function sharesReferences({ tables, exports, globals, types }: WasmModule): boolean {
  const crossing = [...globals.map(({ type }) => type), ...types.flatMap((type) => [type.parameters, type.results])];
  return (
    tables.some(({ origin }) => origin) ||
    exports.some(({ kind }) => kind === "table") ||
    crossing.flat().includes("funcref")
  );
}

function declareHeap(glue: Glue, stackPointer: number): void {
  const exported = (name: string) => glue.load(glue.linkage.function(exportIndex(glue.module, name)));
  const parts = glue.allocates ? ["__new", "__pin", "__unpin"].map((name) => `${name}: ${exported(name)}`) : [];
  if (stackPointer >= 0) {
    parts.push(`getStack: () => ${globalWords(glue, stackPointer)}`);
    parts.push(`setStack: ($0) => { ${storeGlobal(glue, stackPointer, ["$0"])} }`);
  }
  glue.add("helpers", `const $heap = new ${glue.runtime("heap", "Heap")}($memory, { ${parts.join(", ")} });`);
}

/** `lowerPending` lowers the functions that have been asked for, and those that they ask for in turn. */
export function writeGlue(
  linkage: Linkage,
  exports: readonly Exported[],
  surroundings: Surroundings,
  lowerPending: () => void,
): GlueResult {
  const { module } = linkage;
  const { description } = surroundings;
  const glue = new Glue(linkage, surroundings);
  const stackPointer = description ? module.globals.findIndex(({ name }) => name === stackPointerName) : -1;
  const stackUsers = functionsReaching(
    module,
    ({ name, operands }) => name === "global.set" && operands[0] === stackPointer,
  );

  exportAll(glue, exports, (index) => stackPointer >= 0 && stackUsers.has(index));
  declareGlobals(glue);
  if (module.start !== undefined) glue.add("start", `${glue.load(linkage.function(module.start))}();`);
  // An import is checked even if nothing calls it, as on any host.
  for (const index of module.functions.keys()) importFunction(glue, index);
  if (glue.usesHeap) declareHeap(glue, stackPointer);
  declareTables(glue);
  lowerPending();

  declareReferences(glue, sharesReferences(module));
  for (const [slotName, helper] of linkage.helpers)
    glue.add("helpers", glue.store(slotName, helperSource(glue, helper)));

  let bytes = module.memory?.origin ? 0 : (module.memory?.initial ?? 0) * pageSize;
  if (description) {
    const { dataEnd, heapBase, initial = 0 } = description.memory;
    bytes = Math.max(initial, linkage.globals.has(stackPointer) ? heapBase : dataEnd);
  }
  declareMemory(glue, bytes);
  const entries = module.tables.reduce((total, { initial, origin }) => total + (origin ? 0 : initial), 0);
  return { text: glue.text(), memoryBytes: bytes + (entries > smallTable ? 4 * entries : 0) };
}
