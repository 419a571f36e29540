import { addTo } from "../ir/edit.js";
import type { Instruction, WasmModule } from "./module.js";

/** The functions that have such an instruction, or that may call one that has. Any indirect call may. */
export function functionsReaching(module: WasmModule, isWanted: (instruction: Instruction) => boolean): Set<number> {
  const found = new Set<number>();
  const callers = new Map<number, number[]>();
  for (const [index, { body }] of module.functions.entries()) {
    for (const instruction of body?.instructions ?? []) {
      if (instruction.name === "call") addTo(callers, instruction.operands[0] as number, index);
      if (instruction.name === "call_indirect" || isWanted(instruction)) found.add(index);
    }
  }
  for (const index of found) for (const caller of callers.get(index) ?? []) found.add(caller);
  return found;
}
