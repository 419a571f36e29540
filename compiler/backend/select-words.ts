import { type Calculation, calculations } from "../bytecode/calculations.js";
import type { OpcodeName } from "../bytecode/opcodes.js";
import type { Node } from "../ir/graph.js";
import type { Operation } from "../ir/operations.js";
import { type Instruction, instruction, type Operand } from "./machine.js";
import { arithmeticForms, immediateForm } from "./select-arithmetic.js";
import type { Selection } from "./selection.js";

/** These have the raw instructions of a JavaScript operator. */
const operators: Record<string, Operation | undefined> = {
  "i32.add": "add",
  "i32.sub": "subtract",
  "i32.mul": "imul",
  "i32.and": "bitAnd",
  "i32.or": "bitOr",
  "i32.xor": "bitXor",
  "i32.shl": "shiftLeft",
  "i32.shr_s": "shiftRight",
  "i32.shr_u": "shiftRightUnsigned",
};

const plainOpcodes: Record<string, OpcodeName | undefined> = {
  "i32.rotl": "RawRotateLeft",
  "i32.select": "RawSelect",
  "f32.add": "FloatAdd",
  "f32.sub": "FloatSubtract",
  "f32.mul": "FloatMultiply",
};

const memoryOpcodes: Record<string, OpcodeName | undefined> = {
  loadMemory8_s: "LoadMemoryInt8",
  loadMemory8_u: "LoadMemoryUint8",
  loadMemory16_s: "LoadMemoryInt16",
  loadMemory16_u: "LoadMemoryUint16",
  loadMemory32: "LoadMemory32",
  loadMemoryfixed: "LoadMemory32",
  storeMemory8: "StoreMemory8",
  storeMemory16: "StoreMemory16",
  storeMemory32: "StoreMemory32",
};

const jumps: Record<string, OpcodeName | undefined> = {
  "i32.eq": "JumpIfRawEqual",
  "i32.ne": "JumpIfRawNotEqual",
  "i32.lt_s": "JumpIfRawLess",
  "i32.le_s": "JumpIfRawLessEqual",
  "i32.lt_u": "JumpIfRawBelow",
  "i32.le_u": "JumpIfRawBelowEqual",
};

export const isWordTest = ({ op, name = "" }: Node): boolean => op === "word" && name in jumps;

export function selectWordTest(s: Selection, { name = "", a, b }: Node): Instruction {
  const left = s.values.use(a, "raw");
  if (b.literal === 0 && (name === "i32.eq" || name === "i32.ne")) {
    return instruction(name === "i32.eq" ? "JumpIfRawZero" : "JumpIfRawNotZero", undefined, [left]);
  }
  return instruction(jumps[name] as OpcodeName, undefined, [left, s.values.use(b, "raw")]);
}

const isWord = (node: Node, name: string): boolean => node.op === "word" && node.name === name;

/** Makes the sum that is a load's address part of it, and a shift in that sum. */
export function absorbAddress(s: Selection, load: Node, canSink: (node: Node) => boolean): void {
  const sum = load.b;
  if ((load.name !== "32" && load.name !== "8_u") || !isWord(sum, "i32.add") || !canSink(sum)) return;
  s.absorbed.add(sum);
  const isScaled = (term: Node) => isWord(term, "i32.shl") && term.b.op === "constant" && canSink(term);
  const scaled = load.name === "32" ? sum.inputs.find(isScaled) : undefined;
  if (scaled) s.absorbed.add(scaled);
}

function selectIndexedLoad(s: Selection, load: Node): void {
  const { a, b } = load.b;
  const [base, term] = s.absorbed.has(a) ? [b, a] : [a, b];
  const [index, shift] = s.absorbed.has(term) ? [term.a, (term.b.literal as number) & 31] : [term, 0];
  const operands = [s.tagged(load.a), s.values.use(base, "raw"), load.index, s.values.use(index, "raw")];
  if (load.name === "32") defineWord(s, load, "LoadIndexed32", ...operands, shift);
  else defineWord(s, load, "LoadIndexedUint8", ...operands);
}

/** The instructions of the operations that `WordBuilder` makes. */
export function selectWordNode(s: Selection, node: Node): void {
  const { op, name = "", a, b, inputs } = node;
  const raw = (values: readonly Node[]) => values.map((value) => s.values.use(value, "raw"));
  const memory = memoryOpcodes[op + name] as OpcodeName;
  switch (op) {
    case "memoryOf":
      s.define(node, "MemoryOf", s.tagged(a));
      break;
    case "loadMemory":
      if (s.absorbed.has(b)) selectIndexedLoad(s, node);
      else defineWord(s, node, memory, s.tagged(a), ...raw([b]), node.index);
      break;
    case "storeMemory":
      s.perform(memory, s.tagged(a), ...raw(inputs.slice(1)), node.index);
      break;
    case "bitsNumber":
      s.define(node, "NumberFromBits", ...raw(inputs));
      break;
    case "numberBits":
      defineWord(s, node, "NumberBits", s.tagged(a));
      break;
    case "word":
      defineWord(s, node, ...wordInstruction(node, raw));
      break;
  }
}

function wordInstruction(node: Node, raw: (values: readonly Node[]) => Operand[]): [OpcodeName, ...Operand[]] {
  const { name = "", inputs } = node;
  const operator = operators[name];
  if (operator) {
    const swaps = node.a.op === "constant" && (operator === "add" || operator === "bitAnd");
    const [a, b] = swaps ? [node.b, node.a] : [node.a, node.b];
    const immediate = immediateForm(operator, b, "raw");
    if (immediate) return [immediate[0], ...raw([a]), immediate[1]];
    return [arithmeticForms.raw[operator]?.[0] as OpcodeName, ...raw([a, b])];
  }
  if (name === "i32.rotl" && typeof node.b.literal === "number") {
    return ["RawRotateLeftImm", ...raw([node.a]), node.b.literal & 31];
  }
  const operands = raw(inputs);
  const plain = plainOpcodes[name];
  if (plain) return [plain, ...operands];
  while (operands.length < 4) operands.push(operands[0] as Operand);
  return ["Calculate", ...operands, calculations.indexOf(name as Calculation)];
}

/** The high word is taken at once, before another calculation replaces it. */
function defineWord(s: Selection, node: Node, op: OpcodeName, ...operands: Operand[]): void {
  const home = s.values.home(node);
  const word = home.representation === "raw" ? home : s.target.register("raw");
  s.instructions.push(instruction(op, word, operands, s.position));
  if (word !== home) s.define(node, "TagSigned", word);
  for (const high of s.highWordsOf(node)) defineWord(s, high, "RawHigh");
}
