import { mathFunctions } from "../bytecode/opcodes.js";
import { applyReplacements, countUses, forEachNode, retain } from "../ir/edit.js";
import type { IrFunction, Node } from "../ir/graph.js";

const constants = new Map<unknown, number>(
  (["E", "LN10", "LN2", "LOG10E", "LOG2E", "PI", "SQRT1_2", "SQRT2"] as const).map((name) => [name, Math[name]]),
);

const isMath = (node: Node | undefined) => node?.op === "loadGlobal" && node.name === "Math";

/**
 * Turns calls of the commonest functions of `Math` into `math` nodes, which check at run time that it is unchanged.
 * `Math.imul` and the constants become an operator and literals, which is only seen by a module that another one
 * replaces them under. A module that does anything with `Math` but read from it is left as it is.
 */
export function recognizeMath(functions: readonly IrFunction[]): void {
  const users = new Set<IrFunction>();
  let mayChange = false;
  for (const fn of functions) {
    forEachNode(fn, (node) => {
      if (isMath(node)) users.add(fn);
      if (node.op !== "get" && node.inputs.some(({ literal }) => literal === "Math")) mayChange = true;
      if (node.op === "get" && node.b.literal === "Math") mayChange = true;
      const isReceiver = (at: number) => at === 1 && node.op === "call" && node.a.op === "get" && isMath(node.a.a);
      if (node.inputs.some((input, at) => isMath(input) && !(node.op === "get" && at === 0) && !isReceiver(at))) {
        mayChange = true;
      }
    });
  }
  if (!mayChange) for (const fn of users) rewrite(fn);
}

function rewrite(fn: IrFunction): void {
  forEachNode(fn, (node) => {
    if (node.op === "get" && isMath(node.a) && constants.has(node.b.literal)) {
      node.replacement = fn.constant(constants.get(node.b.literal));
    }
    if (node.op !== "call" || node.a.op !== "get" || !isMath(node.a.a) || node.b !== node.a.a) return;
    const which = mathFunctions.indexOf(node.a.b.literal as (typeof mathFunctions)[number]);
    const args = node.inputs.slice(2);
    if (which < 0 || args.length !== (which < mathFunctions.indexOf("min") ? 1 : 2)) return;
    node.name = mathFunctions[which];
    node.op = node.name === "imul" ? "imul" : "math";
    node.inputs = args;
  });
  applyReplacements(fn);
  for (const isLookup of [(node: Node) => node.op === "get" && isMath(node.a) && isKnown(node.b), isMath]) {
    const uses = countUses(fn);
    for (const block of fn.blocks) retain(block.nodes, (node) => uses[node.id] !== 0 || !isLookup(node));
  }
}

function isKnown({ literal }: Node): boolean {
  return (mathFunctions as readonly unknown[]).includes(literal);
}
