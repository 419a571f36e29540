import { addTo } from "../ir/edit.js";
import type { Block, IrFunction, Node } from "../ir/graph.js";
import type { Operation } from "../ir/operations.js";
import { stringType } from "../ir/types.js";

/** Every item of a list takes a register, so longer lists are built in steps. */
const maxItems = 32;
const maxArguments = 64;
const maxCapacity = 255;

export function isArrayIndex(key: string): boolean {
  const first = key.charCodeAt(0);
  return first >= 48 && first <= 57 && String(Number(key) >>> 0) === key && key !== "4294967295";
}

/** Rewrites the literals and calls that no single instruction can hold. */
export function splitLists(fn: IrFunction): void {
  for (const block of fn.blocks) if (block.nodes.some(needsSplit)) new ListSplitter(fn, block).run();
}

function needsSplit(node: Node): boolean {
  switch (node.op) {
    case "newArray":
    case "concat":
      return node.inputs.length > maxItems;
    case "newRecord":
      return node.keys.length > maxItems || node.keys.some(isArrayIndex) || new Set(node.keys).size < node.keys.length;
    case "call":
    case "construct":
      return node.inputs.length > 2 + maxArguments;
    default:
      return false;
  }
}

/** Each step runs as soon as its item is ready, so that the items do not all wait in registers. */
class ListSplitter {
  /** For each node of the block, the index of the original node that it runs with. */
  private readonly turns = new Map<Node, number>();
  private readonly steps = new Map<number, Node[]>();
  private turn = 0;

  constructor(
    private readonly fn: IrFunction,
    private readonly block: Block,
  ) {}

  run(): void {
    const { nodes } = this.block;
    const first = nodes.findLastIndex(({ op }) => op === "caught" || op === "start");
    nodes.forEach((node, index) => {
      this.turns.set(node, index);
      if (!needsSplit(node)) return;
      const firstItem = node.inputs.find((input, at) => this.turns.has(input) && (at > 1 || !isCall(node)));
      this.turn = Math.min(index - 1, Math.max(first, firstItem ? (this.turns.get(firstItem) as number) : index));
      this.split(node);
    });
    const stepsAfter = (index: number) => this.steps.get(index) ?? [];
    this.block.nodes = [...stepsAfter(-1), ...nodes.flatMap((node, index) => [node, ...stepsAfter(index)])].filter(
      (node) => !node.replacement,
    );
  }

  private split(node: Node): void {
    if (isCall(node)) {
      node.op = node.op === "call" ? "apply" : "constructApply";
      node.inputs = [node.a, node.b, this.array(node, node.inputs.slice(2))];
    } else if (node.op === "newArray") {
      node.replacement = this.array(node, node.inputs);
    } else if (node.op === "concat") {
      let joined: Node[] = [];
      for (let at = 0; at < node.inputs.length; at += maxItems - 1) {
        const part = this.step(node, "concat", [...joined, ...node.inputs.slice(at, at + maxItems - 1)]);
        part.type = stringType;
        joined = [part];
      }
      node.replacement = joined[0];
    } else {
      const object = this.step(node, "newObject", []);
      object.index = Math.min(maxCapacity, node.keys.length + node.index);
      node.keys.forEach((key, at) => {
        this.step(node, "define", [object, this.fn.constant(key), node.inputs[at] as Node]);
      });
      node.replacement = object;
    }
  }

  private array(origin: Node, items: readonly Node[]): Node {
    const array = this.step(origin, "newArray", []);
    for (const item of items) this.step(origin, "append", [array, item]);
    return array;
  }

  private step(origin: Node, op: Operation, inputs: Node[]): Node {
    const node = this.fn.node(op, inputs);
    node.block = this.block;
    node.position = origin.position;
    for (const input of inputs) this.turn = Math.max(this.turn, this.turns.get(input) ?? -1);
    addTo(this.steps, this.turn, node);
    return node;
  }
}

function isCall({ op }: Node): boolean {
  return op === "call" || op === "construct";
}
