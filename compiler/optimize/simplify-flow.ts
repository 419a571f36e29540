import { applyReplacements, countUses, orderBlocks, replaceBlock, resolve, terminate } from "../ir/edit.js";
import { Block, type IrFunction, type Node } from "../ir/graph.js";

/** Removes needless phis and joins, and merges the blocks that follow one another. Says if new facts may follow. */
export function simplifyFlow(fn: IrFunction): boolean {
  if (fn.blocks.length === 1) return false;
  const removed = removeTrivialPhis(fn);
  mergeBlocks(fn);
  return threadBranches(fn) || removed;
}

function removeTrivialPhis(fn: IrFunction): boolean {
  let removed = false;
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of fn.blocks) {
      for (const phi of block.phis) {
        if (phi.replacement) continue;
        const inputs = phi.inputs.map(resolve).filter((input) => input !== phi);
        if (!inputs.every((input) => input === inputs[0])) continue;
        phi.replacement = inputs[0];
        changed = removed = true;
      }
    }
  }
  if (removed) applyReplacements(fn);
  return removed;
}

function mergeBlocks(fn: IrFunction): void {
  const merged = new Set<Block>();
  for (const block of fn.blocks) {
    if (merged.has(block)) continue;
    while (block.terminator.op === "jump") {
      const next = block.successors[0] as Block;
      if (next.predecessors.length > 1 || next.handler !== block.handler) break;
      block.nodes.pop();
      for (const node of next.nodes) {
        node.block = block;
        block.nodes.push(node);
      }
      block.successors = next.successors;
      for (const successor of next.successors) replaceBlock(successor.predecessors, next, block);
      merged.add(next);
    }
  }
  if (merged.size === 0) return;
  fn.blocks = fn.blocks.filter((block) => !merged.has(block));
  orderBlocks(fn);
}

/** Where paths meet only to branch on the value that each brought, each makes that branch itself. */
function threadBranches(fn: IrFunction): boolean {
  const isCandidate = ({ phis, nodes, terminator, predecessors, index }: Block) =>
    phis.length === 1 &&
    nodes.length === 1 &&
    terminator.op === "branch" &&
    terminator.a === phis[0] &&
    predecessors.every((from) => from.index < index);
  const candidates = fn.blocks.filter(isCandidate);
  if (candidates.length === 0) return false;
  const uses = countUses(fn);
  const forks = new Map<Block, Block[]>();
  for (const join of candidates) {
    const phi = join.terminator.a;
    if (uses[phi.id] !== 1) continue;
    const made = join.predecessors.map((from, edge) => {
      const fork = new Block();
      fork.handler = join.handler;
      fork.predecessors = [from];
      replaceBlock(from.successors, join, fork);
      terminate(fn, fork, "branch", [phi.inputs[edge] as Node], [...join.successors]);
      for (const successor of join.successors) {
        const at = successor.predecessors.indexOf(join);
        for (const { inputs } of successor.phis) inputs.push(inputs[at] as Node);
      }
      return fork;
    });
    forks.set(join, made);
  }
  if (forks.size === 0) return false;
  fn.blocks = fn.blocks.flatMap((block) => [...(forks.get(block) ?? []), block]);
  orderBlocks(fn);
  return true;
}
