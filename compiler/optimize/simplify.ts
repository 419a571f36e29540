import { applyReplacements, orderBlocks, removePredecessor, resolveInputs } from "../ir/edit.js";
import { Effect, effectOf } from "../ir/effects.js";
import type { Block, IrFunction, Literal, Node } from "../ir/graph.js";
import { isComparison, type Operation } from "../ir/operations.js";
import {
  includes,
  int32Type,
  isOnly,
  Kind,
  nullishKinds,
  numberKinds,
  objectKinds,
  type Type,
  uint32Type,
} from "../ir/types.js";
import { type Conditions, kindsOfTypeName } from "./conditions.js";
import { fold, isPlainConstant, maxFoldedLength } from "./fold.js";
import { wholeRange } from "./number-types.js";

/** No program can change these. */
const fixedGlobals = new Map<string | undefined, Literal>([
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);

/** Folds constants, and uses the inferred types to drop conversions, checks and branches. Says if it did anything. */
export function simplify(fn: IrFunction, conditions: Conditions): boolean {
  return new Simplifier(fn, conditions).run();
}

class Simplifier {
  private changed = false;

  constructor(
    private readonly fn: IrFunction,
    private readonly conditions: Conditions,
  ) {}

  run(): boolean {
    const decided: [Block, boolean][] = [];
    for (const block of this.fn.blocks) {
      for (const node of block.nodes) {
        resolveInputs(node);
        node.replacement = this.simpler(node) ?? this.onlyValue(node);
        if (node.replacement) this.changed = true;
      }
      const truth = block.terminator.op === "branch" ? this.simplifyBranch(block) : undefined;
      if (truth !== undefined) decided.push([block, truth]);
    }
    for (const [block, truth] of decided) {
      const [dropped] = block.successors.splice(truth ? 1 : 0, 1);
      removePredecessor(dropped as Block, block);
      this.become(block.terminator, "jump", []);
    }
    if (decided.length > 0) orderBlocks(this.fn);
    if (this.changed) applyReplacements(this.fn);
    return this.changed;
  }

  private become(node: Node, op: Operation, inputs: Node[]): undefined {
    node.op = op;
    node.inputs = inputs;
    this.changed = true;
  }

  private inputType(node: Node, index: number): Type {
    return this.conditions.typeAt(node.inputs[index] as Node, node.block as Block);
  }

  private decide(answer: boolean | undefined): Node | undefined {
    return answer === undefined ? undefined : this.fn.constant(answer);
  }

  private onlyValue(node: Node): Node | undefined {
    const { kinds, min, max } = node.type;
    return kinds === Kind.integer && min === max && effectOf(node) === Effect.none ? this.fn.constant(min) : undefined;
  }

  /** The value that can take the node's place. It may rewrite the node instead. */
  private simpler(node: Node): Node | undefined {
    const folded = fold(node);
    if (folded) return this.fn.constant(folded.literal);
    const { op, a, b } = node;
    if (isComparison(op)) return this.simplifyComparison(node);
    const isA = (kinds: number) => isOnly(this.inputType(node, 0), kinds);
    switch (op) {
      case "checkInitialized":
        return mayBeUninitialized(a) ? undefined : a;
      case "loadGlobal":
        return fixedGlobals.has(node.name) ? this.fn.constant(fixedGlobals.get(node.name)) : undefined;
      case "toNumber":
        return isOnly(a.type, numberKinds) ? a : undefined;
      case "toString":
        return isA(Kind.string) ? a : undefined;
      case "toPropertyKey":
        return isA(~objectKinds) ? a : undefined;
      case "increment":
        return isOnly(a.type, numberKinds) ? this.become(node, "add", [a, this.fn.constant(1)]) : undefined;
      case "not":
        return a.op === "not" && isOnly(a.a.type, Kind.boolean) ? a.a : undefined;
      case "isNullish":
        return this.decide(isAmong(this.inputType(node, 0), nullishKinds));
      case "isType":
        return this.decide(isAmong(this.inputType(node, 0), kindsOfTypeName.get(node.name) ?? 0));
      case "concat":
        return this.simplifyConcat(node);
      case "add":
        return Object.is(b.literal, 0) && isOnly(a.type, Kind.integer) ? a : undefined;
      case "subtract":
        return Object.is(b.literal, 0) && isOnly(a.type, numberKinds) ? a : undefined;
      case "multiply":
      case "divide":
        return b.literal === 1 && isOnly(a.type, numberKinds) ? a : undefined;
      case "bitOr":
        return b.literal === 0 && includes(int32Type, a.type) ? a : this.recognizeRotation(node);
      case "bitXor":
      case "shiftLeft":
      case "shiftRight":
        return b.literal === 0 && includes(int32Type, a.type) ? a : undefined;
      case "shiftRightUnsigned":
        return b.literal === 0 && includes(uint32Type, a.type) ? a : undefined;
      default:
        return undefined;
    }
  }

  /** `(x << 5) | (x >>> 27)`, either way round. */
  private recognizeRotation(node: Node): undefined {
    const [left, right] = node.a.op === "shiftLeft" ? [node.a, node.b] : [node.b, node.a];
    if (left.op !== "shiftLeft" || right.op !== "shiftRightUnsigned" || left.a !== right.a) return;
    const count = left.b.literal;
    if (!Number.isInteger(count) || right.b.literal !== 32 - (count as number) || effectOf(left) !== Effect.none)
      return;
    node.name = "i32.rotl";
    this.become(node, "word", [left.a, left.b]);
  }

  private simplifyComparison(node: Node): Node | undefined {
    const [left, right] = [this.inputType(node, 0), this.inputType(node, 1)];
    if (node.op !== "looseEqual" && node.op !== "strictEqual") return this.decide(compareRanges(node.op, left, right));

    const [value, other] = node.a.op === "constant" ? [node.b, node.a] : [node.a, node.b];
    if (value.op === "typeOf" && typeof other.literal === "string") {
      if (!kindsOfTypeName.has(other.literal)) return this.fn.constant(false);
      node.name = other.literal;
      return this.become(node, "isType", [value.a]);
    }
    if (node.op === "looseEqual") {
      if (other.op === "constant" && isOnly(other.type, nullishKinds)) return this.become(node, "isNullish", [value]);
      const kinds = left.kinds | right.kinds;
      const sameFamily = [numberKinds, Kind.string, Kind.boolean].some((family) => (kinds & ~family) === 0);
      return sameFamily ? this.become(node, "strictEqual", node.inputs) : undefined;
    }
    if (other.literal === true && isOnly(value.type, Kind.boolean)) return value;
    return this.decide(areEqual(left, right));
  }

  private simplifyConcat(node: Node): Node | undefined {
    const parts: Node[] = [];
    for (const part of node.inputs) {
      const [before, text] = [parts.at(-1)?.literal, part.literal];
      if (typeof before === "string" && typeof text === "string" && before.length + text.length <= maxFoldedLength) {
        parts[parts.length - 1] = this.fn.constant(before + text);
      } else if (text !== "") parts.push(part);
    }
    node.inputs = parts;
    return parts.length > 1 ? undefined : (parts[0] ?? this.fn.constant(""));
  }

  /** Gives the way that the branch always goes, if there is one. */
  private simplifyBranch(block: Block): boolean | undefined {
    const branch = block.terminator;
    while (branch.a.op === "not") {
      this.become(branch, "branch", [branch.a.a]);
      block.successors.reverse();
    }
    while (branch.a.op === "word" && branch.a.name === "i32.eq" && branch.a.b.literal === 0) {
      this.become(branch, "branch", [branch.a.a]);
      block.successors.reverse();
    }
    if (isPlainConstant(branch.a)) return Boolean(branch.a.literal);
    const type = this.inputType(branch, 0);
    if (isOnly(type, objectKinds | Kind.symbol)) return true;
    if (isOnly(type, nullishKinds)) return false;
    return this.conditions.truthAt(branch.a, block);
  }
}

/** A program's own values are never the hole, though the built-ins pass it around. */
function mayBeUninitialized({ op, type, name, settled }: Node): boolean {
  if (!(type.kinds & Kind.hole)) return false;
  if (op === "loadSlot") return name === undefined && !settled;
  return op !== "get" && op !== "call" && op !== "loadGlobal";
}

function isAmong(type: Type, kinds: number): boolean | undefined {
  if (isOnly(type, kinds)) return true;
  return type.kinds & kinds ? undefined : false;
}

function areEqual(a: Type, b: Type): boolean | undefined {
  const family = ({ kinds }: Type) => (kinds & numberKinds ? kinds | numberKinds : kinds);
  if ((family(a) & family(b)) === 0) return false;
  if (a.kinds === b.kinds && (a.kinds === Kind.undefined || a.kinds === Kind.null || a.kinds === Kind.hole))
    return true;
  const [left, right] = [wholeRange(a), wholeRange(b)];
  return left && right && (left.max < right.min || right.max < left.min) ? false : undefined;
}

function compareRanges(op: Operation, left: Type, right: Type): boolean | undefined {
  const [a, b] = (op === "less" || op === "lessEqual" ? [left, right] : [right, left]).map(wholeRange);
  if (!a || !b) return undefined;
  const orEqual = op === "lessEqual" || op === "greaterEqual";
  if (orEqual ? a.max <= b.min : a.max < b.min) return true;
  return (orEqual ? a.min > b.max : a.min >= b.max) ? false : undefined;
}
