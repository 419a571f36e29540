import { applyReplacements, resolveInputs } from "../ir/edit.js";
import { Effect, effectOf } from "../ir/effects.js";
import type { Flow } from "../ir/flow.js";
import { type Block, hole, type IrFunction, type Node, Slot } from "../ir/graph.js";
import { isTest } from "../ir/operations.js";

/** In nodes. To reuse a value from further back would hold a register for too long. */
const reach = 160;
/** How many loads and stores are remembered at once. */
const maxRemembered = 16;

interface Known {
  readonly value: Node;
  readonly block: Block;
  readonly time: number;
}

/** What some slots and boxes are known to hold. */
type Memory = Map<Slot | Node, Node>;

/** Reuses earlier results in place of repeated operations, checks and loads. Says if it found any. */
export function removeRedundancy(fn: IrFunction, flow: Flow): boolean {
  const known = new Map<string | Slot, Known>();
  const memories: Memory[] = [];
  let time = 0;
  let changed = false;

  const reuse = (key: string | Slot, node: Node, block: Block) => {
    const earlier = known.get(key);
    const isCheap = node.op === "checkInitialized" || earlier?.value.op === "constant";
    if (earlier && flow.dominates(earlier.block, block) && (isCheap || time - earlier.time < reach)) {
      node.replacement = earlier.value;
    } else known.set(key, { value: node, block, time });
  };

  for (const block of fn.blocks) {
    const [from, other] = block.predecessors;
    const memory: Memory = new Map(from && !other ? memories[from.index] : undefined);
    memories[block.index] = memory;
    for (const node of block.nodes) {
      time++;
      resolveInputs(node);
      const effect = effectOf(node);
      const isConstantSlot = node.subject instanceof Slot && node.slot.constant && !node.slot.shared;
      if (isConstantSlot && node.op === "storeSlot") known.set(node.slot, { value: node.a, block, time });
      else if (isConstantSlot && effect !== Effect.reads) reuse(node.slot, node, block);
      else if (effect === Effect.anything) memory.clear();
      else if (isWorthKeeping(node, effect)) reuse(keyOf(node), node, block);
      else track(node, memory);
      if (node.replacement) changed = true;
    }
  }
  if (changed) applyReplacements(fn);
  return changed;
}

/** A test is cheaper to repeat inside a branch than to keep as a boolean. */
export function isWorthKeeping({ op }: Node, effect: number): boolean {
  return op === "checkInitialized" || (effect === Effect.none && op !== "not" && op !== "parameter" && !isTest(op));
}

function keyOf({ op, index, name, inputs }: Node): string {
  let key = op === "word" ? (name as string) : op + index;
  for (const input of inputs) key += `,${input.id}`;
  return key;
}

function track(node: Node, memory: Memory): void {
  if (memory.size > maxRemembered) memory.clear();
  switch (node.op) {
    case "newBox":
      memory.set(node, node.a);
      break;
    case "storeBox":
      // Two values may be the same box.
      for (const place of memory.keys()) if (!(place instanceof Slot)) memory.delete(place);
      memory.set(node.a, node.b);
      break;
    case "loadBox":
      node.replacement = memory.get(node.a);
      if (!node.replacement) memory.set(node.a, node);
      break;
    case "storeSlot":
      // A module may import what it exports, so two shared slots may be one variable.
      if (node.slot.shared)
        for (const place of memory.keys()) if (place instanceof Slot && place.shared) memory.delete(place);
      if (node.a.literal === hole) memory.delete(node.slot);
      else memory.set(node.slot, node.a);
      break;
    case "loadSlot": {
      const held = memory.get(node.slot);
      const isUnchecked = held?.op === "loadSlot" && held.name === undefined && !held.settled;
      if (held && !(isUnchecked && node.name !== undefined)) node.replacement = held;
      else memory.set(node.slot, node);
      break;
    }
  }
}
