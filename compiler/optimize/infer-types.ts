import { forEachNode } from "../ir/edit.js";
import type { Flow } from "../ir/flow.js";
import type { Block, IrFunction, Node } from "../ir/graph.js";
import { isArithmetic, isBitwise, isTest } from "../ir/operations.js";
import {
  allKinds,
  anyType,
  booleanType,
  includes,
  int32Type,
  integers,
  isOnly,
  Kind,
  noType,
  numberType,
  objectKinds,
  ofKinds,
  stringType,
  type Type,
  union,
} from "../ir/types.js";
import { Conditions } from "./conditions.js";
import { binaryType, toNumberType } from "./number-types.js";

const one = integers(1, 1);
const lengthType = integers(0, 2 ** 30 - 1);
const objectType = ofKinds(Kind.object);
const functionType = ofKinds(Kind.function);
const constructedType = ofKinds(objectKinds);
const primitiveType = ofKinds(allKinds & ~objectKinds);

/** A bound that grows round a loop jumps to the next of these, so that the search ends. */
const upperSteps = [2 ** 31 - 1, 2 ** 32 - 1];
const lowerSteps = [0, -(2 ** 31)];
const maxRounds = 16;

/** Sets the type of every node to what can be proved about it. Annotations play no part. */
export function inferTypes(fn: IrFunction, flow: Flow): Conditions {
  const conditions = new Conditions(fn, flow);
  const sweep = (atLoopHeader: (old: Type, found: Type) => Type) => {
    let changed = false;
    for (const block of fn.blocks) {
      for (const phi of block.phis) {
        const old = phi.type;
        phi.type = mergedType(phi, block, conditions);
        if (flow.loopOf(block)?.header !== block) continue;
        phi.type = atLoopHeader(old, phi.type);
        changed ||= !includes(old, phi.type);
      }
      for (const node of block.nodes) node.type = resultType(node, block, conditions);
    }
    return changed;
  };

  if (flow.loops.length > 0) {
    forEachNode(fn, (node) => {
      node.type = noType;
    });
    let rounds = 0;
    while (sweep(++rounds > maxRounds ? () => anyType : widen));
  }
  // With the loops' types sound, this takes back what widening gave away.
  sweep((_, found) => found);
  return conditions;
}

function widen(old: Type, found: Type): Type {
  const { kinds, min, max } = union(old, found);
  if (!(old.kinds & Kind.integer)) return { kinds, min, max };
  return {
    kinds,
    min: min < old.min ? (lowerSteps.find((step) => step <= min) ?? -Infinity) : min,
    max: max > old.max ? (upperSteps.find((step) => step >= max) ?? Infinity) : max,
  };
}

function mergedType(phi: Node, block: Block, conditions: Conditions): Type {
  let type = noType;
  phi.inputs.forEach((input, edge) => {
    type = union(type, conditions.typeAt(input, block.predecessors[edge] as Block, block));
  });
  return type;
}

function resultType(node: Node, block: Block, conditions: Conditions): Type {
  const { op } = node;
  switch (op) {
    case "not":
    case "instanceOf":
      return booleanType;
    case "typeOf":
    case "toString":
    case "concat":
      return stringType;
    case "word":
    case "highWord":
    case "numberBits":
    case "loadMemory":
      return int32Type;
    case "bitsNumber":
      return numberType;
    case "toPropertyKey":
      return primitiveType;
    case "toNumber":
      return toNumberType(conditions.typeAt(node.a, block));
    case "increment":
      return binaryType("add", toNumberType(conditions.typeAt(node.a, block)), one);
    case "newObject":
    case "newRecord":
    case "newArray":
      return objectType;
    case "closure":
    case "callee":
      return functionType;
    case "construct":
    case "constructApply":
      return constructedType;
    case "get":
      return node.b.literal === "length" && isOnly(conditions.typeAt(node.a, block), Kind.string)
        ? lengthType
        : anyType;
    case "loadSlot":
      if (node.slot.word) return int32Type;
      return node.settled || node.name !== undefined ? node.slot.type : anyType;
    default:
      if (isTest(op)) return booleanType;
      if (!isArithmetic(op) && !isBitwise(op)) return anyType;
      return binaryType(op, conditions.typeAt(node.a, block), conditions.typeAt(node.b, block));
  }
}
