import { computeLiveness } from "./liveness.js";
import { type Instruction, instruction, isWritten, type MachineFunction, type Operand, Register } from "./machine.js";

/** How many of the registers that live long may stay in the frame at one time. */
const keptRegisters = 64;
/** In points. Few registers this short-lived can be live together. */
const shortLife = 64;

/**
 * For a function with more live values than a frame holds, all of them tagged: moves most to an array on the heap.
 * Each sits there in a box, because an array would turn the hole into undefined.
 */
export function spillRegisters(fn: MachineFunction): void {
  computeLiveness(fn);
  const homes = chooseSpills(fn);
  const array = fn.register("tagged");
  let out: Instruction[] = [];
  const compute = (op: Instruction["op"], operands: Operand[]) => {
    const result = fn.register("tagged");
    out.push(instruction(op, result, operands));
    return result;
  };
  const boxOf = (register: Register) =>
    compute("GetIndex", [array, compute("LoadLargeInt", [homes.get(register) ?? 0])]);
  const isSpilled = (operand: Operand | undefined) => operand instanceof Register && homes.has(operand);
  const load = (operand: Operand) => (isSpilled(operand) ? compute("LoadBox", [boxOf(operand as Register)]) : operand);
  const store = (register: Register, value: Operand) => {
    out.push(instruction("StoreBox", undefined, [boxOf(register), value]));
  };

  /** Passes all values through a second array, so that the moves need no order and few registers. */
  const copy = (pairs: Register[]) => {
    const values = compute("NewArray", []);
    for (let at = 1; at < pairs.length; at += 2) {
      out.push(instruction("Append", undefined, [values, compute("NewBox", [load(pairs[at] as Register)])]));
    }
    for (let at = 0; at < pairs.length; at += 2) {
      const to = pairs[at] as Register;
      const box = compute("GetIndex", [values, compute("LoadLargeInt", [at / 2])]);
      if (isSpilled(to)) store(to, compute("LoadBox", [box]));
      else out.push(instruction("LoadBox", to, [box]));
    }
  };

  for (const block of fn.blocks) {
    out = [];
    for (const next of block.instructions) {
      if (next.op === "Copy" && next.operands.some(isSpilled)) {
        const [to, from] = next.operands as [Register, Register];
        if (next.operands.length > 2) copy(next.operands as Register[]);
        else if (isSpilled(to)) store(to, load(from));
        else out.push(instruction("Copy", undefined, [to, load(from)]));
        continue;
      }
      next.operands = next.operands.map((operand, at) => (isWritten(next, at) ? operand : load(operand)));
      out.push(next);
      if (next.output && isSpilled(next.output)) {
        const home = next.output;
        next.output = fn.register("tagged");
        store(home, next.output);
      }
      if (next.op === "Define" && block.index === 0) {
        out.push(instruction("NewArray", array, []));
        const empty = compute("LoadUndefined", []);
        for (const _ of homes) out.push(instruction("Append", undefined, [array, compute("NewBox", [empty])]));
      }
    }
    block.instructions = out;
  }
}

/** Gives each register to spill its index in the array. */
function chooseSpills(fn: MachineFunction): Map<Register, number> {
  const fixed = new Set([...fn.incoming, ...fn.blocks.map((block) => block.caught)]);
  const start = (register: Register) => register.ranges[0] ?? 0;
  const end = (register: Register) => register.ranges.at(-1) ?? 0;
  const candidates = fn.registers.filter((one) => !fixed.has(one) && end(one) - start(one) > shortLife);
  const homes = new Map<Register, number>();
  let kept: Register[] = [];
  for (const register of candidates.sort((a, b) => start(a) - start(b))) {
    kept = kept.filter((other) => end(other) > start(register));
    if (kept.length < keptRegisters) kept.push(register);
    else homes.set(register, homes.size);
  }
  return homes;
}
