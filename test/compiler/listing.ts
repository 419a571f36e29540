import { formatInstruction } from "../../compiler/bytecode/disassemble.js";
import { UnitReader } from "../../compiler/bytecode/reader.js";
import { compileModule } from "../../compiler/index.js";

export function compile(text: string, optimize = true) {
  return compileModule({ id: "main.ts", text }, { resolve: (specifier) => specifier, optimize });
}

export function unitOf(text: string, optimize = true): Uint8Array {
  const { unit, diagnostics } = { unit: undefined, ...compile(text, optimize) };
  if (!unit) throw new Error(diagnostics?.map(({ message }) => message).join("\n"));
  return unit.bytes;
}

/** The function `f` of a module. */
export function compiled(text: string, optimize = true) {
  const reader = new UnitReader(unitOf(text, optimize));
  const fn = reader.functions.find(({ name }) => name === "f");
  if (!fn) throw new Error("the unit has no function f");
  const names = (instructions: typeof fn.instructions) => instructions.map(({ opcode }) => opcode.name as string);
  const targetOf = ({ opcode, operands }: (typeof fn.instructions)[number]) =>
    operands[opcode.operands.findIndex(({ kind }) => kind === "jump")] ?? Infinity;
  const back = fn.instructions.find((next) => targetOf(next) <= next.offset);
  return {
    ...fn,
    lines: fn.instructions.map((next) => formatInstruction(reader, next)),
    opcodes: names(fn.instructions),
    /** The opcodes of the first loop that closes. */
    loop: names(fn.instructions.filter(({ offset }) => back && offset >= targetOf(back) && offset <= back.offset)),
  };
}
