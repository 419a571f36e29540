import { addTo } from "../ir/edit.js";
import type { Flow } from "../ir/flow.js";
import type { Block, IrFunction, Node } from "../ir/graph.js";
import { isTest } from "../ir/operations.js";
import { allKinds, intersect, Kind, nullishKinds, numberKinds, ofKinds, type Type } from "../ir/types.js";
import { wholeRange } from "./number-types.js";

/** On the edge between two blocks, `condition` is truthy or is not. */
interface Fact {
  readonly from: Block;
  readonly to: Block;
  readonly condition: Node;
  readonly holds: boolean;
}

/** A `switch` can test one value any number of times. */
const maxFactsPerValue = 16;

export const kindsOfTypeName: ReadonlyMap<string | undefined, number> = new Map([
  ["undefined", Kind.undefined],
  ["object", Kind.object | Kind.null],
  ["boolean", Kind.boolean],
  ["number", numberKinds],
  ["string", Kind.string],
  ["symbol", Kind.symbol],
  ["function", Kind.function],
]);

/** What the branches above a block say about values there. */
export class Conditions {
  private readonly facts = new Map<Node, Fact[]>();

  constructor(
    fn: IrFunction,
    private readonly flow: Flow,
  ) {
    for (const from of fn.blocks) {
      if (from.terminator.op !== "branch") continue;
      const condition = from.terminator.a;
      for (const value of isTest(condition.op) ? [condition, ...condition.inputs] : [condition]) {
        if (value.op === "constant" || (this.facts.get(value)?.length ?? 0) >= maxFactsPerValue) continue;
        from.successors.forEach((to, edge) => {
          addTo(this.facts, value, { from, to, condition, holds: edge === 0 });
        });
      }
    }
  }

  /** The type of `value` in `block`, or on the edge from there to `next`. */
  typeAt(value: Node, block: Block, next?: Block): Type {
    let { type } = value;
    const facts = this.facts.get(value);
    if (!facts) return type;
    for (const fact of facts) {
      if (this.applies(fact, block) || (fact.from === block && fact.to === next)) type = narrow(value, type, fact);
    }
    return type;
  }

  /** Whether `value` is truthy in `block`, if an earlier branch has settled that. */
  truthAt(value: Node, block: Block): boolean | undefined {
    return this.facts.get(value)?.find((fact) => fact.condition === value && this.applies(fact, block))?.holds;
  }

  private applies({ to }: Fact, block: Block): boolean {
    return to.predecessors.length === 1 && this.flow.dominates(to, block);
  }
}

function narrow(value: Node, type: Type, { condition, holds }: Fact): Type {
  const among = (kinds: number, is: boolean) => intersect(type, ofKinds(is ? kinds : allKinds & ~kinds));
  if (condition === value) return holds ? among(nullishKinds, false) : type;
  if (!isTest(condition.op) || condition.op === "isCode") return type;
  if (condition.op === "isNullish") return among(nullishKinds, holds);
  if (condition.op === "isType") return among(kindsOfTypeName.get(condition.name) ?? 0, holds);
  const other = condition.a === value ? condition.b : condition.a;
  if (condition.op === "looseEqual" || other === value) return type;
  if (condition.op === "strictEqual") {
    const { kinds } = other.type;
    if (holds) return among(kinds & numberKinds ? kinds | numberKinds : kinds, true);
    return kinds === Kind.undefined || kinds === Kind.null || kinds === Kind.hole ? among(kinds, false) : type;
  }

  const range = wholeRange(other.type);
  if (!range) return type;
  const isBelow = ((condition.op === "less" || condition.op === "lessEqual") === (condition.a === value)) === holds;
  const gap = (condition.op === "less" || condition.op === "greater") === holds ? 1 : 0;
  const [min, max] = isBelow ? [-Infinity, range.max - gap] : [range.min + gap, Infinity];
  return intersect(type, { kinds: allKinds, min, max });
}
