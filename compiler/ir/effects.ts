import type { Node } from "./graph.js";
import { isOnly, Kind, nullishKinds, numberKinds, objectKinds } from "./types.js";
import { mayTrap } from "./words.js";

/** What running a node may do, in rising order. Running out of memory is not counted. */
export const Effect = {
  /** The result depends on the inputs alone. */
  none: 0,
  /** The result is new each time. */
  allocates: 1,
  /** Reads a variable, a slot or a box. */
  reads: 2,
  /** May read, and may throw. */
  checks: 3,
  /** Changes a variable, a slot, a box, a memory or an array under construction. */
  writes: 4,
  /** May run any code. */
  anything: 5,
} as const;

/** These convert to numbers and strings without running code or throwing. */
export const plainKinds = nullishKinds | Kind.boolean | numberKinds | Kind.string;

export function effectOf(node: Node): number {
  switch (node.op) {
    case "constant":
    case "parameter":
    case "callee":
    case "capture":
    case "phi":
    case "not":
    case "isNullish":
    case "isType":
    case "isCode":
    case "typeOf":
    case "strictEqual":
    case "concat":
    case "highWord":
    case "numberBits":
    case "bitsNumber":
      return Effect.none;
    case "word":
      return mayTrap(node.name) ? Effect.checks : Effect.none;
    case "add":
    case "subtract":
    case "multiply":
    case "divide":
    case "remainder":
    case "power":
    case "bitAnd":
    case "bitOr":
    case "bitXor":
    case "shiftLeft":
    case "shiftRight":
    case "shiftRightUnsigned":
    case "imul":
    case "less":
    case "lessEqual":
    case "greater":
    case "greaterEqual":
    case "looseEqual":
      return isOnly(node.a.type, plainKinds) && isOnly(node.b.type, plainKinds) ? Effect.none : Effect.anything;
    case "increment":
    case "toNumber":
    case "toString":
      return isOnly(node.a.type, plainKinds) ? Effect.none : Effect.anything;
    case "toPropertyKey":
      return node.a.type.kinds & objectKinds ? Effect.anything : Effect.none;
    case "get":
      return node.b.literal === "length" && isOnly(node.a.type, Kind.string) ? Effect.none : Effect.anything;
    case "newBox":
    case "newObject":
    case "newRecord":
    case "newArray":
    case "closure":
      return Effect.allocates;
    case "read":
    case "loadBox":
      return Effect.reads;
    case "loadSlot":
      if (node.name !== undefined) return Effect.checks;
      return node.settled ? Effect.none : Effect.reads;
    case "loadMemory":
      return node.name === "fixed" ? Effect.none : Effect.checks;
    case "checkInitialized":
    case "memoryOf":
      return Effect.checks;
    case "write":
    case "storeBox":
    case "storeSlot":
    case "append":
    case "storeMemory":
      return Effect.writes;
    default:
      return Effect.anything;
  }
}
