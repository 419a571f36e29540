import { addTo, applyReplacements, resolve, retain } from "./edit.js";
import { Flow } from "./flow.js";
import type { Block, IrFunction, Node, Variable } from "./graph.js";

interface Accesses {
  readonly variable: Variable;
  readonly writers: Block[];
  /** The blocks that read it before they write it. */
  readonly readers: Block[];
  /** Written in a try region whose handler needs it. */
  pinned: boolean;
  /** By the nodes seen so far. */
  wasRead: boolean;
  current: Node;
}

/** Turns reads and writes of variables into values and phis. The blocks must be ordered. */
export function buildSsa(fn: IrFunction): void {
  const accesses = findAccesses(fn);
  if (accesses.size === 0) return;
  const flow = new Flow(fn);
  const merges = placePhis(fn, flow, accesses.values());

  flow.walk((block) => {
    const saved: [Accesses, Node][] = [];
    const assign = (target: Accesses, value: Node) => {
      saved.push([target, target.current]);
      target.current = value;
    };
    for (const [target, phi] of merges.get(block) ?? []) assign(target, phi);
    retain(block.nodes, (node) => {
      if (node.op !== "read" && node.op !== "write") return true;
      const target = accesses.get(node.variable) as Accesses;
      if (target.pinned) return true;
      if (node.op === "read") node.replacement = target.current;
      else assign(target, resolve(node.a));
      if (target.current.op !== "constant") target.current.hint ??= node.hint ?? target.variable.hint;
      return false;
    });
    for (const successor of block.successors) {
      const phis = merges.get(successor);
      if (!phis) continue;
      const edge = successor.predecessors.indexOf(block);
      for (const [target, phi] of phis) phi.inputs[edge] = target.current;
    }
    return () => {
      for (const [target, value] of saved.reverse()) target.current = value;
    };
  });
  applyReplacements(fn);
}

function findAccesses(fn: IrFunction): Map<Variable, Accesses> {
  const accesses = new Map<Variable, Accesses>();
  for (const block of fn.blocks) {
    for (const node of block.nodes) {
      if (node.op !== "read" && node.op !== "write") continue;
      const { variable } = node;
      let found = accesses.get(variable);
      if (!found) {
        found = { variable, writers: [], readers: [], pinned: false, wasRead: false, current: fn.constant(undefined) };
        accesses.set(variable, found);
      }
      if (node.op === "write") {
        const isEmpty = node.a.op === "constant" && (node.a.literal === null || node.a.literal === undefined);
        if (isEmpty && found.wasRead) fn.releases = true;
      } else found.wasRead = true;
      if (found.writers.at(-1) === block) continue;
      if (node.op === "write") found.writers.push(block);
      else if (found.readers.at(-1) !== block) found.readers.push(block);
    }
  }
  return accesses;
}

/** Puts phis on the iterated dominance frontier of each variable's writes, where it is live. */
function placePhis(fn: IrFunction, flow: Flow, all: Iterable<Accesses>): Map<Block, [Accesses, Node][]> {
  const frontiers = dominanceFrontiers(fn, flow);
  const regions = new Map<Block, Block[]>();
  for (const block of fn.blocks) if (block.handler) addTo(regions, block.handler, block);
  const merges = new Map<Block, [Accesses, Node][]>();
  // A block is marked for a variable by holding that variable's number.
  const writes = new Int32Array(fn.blocks.length);
  const live = new Int32Array(fn.blocks.length);
  const merged = new Int32Array(fn.blocks.length);
  let mark = 0;

  for (const target of all) {
    if (target.readers.length === 0) continue;
    mark++;
    for (const block of target.writers) writes[block.index] = mark;
    const pending = [...target.readers];
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (live[block.index] === mark) continue;
      live[block.index] = mark;
      for (const from of block.predecessors) if (writes[from.index] !== mark) pending.push(from);
      for (const thrower of regions.get(block) ?? []) {
        if (writes[thrower.index] === mark) target.pinned = true;
        pending.push(thrower);
      }
    }
    if (target.pinned) {
      if (live[0] === mark) initialize(fn, target.variable);
      continue;
    }
    const sources = [...target.writers];
    for (let source = sources.pop(); source; source = sources.pop()) {
      for (const join of frontiers.get(source) ?? []) {
        if (merged[join.index] === mark || live[join.index] !== mark) continue;
        merged[join.index] = mark;
        sources.push(join);
        const phi = fn.node("phi", new Array<Node>(join.predecessors.length).fill(target.current));
        phi.block = join;
        phi.hint = target.variable.hint;
        join.phis.push(phi);
        addTo(merges, join, [target, phi]);
      }
    }
  }
  return merges;
}

function dominanceFrontiers(fn: IrFunction, flow: Flow): Map<Block, Block[]> {
  const frontiers = new Map<Block, Block[]>();
  for (const join of fn.blocks) {
    if (join.predecessors.length < 2) continue;
    for (let block of join.predecessors) {
      for (; block !== flow.dominator(join) && frontiers.get(block)?.at(-1) !== join; block = flow.dominator(block)) {
        addTo(frontiers, block, join);
      }
    }
  }
  return frontiers;
}

function initialize(fn: IrFunction, variable: Variable): void {
  const write = fn.node("write", [fn.constant(undefined)]);
  write.subject = variable;
  write.block = fn.entry;
  fn.entry.nodes.unshift(write);
}
