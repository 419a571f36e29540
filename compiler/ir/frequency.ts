import type { Flow } from "./flow.js";
import type { Block, IrFunction } from "./graph.js";

const turnsPerLoop = 8;
const rare = 0.01;

/** Guesses how often each block runs in one call: loops go round a few times, forks are even, and throws are rare. */
export function estimateFrequencies(fn: IrFunction, flow: Flow): (block: Block) => number {
  const frequencies = new Float64Array(fn.blocks.length);
  const of = (block: Block) => frequencies[block.index] as number;
  const weight = (from: Block, to: Block) => {
    if (to.nodes[0]?.op === "caught" || to.terminator.op === "throw") return rare;
    const guessesCallee = ({ terminator }: Block) => terminator.op === "branch" && terminator.a.op === "isCode";
    if (guessesCallee(from) && to === from.successors[1] && !guessesCallee(to)) return rare;
    const loop = flow.loopOf(from);
    return loop && !flow.contains(loop, to) ? 1 / (turnsPerLoop - 1) : 1;
  };
  frequencies[0] = 1;
  for (const block of fn.blocks) {
    if (flow.loopOf(block)?.header === block) frequencies[block.index] = Math.min(of(block) * turnsPerLoop, 1e9);
    let total = 0;
    for (const successor of block.successors) total += weight(block, successor);
    for (const successor of block.successors) {
      if (successor.index <= block.index) continue;
      // The floor keeps the end of a long chain of tests from counting for nothing.
      const share = Math.max((of(block) * weight(block, successor)) / total, 1e-4);
      frequencies[successor.index] = of(successor) + share;
    }
  }
  return of;
}
