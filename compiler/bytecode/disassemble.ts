import { calculations } from "./calculations.js";
import { cellTypes, codeFlags } from "./format.js";
import { helpers } from "./helpers.js";
import { mathFunctions, operators, specialValues, suspensions, typeNames } from "./opcodes.js";
import type { Operand } from "./operands.js";
import { type ReadFunction, type ReadInstruction, UnitReader } from "./reader.js";

/** The small operands that stand for a name, by the operand's own name. */
const enumerations: Record<string, readonly string[] | undefined> = {
  special: specialValues,
  type: typeNames,
  kind: suspensions,
  operator: operators,
  helper: helpers,
  calculation: calculations,
  which: mathFunctions,
};

/** A listing of a unit. Registers are written `r` (tagged), `w` (wide) and `i` (raw), with their place in the frame. */
export function disassemble(unit: Uint8Array): string {
  const reader = new UnitReader(unit);
  const { id, ...links } = reader.metadata;
  const lines = [`module ${id}: ${unit.length} bytes, ${reader.slotCount} slots (${reader.boxCount} shared)`];
  for (const [name, value] of Object.entries(links)) lines.push(`  ${name}: ${JSON.stringify(value)}`);
  const functions = reader.functions.map((fn) => listFunction(reader, fn).join("\n"));
  return `${[lines.join("\n"), ...functions].join("\n\n")}\n`;
}

function titleOf(reader: UnitReader, cell: number): string {
  if (cell === reader.instantiate) return "<instantiate>";
  if (cell === reader.evaluate) return "<evaluate>";
  return reader.functionName(cell) || "<anonymous>";
}

function listFunction(reader: UnitReader, fn: ReadFunction): string[] {
  const counts = {
    parameters: fn.parameterCount,
    captures: fn.captureCount,
    tagged: fn.taggedCount,
    wide: fn.wideCount,
    raw: fn.frameSize - fn.taggedCount - 2 * fn.wideCount,
  };
  const facts = [
    ...Object.entries(counts).flatMap(([name, count]) => (count > 0 ? [`${name} ${count}`] : [])),
    ...Object.entries(codeFlags).flatMap(([name, bit]) => (fn.flags & bit ? [name] : [])),
  ];
  const lines = [`${fn.kind} ${titleOf(reader, fn.offset)} @${fn.offset} (${facts.join(", ")})`];
  const places = new Map(
    fn.positions.map(({ offset, line, column, inlined }) => [
      offset,
      [`${line}:${column}`, ...inlined.toReversed()].join(" in "),
    ]),
  );
  for (const next of fn.instructions) {
    const text = `${String(next.offset).padStart(6)}  ${formatInstruction(reader, next)}`;
    const place = places.get(next.offset);
    lines.push(place ? `${text.padEnd(64)} ; ${place}` : text);
  }
  for (const { start, end, target, register } of fn.handlers) {
    lines.push(`  catch ${start}..${end} -> ${target}, r${register}`);
  }
  return lines;
}

export function formatInstruction(reader: UnitReader, { opcode, operands }: ReadInstruction): string {
  const parts = opcode.operands.map((operand, at) =>
    operand.kind === "list"
      ? `(${operands
          .slice(at)
          .map((item) => `r${item}`)
          .join(", ")})`
      : formatOperand(reader, operand, operands[at] as number),
  );
  return `${opcode.name} ${parts.join(", ")}`.trimEnd();
}

function formatOperand(reader: UnitReader, { kind, name }: Operand, value: number): string {
  switch (kind) {
    case "in":
    case "out":
      return `r${value}`;
    case "wideIn":
    case "wideOut":
      return `w${value}`;
    case "rawIn":
    case "rawOut":
      return `i${value}`;
    case "jump":
    case "farJump":
      return `-> ${value}`;
    case "name":
    case "constant":
    case "farConstant":
      return formatConstant(reader, value);
    case "keys":
      return JSON.stringify(reader.keys(value));
    case "code":
      return `${titleOf(reader, value)} @${value}`;
    case "slot":
    case "boxSlot":
      return `slot ${value}`;
    case "capture":
    case "native":
      return `${kind} ${value}`;
    default:
      return enumerations[name]?.[value] ?? String(value);
  }
}

function formatConstant(reader: UnitReader, cell: number): string {
  if (reader.typeOf(cell) === cellTypes.number) {
    const value = reader.number(cell);
    return Object.is(value, -0) ? "-0" : String(value);
  }
  const text = reader.text(cell);
  if (reader.typeOf(cell) === cellTypes.privateName) return text;
  return text.length > 60 ? `${JSON.stringify(text.slice(0, 60))}…` : JSON.stringify(text);
}
