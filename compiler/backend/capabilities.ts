/** Which representations can do a node's work without changing its meaning. */
import { countUses, forEachNode } from "../ir/edit.js";
import { Effect, effectOf, plainKinds } from "../ir/effects.js";
import type { IrFunction, Node } from "../ir/graph.js";
import { isBitwise, isComparison, worksOnWords } from "../ir/operations.js";
import { includes, int32Type, isOnly, numberKinds, type Type, uint32Type } from "../ir/types.js";
import { magnitude, wholeRange } from "../optimize/number-types.js";

/** Far enough below 2^53 that sums stay exact even when their inputs were cut to 32 bits. */
const exactLimit = 2 ** 50;

const fitsWord = (type: Type) => includes(int32Type, type) || includes(uint32Type, type);

/** Integer arithmetic whose low 32 bits follow from those of its inputs. */
function wraps({ op, type, inputs }: Node): boolean {
  if (op !== "add" && op !== "subtract" && op !== "multiply") return false;
  const range = wholeRange(type);
  return range !== undefined && magnitude(range) <= exactLimit && inputs.every((input) => wholeRange(input.type));
}

/** The inputs that a node takes in its own representation. It takes the others tagged. */
export function numericInputs(node: Node): readonly Node[] {
  if (node.op === "get" || node.op === "numberBits" || node.op === "highWord") return [];
  if (node.op === "loadMemory" || node.op === "storeMemory") return node.inputs.slice(1);
  return node.op === "set" ? [node.c] : node.inputs;
}

const isIndexed = ({ b }: Node) => b.op !== "constant" || typeof b.literal === "number";

/** The elements that go straight to one bitwise operator, so that nothing can tell if they are truncated sooner. */
function findTruncatedElements(fn: IrFunction): Set<Node> {
  const elements = new Set<Node>();
  const uses = countUses(fn);
  for (const { nodes } of fn.blocks) {
    let last: Node | undefined;
    for (const node of nodes) {
      if (last && isBitwise(node.op) && (node.a === last || (node.b === last && isOnly(node.a.type, plainKinds)))) {
        elements.add(last);
      }
      if (effectOf(node) > Effect.allocates)
        last = node.op === "get" && isIndexed(node) && uses[node.id] === 1 ? node : undefined;
    }
  }
  return elements;
}

export function canBeWide(node: Node): boolean {
  switch (node.op) {
    case "add":
    case "subtract":
    case "multiply":
    case "divide":
    case "remainder":
    case "math":
    case "phi":
      return true;
    case "get":
      return node.b.literal !== "length";
    case "set":
      return isIndexed(node);
    default:
      return isComparison(node.op) && node.inputs.every(({ type }) => type.kinds & numberKinds);
  }
}

export function rawCapability(fn: IrFunction): (node: Node) => boolean {
  // The values of which some user needs more than the low 32 bits.
  const exact = new Uint8Array(fn.nodeCount);
  const passesOn = (node: Node) =>
    node.op === "phi" ? isOnly(node.type, plainKinds) : node.op !== "multiply" && wraps(node);
  const pending: Node[] = [];
  forEachNode(fn, (node) => {
    if (!isBitwise(node.op) && node.op !== "word" && !passesOn(node)) pending.push(node);
  });
  for (let user = pending.pop(); user; user = pending.pop()) {
    for (const input of user.inputs) {
      if (exact[input.id]) continue;
      exact[input.id] = 1;
      if (passesOn(input)) pending.push(input);
    }
  }

  const elements = findTruncatedElements(fn);

  return (node) => {
    const { op, type, inputs } = node;
    if (isBitwise(op) || worksOnWords(op)) return true;
    if (op === "get") return elements.has(node);
    if (op === "set") return isIndexed(node) && fitsWord(node.c.type);
    if (op === "branch") return fitsWord(node.a.type);
    if (isComparison(op)) {
      const allIn = (range: Type) => inputs.every((input) => includes(range, input.type));
      return allIn(int32Type) || (op === "strictEqual" && allIn(uint32Type));
    }
    if (op === "phi") return fitsWord(type) || (!exact[node.id] && passesOn(node));
    return wraps(node) && (fitsWord(type) || !exact[node.id]);
  };
}
