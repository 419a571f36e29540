import { retain } from "../ir/edit.js";
import { Effect, effectOf } from "../ir/effects.js";
import type { Flow, Loop } from "../ir/flow.js";
import type { Block, IrFunction, Node, Slot } from "../ir/graph.js";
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

/** Gives whether a loop may store to a slot, by itself or through other code. */
function findSlotChanges(fn: IrFunction, flow: Flow): (loop: Loop, slot: Slot) => boolean {
  const runsAnything = new Set<Loop>();
  const stored = new Map<Loop, Set<Slot>>(flow.loops.map((loop) => [loop, new Set()]));
  for (const block of fn.blocks) {
    const inner = flow.loopOf(block);
    if (!inner) continue;
    const isOpen = block.nodes.some((node) => node !== block.terminator && effectOf(node) === Effect.anything);
    const stores = block.nodes.filter(({ op }) => op === "storeSlot");
    for (let loop: Loop | undefined = inner; loop; loop = loop.parent) {
      if (isOpen) runsAnything.add(loop);
      for (const { slot } of stores) stored.get(loop)?.add(slot);
    }
  }
  // With several ways in, there is code between the loop and the block that a load would move to.
  const hasOneEntry = ({ header, latches }: Loop) => header.predecessors.length === latches.length + 1;
  return (loop, slot) => !hasOneEntry(loop) || runsAnything.has(loop) || stored.get(loop)?.has(slot) === true;
}

/** Moves work that gives the same result in every turn to before its loop. */
export function hoistInvariants(fn: IrFunction, flow: Flow): void {
  const suspending = suspendingLoops(fn, flow);
  const mayChange = findSlotChanges(fn, flow);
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
      const isWordLoad = !isFree && node.op === "loadSlot" && node.slot.word;
      const isPure = node.op !== "checkInitialized" && isWorthKeeping(node, effectOf(node));
      if (!isFree && !(alwaysRuns && (isPure || isWordLoad))) return true;
      let left: Loop | undefined;
      for (let loop: Loop | undefined = inner; loop && !suspending.has(loop); loop = loop.parent) {
        const outer = loop;
        if (!node.inputs.every((input) => isReadyBefore(outer, input))) break;
        if (isWordLoad && mayChange(loop, node.slot)) break;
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
