import { findUsers, forEachNode } from "../ir/edit.js";
import { plainKinds } from "../ir/effects.js";
import type { Block, IrFunction, Node } from "../ir/graph.js";
import { isArithmetic, isBitwise, isComparison, isTest, worksOnWords } from "../ir/operations.js";
import { isOnly } from "../ir/types.js";
import type { LargeNumbers } from "../optimize/large-numbers.js";
import { canBeWide, numericInputs, rawCapability } from "./capabilities.js";
import { minTableCases } from "./jump-tables.js";
import type { Representation } from "./machine.js";
import { immediateForm, isCountingStep, keepsBits, orderOperands } from "./select-arithmetic.js";
import { fitsBits } from "./values.js";

const representations = ["tagged", "wide", "raw"] as const;

/** Roughly, in Xtensa instructions. */
const costs = {
  operation: { tagged: 20, wide: 26, raw: 15 },
  /** Only breaks ties: a phi has no instruction. */
  phi: { tagged: 0.1, wide: 0.2, raw: 0.15 },
  /** It becomes part of the jump that closes the loop. */
  loopStep: 5,
  conversion: 16,
  constant: 10,
  /** A tagged operator leaves its fast path for a large number. */
  slowPath: 50,
  allocation: 70,
  /** Words have only raw instructions. */
  taggedWord: 1000,
} as const;

const maxRounds = 3;

/**
 * Chooses the representation in which each node works, by estimated cost: first for whole groups of connected nodes,
 * because it rarely pays to change one alone, and then node by node.
 */
export function chooseRepresentations(
  fn: IrFunction,
  large: LargeNumbers,
  frequencyOf: (block: Block) => number,
): (node: Node) => Representation {
  const nodes: Node[] = [];
  let hasWork = false;
  forEachNode(fn, (node) => {
    nodes.push(node);
    hasWork ||=
      node.op === "phi" || isBitwise(node.op) || isArithmetic(node.op) || node.op === "math" || worksOnWords(node.op);
  });
  if (!hasWork) return () => "tagged";

  const canBeRaw = rawCapability(fn);
  const touchesLarge = (node: Node) => large.of(node) !== 0 || numericInputs(node).some((input) => large.of(input));
  const wide = new Set(nodes.filter((node) => canBeWide(node) && touchesLarge(node)));
  for (const node of wide)
    for (const input of numericInputs(node)) if (input.op === "get" && canBeWide(input)) wide.add(input);
  const usersOf = findUsers(fn);
  // A jump table takes a tagged value.
  const isCase = ({ op, a, b }: Node) =>
    op === "strictEqual" && b.op === "constant" && usersOf(a).length >= minTableCases;
  const raw = new Set(nodes.filter((node) => canBeRaw(node) && !(isCase(node) && !large.of(node.a))));
  if (wide.size + raw.size === 0) return () => "tagged";

  const plan = new Plan(fn, large, frequencyOf);
  const largeRaw = new Set([...raw].filter(touchesLarge));
  // Large numbers start unboxed, which may take both of the other representations together.
  for (const group of connectedGroups(new Set([...wide, ...largeRaw]), usersOf)) {
    plan.attempt(group, (node) => (raw.has(node) ? "raw" : "wide"));
  }
  const moves: [readonly Node[], Representation][] = [];
  for (const group of connectedGroups(raw, usersOf)) moves.push([group, "raw"]);
  for (const group of connectedGroups(wide, usersOf)) moves.push([group, "wide"], [group, "tagged"]);
  for (const node of nodes) {
    if (raw.has(node)) moves.push([[node], "raw"]);
    if (wide.has(node)) moves.push([[node], "wide"]);
    if (raw.has(node) || wide.has(node)) moves.push([[node], "tagged"]);
  }
  for (let round = 0, improved = true; improved && round < maxRounds; round++) {
    improved = false;
    for (const [group, representation] of moves) improved = plan.attempt(group, () => representation) || improved;
  }
  return (node) => plan.of(node);
}

function connectedGroups(members: ReadonlySet<Node>, usersOf: (value: Node) => readonly Node[]): Node[][] {
  const left = new Set(members);
  const groups: Node[][] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const node of group) {
      for (const other of [...numericInputs(node), ...usersOf(node)]) if (left.delete(other)) group.push(other);
    }
    groups.push(group);
  }
  return groups;
}

/** A choice for every node, and how a change to it would alter the cost. */
class Plan {
  private readonly choices: Representation[];
  /** For each representation and value, how often users ask for the value in it. */
  private readonly demands: Record<Representation, Float64Array>;

  constructor(
    fn: IrFunction,
    private readonly large: LargeNumbers,
    private readonly frequencyOf: (block: Block) => number,
  ) {
    this.choices = new Array<Representation>(fn.nodeCount).fill("tagged");
    const demand = () => new Float64Array(fn.nodeCount);
    this.demands = { tagged: demand(), wide: demand(), raw: demand() };
    forEachNode(fn, (node) => this.addDemands(node, node.inputs, 1));
  }

  of(node: Node): Representation {
    return this.choices[node.id] ?? "tagged";
  }

  /** Keeps the change only if it lowers the cost. */
  attempt(group: readonly Node[], choose: (node: Node) => Representation): boolean {
    const before = group.map((node) => this.of(node));
    let change = 0;
    for (const node of group) change += this.change(node, choose(node));
    if (change < -1e-6) return true;
    group.forEach((node, at) => {
      this.change(node, before[at] as Representation);
    });
    return false;
  }

  private change(node: Node, representation: Representation): number {
    if (this.of(node) === representation) return 0;
    const inputs = numericInputs(node);
    const values = new Set([node, ...inputs]);
    const cost = () => {
      let total = this.operationCost(node);
      for (const value of values) total += this.conversionCost(value);
      return total;
    };
    const before = cost();
    this.addDemands(node, inputs, -1);
    this.choices[node.id] = representation;
    this.addDemands(node, inputs, 1);
    return cost() - before;
  }

  private addDemands(node: Node, inputs: readonly Node[], sign: number): void {
    const block = node.block as Block;
    const demand = this.demands[this.of(node)];
    inputs.forEach((input, edge) => {
      const frequency = this.frequencyOf(node.op === "phi" ? (block.predecessors[edge] as Block) : block);
      demand[input.id] = (demand[input.id] as number) + sign * frequency;
    });
  }

  private operationCost(node: Node): number {
    const representation = this.of(node);
    const { op } = node;
    const frequency = this.frequencyOf(node.block as Block);
    if (op === "phi") {
      const boxes = representation === "tagged" && node.inputs.some((input) => input.block && this.large.of(input));
      return frequency * (boxes ? costs.operation.tagged : costs.phi[representation]);
    }
    if (representation === "raw" && isBitwise(op) && keepsBits(op, node.b)) return 0;

    if (worksOnWords(op)) return representation === "raw" ? 0 : frequency * costs.taggedWord;
    let cost: number = costs.operation[representation];
    if (representation === "tagged") {
      if (isCountingStep(node) && node.a.op === "phi") cost = costs.loopStep;
      if (op === "imul") cost += 3 * costs.conversion;
      if (op !== "set" && op !== "strictEqual" && numericInputs(node).some((input) => this.large.of(input)))
        cost += costs.slowPath;
      if (this.large.of(node) && !(op === "get" && node.b.op === "constant")) cost += costs.allocation;
    }
    // A constant in a loop is loaded once, before it.
    return frequency * cost + Math.min(frequency, 1) * costs.constant * this.loadedConstants(node, representation);
  }

  private loadedConstants(node: Node, representation: Representation): number {
    const constant = numericInputs(node).find(({ op }) => op === "constant");
    if (!constant) return 0;
    if (isComparison(node.op)) {
      if (representation === "raw") return node.op === "strictEqual" && constant.literal === 0 ? 0 : 1;
      return representation === "tagged" && fitsBits(constant.literal, 16) ? 0 : 1;
    }
    return node.inputs.length === 2 && immediateForm(node.op, orderOperands(node)[1], representation) ? 0 : 1;
  }

  private conversionCost(value: Node): number {
    if (!value.block) return 0;
    const own = isTest(value.op) || value.op === "bitsNumber" ? "tagged" : this.of(value);
    let cost = 0;
    for (const wanted of representations) {
      const demand = this.demands[wanted][value.id] as number;
      if (wanted === own || demand < 1e-9) continue;
      // One conversion serves all the users that follow it, unless it may run the program's code.
      const isShared = wanted === "wide" || (wanted === "raw" && isOnly(value.type, plainKinds));
      const times = isShared ? Math.min(demand, this.frequencyOf(value.block)) : demand;
      cost += times * (costs.conversion + (wanted === "tagged" && this.large.of(value) ? costs.allocation : 0));
    }
    return cost;
  }
}
