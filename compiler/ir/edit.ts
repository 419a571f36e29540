import { Block, type IrFunction, type Node } from "./graph.js";
import type { Terminator } from "./operations.js";

/** Drops the blocks that nothing reaches, and puts the rest in reverse postorder, as near to their order as it can. */
export function orderBlocks(fn: IrFunction): void {
  fn.blocks.forEach((block, index) => {
    block.index = index;
  });
  const reached = new Uint8Array(fn.blocks.length);
  const order: Block[] = [];
  const stack = [fn.entry];
  reached[0] = 1;
  for (let block = stack.at(-1); block; block = stack.at(-1)) {
    let next: Block | undefined;
    for (const successor of block.successors) {
      if (successor.index < 0) throw new Error(`a block of "${fn.signature.name}" is jumped to but never entered`);
      if (!reached[successor.index] && (!next || successor.index > next.index)) next = successor;
    }
    if (next) {
      reached[next.index] = 1;
      stack.push(next);
    } else {
      order.push(block);
      stack.pop();
    }
  }
  for (const block of order) {
    if (block.predecessors.every((from) => reached[from.index])) continue;
    const isKept = (_: unknown, at: number) => reached[(block.predecessors[at] as Block).index];
    for (const phi of block.phis) phi.inputs = phi.inputs.filter(isKept);
    block.predecessors = block.predecessors.filter(isKept);
  }
  fn.blocks = order.reverse();
  fn.blocks.forEach((block, index) => {
    block.index = index;
  });
}

/** Forgets, in `to`, the edge from `from`. */
export function removePredecessor(to: Block, from: Block): void {
  const at = to.predecessors.indexOf(from);
  to.predecessors.splice(at, 1);
  for (const phi of to.phis) phi.inputs.splice(at, 1);
}

export function replaceBlock(list: Block[], old: Block, block: Block): void {
  list[list.indexOf(old)] = block;
}

export function appendNode(block: Block, node: Node): Node {
  node.block = block;
  block.nodes.push(node);
  return node;
}

export function terminate(fn: IrFunction, block: Block, op: Terminator, inputs: Node[], successors: Block[]): void {
  appendNode(block, fn.node(op, inputs));
  block.successors = successors;
  for (const successor of successors) successor.predecessors.push(block);
}

/** Gives each edge from a fork to a join a block of its own, where work for that edge alone can go. */
export function splitCriticalEdges(fn: IrFunction): void {
  const before = new Map<Block, Block[]>();
  for (const to of fn.blocks) {
    if (to.predecessors.length < 2 && to.phis.length === 0) continue;
    to.predecessors.forEach((from, at) => {
      if (from.successors.length < 2) return;
      const edge = new Block();
      edge.handler = from.handler;
      edge.predecessors = [from];
      edge.successors = [to];
      appendNode(edge, fn.node("jump", []));
      replaceBlock(from.successors, to, edge);
      to.predecessors[at] = edge;
      const next = to.index > from.index ? to : from;
      const edges = before.get(next);
      if (edges) edges.push(edge);
      else before.set(next, [edge]);
    });
  }
  if (before.size === 0) return;
  fn.blocks = fn.blocks.flatMap((block) => [...(before.get(block) ?? []), block]);
  orderBlocks(fn);
}

export function resolve(node: Node): Node {
  let end = node;
  while (end.replacement) end = end.replacement;
  for (let link = node; link.replacement && link.replacement !== end; ) {
    const next: Node = link.replacement;
    link.replacement = end;
    link = next;
  }
  return end;
}

export function resolveInputs({ inputs }: Node): void {
  for (let at = 0; at < inputs.length; at++) {
    const input = inputs[at] as Node;
    if (input.replacement) inputs[at] = resolve(input);
  }
}

/** Keeps the nodes that pass, in place. */
export function retain(nodes: Node[], keep: (node: Node) => boolean): void {
  let kept = 0;
  for (const node of nodes) if (keep(node)) nodes[kept++] = node;
  if (kept < nodes.length) nodes.length = kept;
}

function resolveOrDrop(node: Node): boolean {
  if (node.replacement) return false;
  resolveInputs(node);
  return true;
}

/** Removes every node that has a `replacement`, and points its users there. */
export function applyReplacements(fn: IrFunction): void {
  for (const block of fn.blocks) {
    retain(block.phis, resolveOrDrop);
    retain(block.nodes, resolveOrDrop);
  }
}

export function forEachNode(fn: IrFunction, visit: (node: Node) => void): void {
  for (const block of fn.blocks) {
    for (const phi of block.phis) visit(phi);
    for (const node of block.nodes) visit(node);
  }
}

/** By node id. */
export function countUses(fn: IrFunction): Int32Array {
  const counts = new Int32Array(fn.nodeCount);
  forEachNode(fn, (node) => {
    for (const input of node.inputs) counts[input.id] = (counts[input.id] as number) + 1;
  });
  return counts;
}

const noUsers: readonly Node[] = [];

/** Gives the users of a value other than a constant, once for each use. */
export function findUsers(fn: IrFunction): (value: Node) => readonly Node[] {
  const users = new Array<Node[] | undefined>(fn.nodeCount).fill(undefined);
  forEachNode(fn, (node) => {
    for (const input of node.inputs) {
      if (input.op === "constant") continue;
      const list = users[input.id];
      if (list) list.push(node);
      else users[input.id] = [node];
    }
  });
  return (value) => users[value.id] ?? noUsers;
}

/** The roots, and every function that a closure in one of them names, each after the first that names it. */
export function reachableFunctions(roots: readonly IrFunction[]): IrFunction[] {
  const found = new Set(roots);
  for (const fn of found) {
    for (const block of fn.blocks) {
      for (const node of block.nodes) if (node.op === "closure" || node.op === "isCode") found.add(node.code);
    }
  }
  return [...found];
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
