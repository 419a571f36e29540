import { operators } from "../bytecode/opcodes.js";
import { Effect, effectOf } from "../ir/effects.js";
import type { Flow } from "../ir/flow.js";
import type { Block, IrFunction, Node, Variable } from "../ir/graph.js";
import { isComparison, isTest, worksOnWords } from "../ir/operations.js";
import { type Instruction, instruction, MachineBlock, type MachineFunction, type Register } from "./machine.js";
import { selectNode } from "./select-nodes.js";
import { selectNotZero, selectTest } from "./select-tests.js";
import { absorbAddress, isWordTest, selectWordNode, selectWordTest } from "./select-words.js";
import { Selection, type SelectionOptions } from "./selection.js";
import { fitsBits, isLoadedOnUse } from "./values.js";

/** How far apart two nodes may be, and still become one instruction. */
const fusionReach = 32;

/** Chooses instructions for a function without critical edges, and leaves the function as it is. */
export function selectInstructions(fn: IrFunction, flow: Flow, options: SelectionOptions): MachineFunction {
  const s = new Selection(fn, flow, options);
  s.perform("Define", ...s.target.incoming);
  // Kept apart until the end, so that what is hoisted out of a loop goes in before them.
  const exits: [MachineBlock, Instruction[]][] = [];
  for (const block of fn.blocks) {
    s.enter(block, s.first(block));
    absorb(s, block);
    const aliased = readsThatNeedNoCopy(s, block);
    for (const node of block.nodes) {
      if (node === block.terminator || s.absorbed.has(node) || isLoadedOnUse(node)) continue;
      s.locate(node);
      if (node.op === "parameter") s.values.setHome(node, s.target.incoming[node.index] as Register);
      else if (node.op === "caught") {
        s.current.caught = s.values.home(node);
        s.perform("Define", s.current.caught);
      } else if (node.op === "read") {
        if (aliased.has(node)) s.values.setHome(node, s.variable(node.variable));
        else s.perform("Copy", s.values.home(node), s.variable(node.variable));
      } else if (node.op === "write") selectWrite(s, node);
      else if (isTest(node.op)) selectBoolean(s, node);
      else if (worksOnWords(node.op) || node.op === "memoryOf") selectWordNode(s, node);
      else selectNode(s, node);
    }
    const exit = selectExit(s, block);
    exits.push([s.current, exit]);
  }
  for (const [block, exit] of exits) for (const next of exit) block.instructions.push(next);
  return s.target;
}

/** Finds the nodes that can be part of another's instruction: tests, methods' look-ups and addresses. */
function absorb(s: Selection, block: Block): void {
  const { nodes, terminator } = block;
  const canSink = (node: Node, to: number) => {
    if (node.block !== block || s.useCount(node) !== 1) return false;
    const passes = effectOf(node) === Effect.none ? Effect.anything : Effect.allocates;
    for (let at = to - 1; at >= 0 && at > to - fusionReach; at--) {
      const between = nodes[at] as Node;
      if (between === node) return true;
      // No other code can change a local variable, but an input may be waiting in one's register.
      if (between.op === "write" || (between.op !== "read" && effectOf(between) > passes)) return false;
    }
    return false;
  };
  nodes.forEach((node, at) => {
    if (node.op === "loadMemory") absorbAddress(s, node, (part) => canSink(part, at));
    if (node.op !== "call" || node.a.op !== "get" || node.a.a !== node.b) return;
    if (s.nameOf(node.a.b) !== undefined && canSink(node.a, at)) s.absorbed.add(node.a);
  });
  if (terminator.op !== "branch") return;
  let condition = terminator.a;
  for (; condition.op === "not" && canSink(condition, nodes.length - 1); condition = condition.a) {
    s.absorbed.add(condition);
  }
  if ((isTest(condition.op) || isWordTest(condition)) && canSink(condition, nodes.length - 1))
    s.absorbed.add(condition);

  const isRaw = (node: Node) => s.options.representationOf(node) === "raw";
  const comparesWithZero = s.absorbed.has(condition) && condition.op === "strictEqual" && condition.b.literal === 0;
  const [test, bits] = comparesWithZero ? [condition, condition.a] : [terminator, terminator.a];
  const isAnd = bits.op === "bitAnd" || (bits.op === "word" && bits.name === "i32.and");
  if (!isAnd || !fitsBits(bits.b.literal, 16) || !isRaw(test) || !isRaw(bits)) return;
  if (canSink(bits, nodes.length - 1)) s.absorbed.add(bits);
}

/** The reads of pinned variables whose users all come in this block, before the variable's next write. */
function readsThatNeedNoCopy(s: Selection, block: Block): Set<Node> {
  const safe = new Set<Node>();
  if (!block.nodes.some(({ op }) => op === "read")) return safe;
  const lastWrites = new Map<Variable, Node>();
  const open = new Map<Node, { uses: number; after: Node | undefined }>();
  for (const node of block.nodes) {
    for (const input of node.inputs) {
      const read = open.get(input);
      if (read && read.after === lastWrites.get(input.variable) && ++read.uses === s.useCount(input)) safe.add(input);
    }
    if (node.op === "read") open.set(node, { uses: 0, after: lastWrites.get(node.variable) });
    if (node.op === "write") lastWrites.set(node.variable, node);
  }
  return safe;
}

function selectWrite(s: Selection, node: Node): void {
  const variable = s.variable(node.variable);
  if (node.a.op === "constant") {
    s.instructions.push(...s.values.loadConstant(node.a.literal, variable));
    return;
  }
  const value = s.tagged(node.a);
  const last = s.instructions.at(-1);
  // A read may have no register but its variable's.
  const isFresh = node.a.op !== "read" && s.useCount(node.a) === 1 && value === s.values.home(node.a);
  if (isFresh && last?.output === value) {
    last.output = variable;
    last.hasOneReader = false;
  } else s.perform("Copy", variable, value);
}

function selectBoolean(s: Selection, node: Node): void {
  if (isComparison(node.op) && s.options.representationOf(node) === "tagged") {
    s.define(node, "Compare", s.tagged(node.a), s.tagged(node.b), operators.indexOf(node.op));
    return;
  }
  const test = selectTest(s, node);
  const { handler, frequency, loop } = s.current;
  const [otherwise, after] = [new MachineBlock(handler, frequency, loop), new MachineBlock(handler, frequency, loop)];
  s.position = undefined;
  s.define(node, "LoadTrue");
  s.instructions.push(test);
  s.current.successors = [after, otherwise];
  s.enter(s.block, otherwise);
  s.define(node, "LoadFalse");
  otherwise.successors = [after];
  s.enter(s.block, after);
}

function selectExit(s: Selection, block: Block): Instruction[] {
  const { terminator } = block;
  const successors = block.successors.map((successor) => s.first(successor));
  s.position = terminator.op === "throw" ? terminator.position : undefined;
  s.current.successors = successors;
  switch (terminator.op) {
    case "try":
      s.current.guards = successors.pop();
      return [];
    case "jump":
      return selectPhiCopies(s, block);
    case "branch": {
      let condition = terminator.a;
      s.locate(condition);
      for (; condition.op === "not" && s.absorbed.has(condition); condition = condition.a) successors.reverse();
      if (isWordTest(condition) && s.absorbed.has(condition)) return [selectWordTest(s, condition)];
      if (isTest(condition.op) && s.absorbed.has(condition)) return [selectTest(s, condition)];
      if (s.options.representationOf(terminator) === "raw") return [selectNotZero(s, condition)];
      return [instruction("JumpIfTruthy", undefined, [s.tagged(condition)])];
    }
    case "throw":
      return [instruction("Throw", undefined, [s.tagged(terminator.a)], s.position)];
    default:
      return terminator.a.op === "constant" && terminator.a.literal === undefined
        ? [instruction("ReturnUndefined", undefined, [])]
        : [instruction("Return", undefined, [s.tagged(terminator.a)])];
  }
}

function selectPhiCopies(s: Selection, block: Block): Instruction[] {
  const join = block.successors[0] as Block;
  if (join.phis.length === 0) return [];
  const edge = join.predecessors.indexOf(block);
  const copy = instruction("Copy", undefined, []);
  const exit = [copy];
  for (const phi of join.phis) {
    const input = phi.inputs[edge] as Node;
    const home = s.values.home(phi);
    if (input.op === "constant") exit.push(...s.values.loadConstant(input.literal, home));
    else copy.operands.push(home, s.values.use(input, home.representation));
  }
  return exit;
}
