import { retain } from "../ir/edit.js";
import { effectOf } from "../ir/effects.js";
import type { Flow, Loop } from "../ir/flow.js";
import type { Block, IrFunction, Node } from "../ir/graph.js";
import { isWorthKeeping } from "./redundancy.js";

/** Each hoisted value holds a register for the whole loop. */
const maxPerLoop = 16;

/** The loops that suspend. Their frames wait on the heap, and are better kept small. */
export function suspendingLoops(fn: IrFunction, flow: Flow): Set<Loop> {
  const loops = new Set<Loop>();
  for (const block of flow.loops.length > 0 ? fn.blocks : []) {
    if (!block.nodes.some(({ op }) => op === "suspend")) continue;
    for (let loop = flow.loopOf(block); loop; loop = loop.parent) loops.add(loop);
  }
  return loops;
}

/** Moves work that gives the same result in every turn to before its loop. */
export function hoistInvariants(fn: IrFunction, flow: Flow): void {
  const suspending = suspendingLoops(fn, flow);
  const counts = new Map<Loop, number>();
  const isReadyBefore = (loop: Loop, input: Node) =>
    !input.block || flow.dominates(input.block, flow.dominator(loop.header));

  for (const block of fn.blocks) {
    const inner = flow.loopOf(block);
    if (!inner) continue;
    const alwaysRuns = flow.alwaysRuns(inner, block);
    retain(block.nodes, (node) => {
      // A load moves for the sake of its users. It costs nothing here: the back end decides where it runs.
      const isFree = node.settled || node.op === "capture";
      if (!isFree && (!alwaysRuns || node.op === "checkInitialized" || !isWorthKeeping(node, effectOf(node))))
        return true;
      let left: Loop | undefined;
      for (let loop: Loop | undefined = inner; loop && !suspending.has(loop); loop = loop.parent) {
        const outer = loop;
        if (!node.inputs.every((input) => isReadyBefore(outer, input))) break;
        if (isFree || (counts.get(loop) ?? 0) < maxPerLoop) left = loop;
      }
      if (!left) return true;
      if (!isFree) counts.set(left, (counts.get(left) ?? 0) + 1);
      const before: Block = flow.dominator(left.header);
      before.nodes.splice(-1, 0, node);
      node.block = before;
      return false;
    });
  }
}
