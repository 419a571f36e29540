import type { OpcodeName } from "../bytecode/opcodes.js";
import type { Node } from "../ir/graph.js";
import type { Selection } from "./selection.js";

interface QuickMethod {
  readonly argumentCount: number;
  readonly lookingUp: OpcodeName;
  /** For where the method had to be looked up before the arguments ran. */
  readonly lookedUp?: OpcodeName;
}

/** The methods whose built-in versions need no frame. */
const quickMethods = new Map<unknown, QuickMethod>([
  ["push", { argumentCount: 1, lookingUp: "CallPush", lookedUp: "CallFoundPush" }],
  ["pop", { argumentCount: 0, lookingUp: "CallPop" }],
  ["charCodeAt", { argumentCount: 1, lookingUp: "CallCharCodeAt", lookedUp: "CallFoundCharCodeAt" }],
]);

export function selectCall(s: Selection, node: Node): void {
  const [callee, receiver, ...args] = node.inputs as [Node, Node, ...Node[]];
  const named = callee.op === "get" && callee.a === receiver ? quickMethods.get(callee.b.literal) : undefined;
  const quick = named?.argumentCount === args.length ? named : undefined;

  if (s.absorbed.has(callee)) {
    if (quick) s.define(node, quick.lookingUp, ...s.allTagged([receiver, ...args]));
    else s.define(node, "CallField", s.tagged(receiver), s.nameOf(callee.b) as string, ...s.allTagged(args));
  } else if (receiver.op !== "constant" || receiver.literal !== undefined) {
    s.define(node, quick?.lookedUp ?? "CallMethod", ...s.allTagged(node.inputs));
  } else if (callee.op === "callee" || (callee.settled && callee.slot.value?.subject === s.fn)) {
    s.define(node, "CallSelf", ...s.allTagged(args));
  } else if (callee.settled) s.define(node, "CallSlot", callee.slot, ...s.allTagged(args));
  else s.define(node, "Call", s.tagged(callee), ...s.allTagged(args));
}
