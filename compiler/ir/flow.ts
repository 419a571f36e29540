import type { Block, IrFunction } from "./graph.js";

export interface Loop {
  readonly header: Block;
  /** The blocks that jump back to the header. */
  readonly latches: readonly Block[];
  parent: Loop | undefined;
  depth: number;
}

interface Place {
  dominator: Block | undefined;
  readonly children: Block[];
  /** The dominator tree's preorder, and the size of the subtree. */
  number: number;
  size: number;
  loop: Loop | undefined;
}

/** The dominators and loops of a function whose blocks are ordered. Any change to its edges outdates this. */
export class Flow {
  /** Inner loops first. */
  readonly loops: Loop[] = [];
  private readonly places: Place[];

  constructor(private readonly fn: IrFunction) {
    this.places = fn.blocks.map(() => ({ dominator: undefined, children: [], number: 0, size: 1, loop: undefined }));
    if (fn.blocks.length === 1) return;
    this.findDominators();
    this.findLoops();
  }

  /** The immediate one. The entry has none. */
  dominator(block: Block): Block {
    return this.place(block).dominator as Block;
  }

  dominates(above: Block, below: Block): boolean {
    const { number, size } = this.place(above);
    const distance = this.place(below).number - number;
    return distance >= 0 && distance < size;
  }

  /** The innermost one. */
  loopOf(block: Block): Loop | undefined {
    return this.place(block).loop;
  }

  contains(loop: Loop, block: Block): boolean {
    let inner = this.loopOf(block);
    while (inner && inner.depth > loop.depth) inner = inner.parent;
    return inner === loop;
  }

  /** Whether `block` runs in every whole turn of `loop`. */
  alwaysRuns(loop: Loop, block: Block): boolean {
    return loop.latches.every((latch) => this.dominates(block, latch));
  }

  /** Visits each block after its dominators. What `visit` returns is called after the blocks that it dominates. */
  walk(visit: (block: Block) => () => void): void {
    const stack: (Block | (() => void))[] = [this.fn.entry];
    for (let next = stack.pop(); next; next = stack.pop()) {
      if (typeof next === "function") next();
      else {
        stack.push(visit(next));
        const { children } = this.place(next);
        for (let at = children.length - 1; at >= 0; at--) stack.push(children[at] as Block);
      }
    }
  }

  private place(block: Block): Place {
    return this.places[block.index] as Place;
  }

  /** One pass is enough, because structured source only gives loops with one entry. */
  private findDominators(): void {
    const blocks = this.fn.blocks.slice(1);
    for (const block of blocks) {
      let common: Block | undefined;
      // Late predecessors first: in a chain of tests, the common dominator then only climbs the chain once.
      for (let at = block.predecessors.length - 1; at >= 0; at--) {
        let other = block.predecessors[at] as Block;
        if (other.index >= block.index) continue;
        common ??= other;
        while (common !== other) {
          if (common.index > other.index) common = this.dominator(common);
          else other = this.dominator(other);
        }
      }
      this.place(block).dominator = common;
      this.place(common as Block).children.push(block);
    }
    for (const block of blocks.reverse()) this.place(this.dominator(block)).size += this.place(block).size;
    for (const place of this.places) {
      let number = place.number + 1;
      for (const child of place.children) {
        this.place(child).number = number;
        number += this.place(child).size;
      }
    }
  }

  private findLoops(): void {
    for (const header of this.fn.blocks.toReversed()) {
      if (header.predecessors.length < 2) continue;
      const latches = header.predecessors.filter((from) => from.index >= header.index);
      if (latches.length === 0) continue;
      if (!latches.every((latch) => this.dominates(header, latch))) {
        throw new Error(`a loop of "${this.fn.signature.name}" has two entries`);
      }
      const loop: Loop = { header, latches, parent: undefined, depth: 0 };
      this.loops.push(loop);
      this.place(header).loop = loop;
      const pending = [...latches];
      for (let block = pending.pop(); block; block = pending.pop()) {
        let inner = this.loopOf(block);
        while (inner?.parent) inner = inner.parent;
        if (inner === loop) continue;
        if (inner) inner.parent = loop;
        else this.place(block).loop = loop;
        for (const from of (inner?.header ?? block).predecessors) pending.push(from);
      }
    }
    for (const loop of this.loops.toReversed()) loop.depth = (loop.parent?.depth ?? 0) + 1;
  }
}
