import { applyReplacements, countUses, retain } from "../ir/edit.js";
import { plainKinds } from "../ir/effects.js";
import type { IrFunction, Node } from "../ir/graph.js";
import { isOnly } from "../ir/types.js";

const maxJoinedParts = 16;

/** Leaves conversions to the operators that follow them, where those would do the same. This comes last. */
export function absorbConversions(fn: IrFunction): void {
  const isWanted = ({ op }: Node) => op === "toNumber" || op === "concat" || op === "add";
  if (!fn.blocks.some((block) => block.nodes.some(isWanted))) return;
  const uses = countUses(fn);
  const isUsedOnce = (node: Node) => uses[node.id] === 1;
  for (const { nodes } of fn.blocks) {
    const joined = new Set<Node>();
    nodes.forEach((node, at) => {
      if (node.op === "toNumber" && isUsedOnce(node)) absorbToNumber(node, nodes[at + 1] as Node);
      if (node.op === "add") joinSum(node, isUsedOnce, joined);
      if (node.op !== "concat") return;
      for (const part of node.inputs) {
        if (part.op !== "toString" || !isUsedOnce(part)) continue;
        if (isOnly(part.a.type, plainKinds)) part.replacement = part.a;
        else part.op = "toText";
      }
    });
    if (joined.size > 0) retain(nodes, (node) => !joined.has(node));
  }
  applyReplacements(fn);
}

/** `x++` is a `toNumber` and an addition until now, which tells the other passes more. */
function absorbToNumber(conversion: Node, user: Node): void {
  if (user.a !== conversion) return;
  if (user.op === "add" && user.b.literal === 1) {
    user.op = "increment";
    user.inputs.pop();
  }
  if (user.op === "increment" || (user.op === "subtract" && typeof user.b.literal === "number")) {
    conversion.replacement = conversion.a;
  }
}

/**
 * Makes `"a" + n + "b"` one concatenation. It must start with a literal: a sum that starts with a variable may be
 * appending in a loop, which an addition does without copying.
 */
function joinSum(sum: Node, isUsedOnce: (node: Node) => boolean, joined: Set<Node>): void {
  const { a, b } = sum;
  if (!isOnly(b.type, plainKinds)) return;
  const continues =
    a.op === "concat" &&
    a.block === sum.block &&
    isUsedOnce(a) &&
    typeof a.a.literal === "string" &&
    a.inputs.length < maxJoinedParts;
  if (!continues && typeof a.literal !== "string") return;
  if (continues) joined.add(a);
  sum.op = "concat";
  sum.inputs = [...(continues ? a.inputs : [a]), b];
}
