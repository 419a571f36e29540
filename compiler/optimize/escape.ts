import { applyReplacements, findUsers } from "../ir/edit.js";
import { hole, type IrFunction, type Literal, type Node, Variable } from "../ir/graph.js";
import { buildSsa } from "../ir/ssa.js";

const isCandidate = ({ op }: Node) => op === "newBox" || op === "newRecord" || op === "newArray";

/** Turns the boxes, records and arrays that never leave the function into plain variables. Says if it found any. */
export function dissolveAllocations(fn: IrFunction): boolean {
  const candidates = fn.blocks.flatMap((block) => block.nodes.filter(isCandidate));
  if (candidates.length === 0) return false;
  const usersOf = findUsers(fn);
  const initializers = new Map<Node, Node[]>();
  for (const allocation of candidates) {
    if (allocation.op === "newArray" && allocation.inputs.some((item) => item.literal === hole)) continue;
    const users = usersOf(allocation);
    if (!users.every((user) => partOf(allocation, user) >= 0)) continue;

    const variables = allocation.inputs.map(() => new Variable());
    const writes = allocation.inputs.map((input, part) => {
      const write = fn.node("write", [input]);
      write.subject = variables[part];
      write.block = allocation.block;
      return write;
    });
    initializers.set(allocation, writes);
    for (const user of users) {
      user.subject = variables[partOf(allocation, user)];
      const isRead = user.op === "get" || user.op === "loadBox";
      user.op = isRead ? "read" : "write";
      user.inputs = isRead ? [] : user.inputs.slice(-1);
    }
  }
  if (initializers.size === 0) return false;
  for (const block of fn.blocks) block.nodes = block.nodes.flatMap((node) => initializers.get(node) ?? node);
  buildSsa(fn);
  applyReplacements(fn);
  return true;
}

/** Which of the allocation's inputs the user reads or replaces, or -1 if it does anything else with it. */
function partOf(allocation: Node, user: Node): number {
  if (user.inputs.lastIndexOf(allocation) !== 0) return -1;
  if (allocation.op === "newBox") return user.op === "loadBox" || user.op === "storeBox" ? 0 : -1;
  if (user.op !== "get" && user.op !== "set") return -1;
  const key: Literal = user.b.literal;
  if (allocation.op === "newRecord") return allocation.keys.indexOf(key as string);
  return typeof key === "number" && Number.isInteger(key) && key >= 0 && key < allocation.inputs.length ? key : -1;
}
