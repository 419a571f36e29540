import { type HelperName, helpers } from "../bytecode/helpers.js";
import { mathFunctions, type OpcodeName, suspensions } from "../bytecode/opcodes.js";
import type { Node } from "../ir/graph.js";
import type { Operation } from "../ir/operations.js";
import type { Register } from "./machine.js";
import { selectArithmetic } from "./select-arithmetic.js";
import { selectCall } from "./select-calls.js";
import type { Selection } from "./selection.js";
import { isUnsigned } from "./values.js";

/** The operations whose instruction takes just their inputs, tagged. */
const plainOpcodes: Partial<Record<Operation, OpcodeName>> = {
  increment: "Increment",
  not: "Not",
  typeOf: "TypeOf",
  toNumber: "ToNumber",
  toString: "ToString" as const,
  toText: "ToText",
  toPropertyKey: "ToPropertyKey",
  getPrototype: "GetPrototype",
  instanceOf: "InstanceOf",
  concat: "Concat",
  newBox: "NewBox",
  newArray: "NewArray",
  getWithReceiver: "GetWithReceiver",
  apply: "Apply",
  construct: "Construct",
  constructApply: "ConstructApply",
  iterOpen: "IterOpen",
  iterNext: "IterNext",
  resume: "Resume",
  resumeThrow: "ResumeThrow",
};

const helperNumber = ({ name }: Node) => helpers.indexOf(name as HelperName);
const byte = (count: number) => Math.min(count, 255);

/** Writes the instructions of a node that does not change the flow of control. */
export function selectNode(s: Selection, node: Node): void {
  const { a, b } = node;
  const plain = plainOpcodes[node.op];
  if (plain) {
    s.define(node, plain, ...s.allTagged(node.inputs));
    return;
  }
  switch (node.op) {
    case "checkInitialized":
      s.perform("CheckInitialized", s.tagged(a), node.name as string);
      break;
    case "loadBox":
      if (a.op === "capture") s.define(node, "LoadCapturedBox", a.index);
      else s.define(node, "LoadBox", s.tagged(a));
      break;
    case "storeBox":
      if (a.op === "capture") s.perform("StoreCapturedBox", a.index, s.tagged(b));
      else s.perform("StoreBox", s.tagged(a), s.tagged(b));
      break;
    case "loadSlot":
      if (node.slot.shared) s.define(node, "LoadShared", node.slot, node.name ?? "");
      else if (node.name === undefined) s.define(node, "LoadSlot", node.slot);
      else s.define(node, "LoadSlotChecked", node.slot, node.name);
      break;
    case "storeSlot":
      s.perform(node.slot.shared ? "StoreShared" : "StoreSlot", node.slot, s.tagged(a));
      break;
    case "loadGlobal":
      s.define(node, "LoadGlobal", node.name as string);
      break;
    case "newObject":
      s.define(node, "NewObject", byte(node.index));
      break;
    case "newRecord":
      if (node.keys.length === 0) s.define(node, "NewObject", byte(node.index));
      else {
        const spare = Math.min(node.index, 255 - node.keys.length);
        s.define(node, "NewRecord", { keys: node.keys }, spare, ...s.allTagged(node.inputs));
      }
      break;
    case "append":
      s.perform("Append", s.tagged(a), s.tagged(b));
      break;
    case "closure":
      s.define(node, "NewClosure", node.code, ...s.allTagged(node.inputs));
      break;
    case "get":
      selectGet(s, node);
      break;
    case "set":
    case "define":
      selectSet(s, node);
      break;
    case "call":
      selectCall(s, node);
      break;
    case "math":
      selectMath(s, node);
      break;
    case "callHelper":
      s.define(node, "CallHelper", helperNumber(node), ...s.allTagged(node.inputs));
      break;
    case "callNative":
      s.define(node, "CallNative", node.index, ...s.allTagged(node.inputs));
      break;
    case "iterClose":
      s.perform("IterClose", s.tagged(a), node.index);
      break;
    case "start":
      s.perform("Start", helperNumber(node));
      break;
    case "suspend":
      s.define(node, "Suspend", s.tagged(a), suspensions.indexOf(node.name as (typeof suspensions)[number]));
      break;
    default:
      selectArithmetic(s, node);
  }
}

const indexOpcodes = {
  tagged: ["GetIndex", "SetIndex"],
  wide: ["WideGetIndex", "WideSetIndex"],
  raw: ["RawGetIndex", "RawSetIndex"],
} as const;

function selectGet(s: Selection, node: Node): void {
  const object = s.tagged(node.a);
  const name = s.nameOf(node.b);
  const representation = s.options.representationOf(node);
  if (name === "length") {
    s.define(node, "GetLength", object).hasOneReader = s.useCount(node) === 1;
  } else if (name === undefined) s.define(node, indexOpcodes[representation][0], object, s.tagged(node.b));
  else s.define(node, representation === "wide" ? "WideGetField" : "GetField", object, name);
}

function selectSet(s: Selection, node: Node): void {
  const object = s.tagged(node.a);
  const name = s.nameOf(node.b);
  const isSet = node.op === "set";
  if (name !== undefined) {
    s.perform(isSet ? "SetField" : "DefineField", object, name, s.tagged(node.c));
    return;
  }
  const representation = s.options.representationOf(node);
  const operands = [object, s.tagged(node.b), s.values.use(node.c, representation)];
  const sign = representation === "raw" ? [Number(isUnsigned(node.c))] : [];
  s.perform(isSet ? indexOpcodes[representation][1] : "DefineIndex", ...operands, ...sign);
}

function selectMath(s: Selection, node: Node): void {
  const representation = s.options.representationOf(node);
  const [a, b = a] = node.inputs.map((input) => s.values.use(input, representation)) as [Register, Register?];
  const which = mathFunctions.indexOf(node.name as (typeof mathFunctions)[number]);
  s.define(node, representation === "wide" ? "WideMath" : "Math", a, b, which);
}
