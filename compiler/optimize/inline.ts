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
import type { Callees } from "./callees.js";
import { copyBody } from "./copy-body.js";

/** The largest body, in nodes, that is inlined at each kind of call, and how many nodes one function may gain. */
export type InlineLimits = Readonly<Record<"anywhere" | "inLoop" | "recursive" | "onlyUse" | "growth", number>>;

export const limitsForSpeed: InlineLimits = { anywhere: 14, inLoop: 48, recursive: 20, onlyUse: 300, growth: 400 };
export const limitsForSize: InlineLimits = { anywhere: 2, inLoop: 6, recursive: 0, onlyUse: 300, growth: 400 };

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

interface Choice {
  readonly callees: readonly IrFunction[];
  /** If not, each body is behind a test of the callee, and the call stays for when all of them fail. */
  readonly isCertain: boolean;
}

/** Replaces calls of small functions with their bodies. */
export class Inliner {
  private readonly bodies = new Map<IrFunction, Body>();

  constructor(
    private readonly callees: Callees,
    private readonly limits: InlineLimits,
  ) {}

  /** Says if it found any. */
  inlineCalls(fn: IrFunction, runsOnce: boolean): boolean {
    const calls = this.chooseCalls(fn, runsOnce);
    this.bodies.delete(fn);
    if (calls.size === 0) return false;
    // A function that calls itself is inlined as it was before this.
    const before = [...calls.values()].some(({ callees }) => callees.includes(fn)) ? snapshot(fn) : fn;
    const bodyOf = (callee: IrFunction) => (callee === fn ? before : callee);
    fn.blocks = fn.blocks.flatMap((block) =>
      block.nodes.some((node) => calls.has(node)) ? expand(fn, block, calls, bodyOf) : block,
    );
    orderBlocks(fn);
    applyReplacements(fn);
    return true;
  }

  private bodyOf(fn: IrFunction): Body {
    const body = this.bodies.get(fn) ?? measure(fn);
    this.bodies.set(fn, body);
    return body;
  }

  private chooseCalls(fn: IrFunction, runsOnce: boolean): Map<Node, Choice> {
    const chosen = new Map<Node, Choice>();
    const calls = fn.blocks.flatMap((block) => block.nodes.filter((node) => this.callees.possible(node).length > 0));
    if (calls.length === 0) return chosen;
    const { limits } = this;
    const flow = new Flow(fn);
    const uses = countUses(fn);
    const depthOf = (call: Node) => flow.loopOf(call.block as Block)?.depth ?? 0;
    let room = limits.growth;
    for (const call of calls.sort((a, b) => depthOf(b) - depthOf(a))) {
      const inLoop = depthOf(call) > 0;
      // Generated code has no position for an inlined frame to hang on.
      if ((runsOnce && !inLoop) || !call.position || call.position.inlined) continue;
      const callees = this.callees.possible(call);
      const isCertain = this.callees.certain(call) !== undefined;
      const bodies = callees.map((callee) => this.bodyOf(callee));
      let limit = inLoop ? limits.inLoop : limits.anywhere;
      if (call.a.op === "closure" && uses[call.a.id] === 1) limit = limits.onlyUse;
      else if (bodies.some((body) => body.hasLoop) || call.block?.terminator.op === "throw") continue;
      else if (callees.includes(fn)) limit = isCertain ? limits.recursive : 0;
      const total = bodies.reduce((sum, body) => sum + body.size, 0);
      const largest = Math.max(...bodies.map((body) => body.size));
      if ((inLoop ? largest : total) > limit || total > room) continue;
      room -= total;
      chosen.set(call, { callees, isCertain });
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
function expand(
  fn: IrFunction,
  first: Block,
  calls: ReadonlyMap<Node, Choice>,
  bodyOf: (callee: IrFunction) => IrFunction,
): Block[] {
  const { nodes, successors, handler } = first;
  const newBlock = () => Object.assign(new Block(), { handler });
  const blocks = [first];
  let current = first;
  first.nodes = [];
  for (const call of nodes) {
    const choice = calls.get(call);
    if (!choice) {
      appendNode(current, call);
      continue;
    }
    const after = newBlock();
    const result = Object.assign(fn.node("phi", []), { block: after });
    after.phis.push(result);
    call.replacement = result;
    const finish = (block: Block, value: Node) => {
      result.inputs.push(value);
      terminate(fn, block, "jump", [], [after]);
    };

    for (const callee of choice.callees) {
      const body = copyBody(bodyOf(callee), fn, {
        handler,
        position: inlinedPositions(callee, call.position),
        substitute: ({ op, index }) => {
          if (op === "parameter") return call.inputs[1 + index] ?? fn.constant(undefined);
          return op === "capture" ? call.a.inputs[index] : undefined;
        },
      });
      for (const block of body) if (block.terminator.op === "return") finish(block, (block.nodes.pop() as Node).a);
      blocks.push(...body);
      if (choice.isCertain) terminate(fn, current, "jump", [], [body[0] as Block]);
      else {
        const test = appendNode(current, Object.assign(fn.node("isCode", [call.a]), { subject: callee }));
        const otherwise = newBlock();
        terminate(fn, current, "branch", [test], [body[0] as Block, otherwise]);
        blocks.push(otherwise);
        current = otherwise;
      }
    }
    if (!choice.isCertain) {
      const { position, hint } = call;
      finish(current, appendNode(current, Object.assign(fn.node("call", call.inputs), { position, hint })));
    }
    blocks.push(after);
    current = after;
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
