import { applyReplacements, countUses } from "../ir/edit.js";
import type { IrFunction, Node } from "../ir/graph.js";

/**
 * Leaves a conversion to the operator that follows it, where that would do the same: `x++` is a `toNumber` and an
 * addition until now, which tells the other passes more. This comes last.
 */
export function absorbConversions(fn: IrFunction): void {
  if (!fn.blocks.some((block) => block.nodes.some(({ op }) => op === "toNumber"))) return;
  const uses = countUses(fn);
  for (const { nodes } of fn.blocks) {
    nodes.forEach((conversion, at) => {
      const user = nodes[at + 1] as Node;
      if (conversion.op !== "toNumber" || uses[conversion.id] !== 1 || user.a !== conversion) return;
      if (user.op === "add" && user.b.literal === 1) {
        user.op = "increment";
        user.inputs.pop();
      }
      if (user.op === "increment" || (user.op === "subtract" && typeof user.b.literal === "number")) {
        conversion.replacement = conversion.a;
      }
    });
  }
  applyReplacements(fn);
}
