/** Blocks, branches and calls. */
import type { Block, Value, Words } from "../../ir/index.js";
import { signatureOf } from "../linkage.js";
import { at, type FunctionType, isReference } from "../module.js";
import type { Lowerer, Place, Rule } from "./lowerer.js";

/** Where a branch goes, and the variables in which its values travel. */
interface Label {
  readonly block: Block;
  readonly places: readonly Place[];
}

export interface Frame {
  readonly label: Label;
  readonly end: Label;
  /** Of the stack below the block's parameters. */
  readonly height: number;
  /** For an `if`, until its second arm has begun. */
  otherwise?: { readonly block: Block; readonly parameters: readonly Words[] };
}

export function openBlock(l: Lowerer, { parameters, results }: FunctionType, label?: Label): Frame {
  const end = { block: l.ir.block(), places: results.map((type) => l.place(type)) };
  const frame = { label: label ?? end, end, height: l.stack.length - parameters.length };
  l.frames.push(frame);
  return frame;
}

/** Only the label's block reads these variables, so they may be written before a branch that is then not taken. */
function carry(l: Lowerer, { block, places }: Label): Block {
  const first = l.stack.length - places.length;
  for (const [index, place] of places.entries()) l.write(place, at(l.stack, first + index));
  return block;
}

function arrive(l: Lowerer, { block, places }: Label, height: number): void {
  l.ir.enter(block);
  l.stack.length = height;
  for (const place of places) l.stack.push(l.read(place));
}

const labelAt = (l: Lowerer, depth: number): Label => at(l.frames, l.frames.length - 1 - depth).label;

function endArm(l: Lowerer): void {
  const frame = l.frames.at(-1) as Frame;
  if (l.ir.isOpen) l.ir.jump(carry(l, frame.end));
  if (!frame.otherwise) return;
  l.ir.enter(frame.otherwise.block);
  l.stack.splice(frame.height, Infinity, ...frame.otherwise.parameters);
  frame.otherwise = undefined;
}

/** From `first` on, up to the next run, the index leads to `block`. */
interface Run {
  readonly first: number;
  readonly block: Block;
}

/** A binary search among two or more runs. */
function searchRuns(l: Lowerer, index: Words, runs: readonly Run[]): void {
  const middle = runs.length >> 1;
  const halves = [runs.slice(0, middle), runs.slice(middle)];
  const [below, above] = halves.map((half) => (half.length > 1 ? l.ir.block() : at(half, 0).block)) as [Block, Block];
  const isBelow = l.words.apply("i32.lt_u", index, [l.words.constant(at(runs, middle).first)]);
  l.ir.branch(at(isBelow, 0), below, above);
  for (const [side, half] of halves.entries()) {
    if (half.length === 1) continue;
    l.ir.enter(side === 0 ? below : above);
    searchRuns(l, index, half);
  }
}

function when(l: Lowerer, condition: Value, holds: boolean, action: () => void): void {
  const [then, after] = [l.ir.block(), l.ir.block()];
  l.ir.branch(condition, holds ? then : after, holds ? after : then);
  l.ir.enter(then);
  action();
  l.ir.enter(after);
}

function callFunction(l: Lowerer, callee: Value, { parameters, results }: FunctionType): void {
  l.call(callee, l.popMany(parameters.length), results);
}

export const controlRules: Record<string, Rule> = {
  nop() {},
  unreachable: (l) => l.trap("unreachable"),
  drop: (l) => l.pop(),
  block: (l, { type }) => openBlock(l, type as FunctionType),
  loop(l, instruction) {
    const type = instruction.type as FunctionType;
    const label = { block: l.ir.block(), places: type.parameters.map((each) => l.place(each)) };
    carry(l, label);
    arrive(l, label, openBlock(l, type, label).height);
  },
  if(l, { type }) {
    const [then, block] = [l.ir.block(), l.ir.block()];
    l.ir.branch(l.popWord(), then, block);
    const frame = openBlock(l, type as FunctionType);
    frame.otherwise = { block, parameters: l.stack.slice(frame.height) };
    l.ir.enter(then);
  },
  else: endArm,
  end(l) {
    if (l.frames.at(-1)?.otherwise) endArm(l);
    endArm(l);
    const { end, height } = l.frames.pop() as Frame;
    arrive(l, end, height);
  },
  br: (l, { operands }) => l.ir.jump(carry(l, labelAt(l, at(operands, 0)))),
  br_if(l, { operands }) {
    const [condition, next] = [l.popWord(), l.ir.block()];
    l.ir.branch(condition, carry(l, labelAt(l, at(operands, 0))), next);
    l.ir.enter(next);
  },
  br_table(l, { operands }) {
    const index = l.pop();
    for (const depth of new Set(operands)) carry(l, labelAt(l, depth));
    const runs = operands.flatMap((depth, first) =>
      depth === operands[first - 1] ? [] : { first, block: labelAt(l, depth).block },
    );
    if (runs.length > 1) searchRuns(l, index, runs);
    else l.ir.jump(at(runs, 0).block);
  },
  return: (l) => l.return(at(l.frames, 0).end.places.length),
  call(l, { operands }) {
    const index = at(operands, 0);
    callFunction(l, l.load(l.linkage.function(index)), at(l.module.functions, index).type);
  },
  call_indirect(l, { operands, type }) {
    const { ir } = l;
    const entry = ir.get(l.load(l.linkage.helper("table.items", operands)), l.popWord());
    const trap = () => l.trap("call_indirect", entry);
    when(l, ir.unary("isNullish", entry), true, trap);
    const signature = ir.get(entry, ir.constant("signature"));
    when(l, ir.binary("strictEqual", signature, ir.constant(signatureOf(type as FunctionType))), false, trap);
    callFunction(l, ir.get(entry, ir.constant("code")), type as FunctionType);
  },
  select(l, { type }) {
    const [condition, ifZero, ifNotZero] = [l.popWord(), l.pop(), l.pop()];
    if (!type?.results.some(isReference)) l.stack.push(l.words.select(condition, ifNotZero, ifZero));
    else {
      const chosen = l.place("externref");
      l.write(chosen, ifZero);
      when(l, condition, true, () => l.write(chosen, ifNotZero));
      l.stack.push(l.read(chosen));
    }
  },
};
