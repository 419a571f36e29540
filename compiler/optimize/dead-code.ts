import { forEachNode, retain } from "../ir/edit.js";
import { Effect, effectOf } from "../ir/effects.js";
import type { IrFunction, Node } from "../ir/graph.js";

/** Removes the nodes that have no effect and that nothing with an effect needs. */
export function removeDeadCode(fn: IrFunction): void {
  const needed = new Uint8Array(fn.nodeCount);
  const pending: Node[] = [];
  const need = (node: Node) => {
    if (needed[node.id]) return;
    needed[node.id] = 1;
    pending.push(node);
  };
  forEachNode(fn, (node) => {
    if (effectOf(node) > Effect.reads) need(node);
  });
  for (let node = pending.pop(); node; node = pending.pop()) for (const input of node.inputs) need(input);
  const isNeeded = (node: Node) => needed[node.id] === 1;
  for (const block of fn.blocks) {
    retain(block.phis, isNeeded);
    retain(block.nodes, isNeeded);
  }
}
