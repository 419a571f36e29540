import { Flow } from "./flow.js";
import type { Block, IrFunction, Node } from "./graph.js";

/** Throws if a value is used where its definition may not have run: a fault of the front end or of a pass. */
export function validate(fn: IrFunction): void {
  const flow = new Flow(fn);
  const defined = new Array<Node | undefined>(fn.nodeCount).fill(undefined);
  const check = (user: Node, input: Node, block: Block) => {
    if (input.op === "constant") return;
    if (defined[input.id] === input && flow.dominates(input.block as Block, block)) return;
    const line = user.position ? `:${user.position.line}` : "";
    const { file, name } = fn.signature;
    throw new Error(`${file}${line}: in "${name}", ${user.op} uses a ${input.op} that does not dominate it`);
  };
  for (const block of fn.blocks) {
    for (const phi of block.phis) defined[phi.id] = phi;
    for (const node of block.nodes) {
      for (const input of node.inputs) check(node, input, block);
      defined[node.id] = node;
    }
  }
  for (const block of fn.blocks) {
    for (const phi of block.phis) {
      block.predecessors.forEach((from, edge) => {
        check(phi, phi.inputs[edge] as Node, from);
      });
    }
  }
}
