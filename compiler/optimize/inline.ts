import { maxInlineDepth } from "../bytecode/format.js";
import {
  appendNode,
  applyReplacements,
  countUses,
  forEachNode,
  orderBlocks,
  replaceBlock,
  terminate,
} from "../ir/edit.js";
import { Flow } from "../ir/flow.js";
import { Block, IrFunction, type Node, type Position } from "../ir/graph.js";
import { copyBody } from "./copy-body.js";

/** The largest body, in nodes, that is inlined at each kind of call. */
const limits = { anywhere: 14, inLoop: 48, recursive: 20, onlyUse: 300 } as const;
/** How many nodes inlining may add to one function. */
const growthLimit = 400;

/** The closure that a call is certain to run. */
export function calledClosure(node: Node): Node | undefined {
  if (node.op !== "call") return undefined;
  const callee = node.a;
  if (callee.op === "closure") return callee;
  const held =
    callee.op === "loadSlot" && (callee.settled || callee.name !== undefined) ? callee.slot.value : undefined;
  return held?.op === "closure" && held.inputs.length === 0 ? held : undefined;
}

interface Body {
  /** Infinite if it cannot be inlined. */
  readonly size: number;
  readonly hasLoop: boolean;
}

function measure(fn: IrFunction): Body {
  const { kind, rest, arguments: all, newTarget } = fn.signature;
  let size = (kind === "function" || kind === "method") && !rest && !all && !newTarget ? 0 : Infinity;
  forEachNode(fn, ({ op, position }) => {
    let depth = 1;
    for (let at = position?.inlined; at; at = at.call?.inlined) depth++;
    if (op === "callee" || depth >= maxInlineDepth) size = Infinity;
    else if (op !== "parameter" && op !== "capture" && op !== "jump" && op !== "phi") size++;
  });
  return { size, hasLoop: fn.blocks.some((block) => block.successors.some(({ index }) => index <= block.index)) };
}

/** Replaces calls of small, known functions with their bodies. Says if it found any. */
export class Inliner {
  private readonly bodies = new Map<IrFunction, Body>();

  inlineCalls(fn: IrFunction, runsOnce: boolean): boolean {
    const calls = this.chooseCalls(fn, runsOnce);
    this.bodies.delete(fn);
    if (calls.size === 0) return false;
    // A function that calls itself is inlined as it was before this.
    const recursive = [...calls.values()].includes(fn) ? snapshot(fn) : undefined;
    for (const [call, callee] of calls) if (recursive && callee === fn) calls.set(call, recursive);
    fn.blocks = fn.blocks.flatMap((block) =>
      block.nodes.some((node) => calls.has(node)) ? expand(fn, block, calls) : block,
    );
    orderBlocks(fn);
    applyReplacements(fn);
    return true;
  }

  private chooseCalls(fn: IrFunction, runsOnce: boolean): Map<Node, IrFunction> {
    const chosen = new Map<Node, IrFunction>();
    const calls = fn.blocks.flatMap((block) => block.nodes.filter(calledClosure));
    if (calls.length === 0) return chosen;
    const flow = new Flow(fn);
    const uses = countUses(fn);
    const depthOf = (call: Node) => flow.loopOf(call.block as Block)?.depth ?? 0;
    let room = growthLimit;
    for (const call of calls.sort((a, b) => depthOf(b) - depthOf(a))) {
      const callee = (calledClosure(call) as Node).code;
      const body = this.bodies.get(callee) ?? measure(callee);
      this.bodies.set(callee, body);
      let limit = 0;
      if (runsOnce && depthOf(call) === 0) continue;
      if (call.a.op === "closure" && uses[call.a.id] === 1) limit = limits.onlyUse;
      else if (body.hasLoop || call.block?.terminator.op === "throw") continue;
      else if (callee === fn) limit = limits.recursive;
      else limit = depthOf(call) > 0 ? limits.inLoop : limits.anywhere;
      if (body.size > Math.min(limit, room) || call.position?.inlined) continue;
      room -= body.size;
      chosen.set(call, callee);
    }
    return chosen;
  }
}

function snapshot(fn: IrFunction): IrFunction {
  const copy = new IrFunction(fn.signature);
  copy.blocks = copyBody(fn, copy, { substitute: () => undefined, position: (same) => same, handler: undefined });
  orderBlocks(copy);
  return copy;
}

/** The blocks that take the place of one with calls in it. */
function expand(fn: IrFunction, first: Block, calls: ReadonlyMap<Node, IrFunction>): Block[] {
  const { nodes, successors, handler } = first;
  const blocks = [first];
  let current = first;
  first.nodes = [];
  for (const node of nodes) {
    const callee = calls.get(node);
    if (!callee) {
      appendNode(current, node);
      continue;
    }
    const body = copyBody(callee, fn, {
      handler,
      position: inlinedPositions(callee, node.position),
      substitute: ({ op, index }) => {
        if (op === "parameter") return node.inputs[1 + index] ?? fn.constant(undefined);
        return op === "capture" ? node.a.inputs[index] : undefined;
      },
    });
    terminate(fn, current, "jump", [], [body[0] as Block]);
    current = new Block();
    current.handler = handler;
    const result = fn.node("phi", []);
    result.block = current;
    current.phis.push(result);
    node.replacement = result;
    for (const block of body) {
      if (block.terminator.op !== "return") continue;
      result.inputs.push((block.nodes.pop() as Node).a);
      terminate(fn, block, "jump", [], [current]);
    }
    blocks.push(...body, current);
  }
  current.successors = successors;
  for (const successor of successors) replaceBlock(successor.predecessors, first, current);
  return blocks;
}

/** Maps the callee's positions to ones that remember the call, sharing one record for each inlined frame. */
function inlinedPositions(callee: IrFunction, call: Position | undefined): (at?: Position) => Position | undefined {
  const frames = new Map<Position["inlined"], NonNullable<Position["inlined"]>>([[undefined, { callee, call }]]);
  const place = (at?: Position): Position | undefined => {
    if (!at) return call;
    let inlined = frames.get(at.inlined);
    if (!inlined) {
      inlined = { callee: at.inlined?.callee as IrFunction, call: place(at.inlined?.call) };
      frames.set(at.inlined, inlined);
    }
    return { line: at.line, column: at.column, inlined };
  };
  return place;
}
